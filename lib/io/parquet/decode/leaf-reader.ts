import { concatVectors } from '../../../vector/concat';
import { allocateInt32 } from '../../../vector/memory';
import { sliceVector } from '../../../vector/slice';
import {
  countRows,
  dictionaryVector,
  type DictionaryVector,
  type Vector,
} from '../../../vector/vector';
import { damaged } from '../../file-errors';
import type { PageReader, Slots } from './pages';

function joinWords(parts: readonly Int32Array[]): Int32Array {
  const joined = allocateInt32(countRows(parts));
  parts.reduce((at, part) => (joined.set(part, at), at + part.length), 0);
  return joined;
}

function joinValues(parts: readonly Vector[]): Vector {
  const [first] = parts;
  const shares = (part: Vector): part is DictionaryVector =>
    part.encoding === 'dictionary' && part.dictionary === (first as DictionaryVector).dictionary;
  if (!parts.every(shares)) return concatVectors(first.type, parts);
  return dictionaryVector(parts[0].dictionary, joinWords(parts.map(({ indices }) => indices)));
}

function joinSlots(parts: readonly Slots[]): Slots {
  if (parts.length === 1) return parts[0];
  const [definitions, repetitions] = (['definitions', 'repetitions'] as const).map(
    (name) => parts[0][name] && joinWords(parts.map((part) => part[name] as Int32Array)),
  );
  return { values: joinValues(parts.map(({ values }) => values)), definitions, repetitions };
}

/** Gives a leaf's slots by whole rows, wherever its pages end. */
export class LeafReader {
  #page?: Slots;
  #at = 0;

  constructor(private readonly pages: PageReader) {}

  /** At most how many rows can be taken before the next page is needed. */
  available(): number {
    if (!this.#page || this.#at === this.#page.values.length) {
      [this.#page, this.#at] = [this.pages.next(), 0];
    }
    return (this.#page?.values.length ?? 0) - this.#at;
  }

  take(rows: number): Slots {
    const parts: Slots[] = [];
    // A row may go on in the next page, so a nested leaf ends only where another row starts.
    for (let ended = false; !ended && this.available() > 0;) {
      const { values, definitions, repetitions } = this.#page as Slots;
      const start = this.#at;
      let end = start;
      if (repetitions) {
        while (end < values.length && (rows > 0 || repetitions[end] > 0)) {
          if (repetitions[end++] === 0) rows--;
        }
      } else {
        end = Math.min(values.length, start + rows);
        rows -= end - start;
      }
      ended = rows === 0 && (!repetitions || end < values.length);
      this.#at = end;
      if (end === start) break;
      parts.push({
        values: sliceVector(values, start, end),
        definitions: definitions?.subarray(start, end),
        repetitions: repetitions?.subarray(start, end),
      });
    }
    if (rows > 0 || parts[0].repetitions?.[0])
      throw damaged('a column does not match its row count');
    return joinSlots(parts);
  }
}
