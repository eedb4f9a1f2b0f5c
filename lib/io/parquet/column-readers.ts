// Reads a column of a row group a stretch of rows at a time, and of each only the rows that are chosen.
import { constantOf } from '../../vector/build';
import { select } from '../../vector/select';
import { transientMemory } from '../../vector/slab';
import type { SqlType } from '../../types/sql-type';
import type { Vector } from '../../vector/vector';
import { damaged } from '../file-errors';
import type { RowTest } from '../scan/sieve';
import type { Column, Leaf } from './columns';
import { assemble } from './decode/assemble';
import { joinValues } from './decode/join';
import { LeafReader, type Slots } from './decode/leaf-reader';
import type { PageReader } from './decode/pages';
import { pickValues } from './decode/table';
import { Verdicts } from './decode/verdicts';

/** The next `length` rows, or those of them whose positions are `chosen`, in ascending order. */
export interface Stretch {
  readonly length: number;
  readonly chosen?: Int32Array;
}

export interface ColumnReader {
  /** At most how many rows can be read before the next page is needed. There are 0 at the end. */
  available(): number;
  /** Moves past a stretch, and keeps its chosen rows. */
  read(stretch: Stretch): void;
  /** The rows that have been kept since the last call, of which there must be some. */
  take(): Vector;
}

type Conform = (vector: Vector) => Vector;

/** Testing a dictionary in place of its rows pays if it has at most this many values for each. */
const VALUES_PER_TESTED_ROW = 0.8;

/** How many of some ascending rows are below `limit`. */
function countBelow(rows: Int32Array, limit: number): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rows[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A column that is not nested. A page in which no row is chosen is not even read. */
export class FlatReader implements ColumnReader {
  #count = 0;
  #at = 0;
  readonly #parts: Vector[] = [];
  readonly #verdicts = new Map<RowTest, Verdicts>();

  constructor(
    private readonly pages: PageReader,
    private readonly conform: Conform,
  ) {}

  available(): number {
    if (this.#at === this.#count) [this.#count, this.#at] = [this.pages.advance(), 0];
    return this.#count - this.#at;
  }

  read({ length, chosen }: Stretch): void {
    for (let done = 0; done < length;) {
      const step = Math.min(this.available(), length - done);
      if (step === 0) throw damaged('a column does not match its row count');
      const here = chosen?.subarray(countBelow(chosen, done), countBelow(chosen, done + step));
      if (here?.length !== 0)
        this.#parts.push(this.#pick({ length: step, chosen: here }, here ? done : 0));
      this.#at += step;
      done += step;
    }
  }

  take(): Vector {
    return this.conform(joinValues(this.#parts.splice(0)));
  }

  /** The chosen rows of a stretch that is `available`, without moving past it. */
  peek(stretch: Stretch): Vector {
    return this.conform(this.#pick(stretch));
  }

  /** The chosen rows of an `available` stretch that pass, if the dictionary is the quicker way to tell. */
  sift(test: RowTest, stretch: Stretch): Int32Array | undefined {
    const { arena, chunk } = this.pages;
    const { table, entries, repeats } = this.pages.current();
    if (!entries || !repeats) return undefined;
    let verdicts = this.#verdicts.get(test);
    if (verdicts?.table !== table) {
      const share = (stretch.chosen?.length ?? stretch.length) / stretch.length;
      if (repeats * share * VALUES_PER_TESTED_ROW < 1) return undefined;
      verdicts = new Verdicts(arena, table, chunk.leaf.definitionLevel > 0, (values) =>
        test.passing({ length: values.length, columns: [this.conform(values)] }),
      );
      this.#verdicts.set(test, verdicts);
    }
    return verdicts.sift(entries, { ...stretch, start: this.#at });
  }

  /** `before` is how many rows before this one the chosen are counted from. */
  #pick(stretch: Stretch, before = 0): Vector {
    const choice = { ...stretch, start: this.#at - before };
    return pickValues(this.pages.arena, this.pages.current(), choice, transientMemory);
  }
}

export function nestedReader(
  column: Column,
  pages: readonly PageReader[],
  conform: Conform,
): ColumnReader {
  const leaves = pages.map((each) => new LeafReader(each));
  const parts: Vector[] = [];
  return {
    available: () => leaves.reduce((most, leaf) => Math.max(most, leaf.available()), 0),
    read({ length, chosen }) {
      const slots = leaves.map((leaf) => leaf.take(length));
      if (chosen?.length === 0) return;
      const slotsOf = (leaf: Leaf): Slots => slots[leaf.column - pages[0].chunk.leaf.column];
      const rows = assemble(column, slotsOf);
      parts.push(chosen ? select(rows, chosen) : rows);
    },
    take: () => conform(joinValues(parts.splice(0))),
  };
}

/** A column that the file lacks, in a row group of `rows`. */
export function nullReader(type: SqlType, rows: number): ColumnReader {
  let kept = 0;
  return {
    available: () => rows,
    read({ length, chosen }) {
      rows -= length;
      kept += chosen?.length ?? length;
    },
    take() {
      const nulls = constantOf(type, null, kept);
      kept = 0;
      return nulls;
    },
  };
}
