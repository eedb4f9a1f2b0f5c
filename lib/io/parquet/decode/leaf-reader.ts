import { privateMemory } from '../../../vector/memory';
import { sliceVector } from '../../../vector/slice';
import type { Vector } from '../../../vector/vector';
import { damaged } from '../../file-errors';
import { joinValues, joinWords } from './join';
import type { Levels, PageReader } from './pages';
import { pickValues } from './table';

/** Consecutive slots of a nested leaf: one for each value, null, or empty list. */
export interface Slots extends Levels {
  readonly values: Vector;
}

function joinSlots(parts: readonly Slots[]): Slots {
  if (parts.length === 1) return parts[0];
  const [definitions, repetitions] = (['definitions', 'repetitions'] as const).map((name) =>
    joinWords(parts.map((part) => part[name])),
  );
  return { values: joinValues(parts.map(({ values }) => values)), definitions, repetitions };
}

/** Gives a nested leaf's slots by whole rows, wherever its pages end. */
export class LeafReader {
  #page?: Slots;
  #at = 0;

  constructor(private readonly pages: PageReader) {}

  /** At most how many rows can be taken before the next page is needed. */
  available(): number {
    if (!this.#page || this.#at === this.#page.values.length) {
      [this.#page, this.#at] = [this.#nextPage(), 0];
    }
    return (this.#page?.values.length ?? 0) - this.#at;
  }

  take(rows: number): Slots {
    const parts: Slots[] = [];
    // A row may go on in the next page, so a leaf ends only where another row starts.
    for (let ended = false; !ended && this.available() > 0;) {
      const { values, definitions, repetitions } = this.#page as Slots;
      const start = this.#at;
      let end = start;
      while (end < values.length && (rows > 0 || repetitions[end] > 0)) {
        if (repetitions[end++] === 0) rows--;
      }
      ended = rows === 0 && end < values.length;
      this.#at = end;
      if (end === start) break;
      parts.push({
        values: sliceVector(values, start, end),
        definitions: definitions.subarray(start, end),
        repetitions: repetitions.subarray(start, end),
      });
    }
    if (rows > 0 || parts[0].repetitions[0]) throw damaged('a column does not match its row count');
    return joinSlots(parts);
  }

  #nextPage(): Slots | undefined {
    const length = this.pages.advance();
    if (length === 0) return undefined;
    const page = this.pages.current();
    const values = pickValues(this.pages.arena, page, { start: 0, length }, privateMemory);
    return { values, ...(page.levels as Levels) };
  }
}
