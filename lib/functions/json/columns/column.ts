import type { SqlType } from '../../../types/sql-type';
import { asValidity, bitmapBytes } from '../../../vector/bitmap';
import { checkVectorSize, MAX_VECTOR_BYTES } from '../../../vector/memory';
import { flatVector, type Buffers, type FlatVector } from '../../../vector/vector';
import type { Scanner, Token } from '../scanner';

/** `partial` is a value with NULL for a field that did not fit. `misfit` is no value at all. */
export type Outcome = 'whole' | 'partial' | 'misfit';

/** The array itself if it has `length` elements, or else a longer copy. */
export function withRoom<T extends Uint8Array | Int32Array>(array: T, length: number): T {
  if (length <= array.length) return array;
  checkVectorSize(length);
  const Same = array.constructor as new (length: number) => T;
  const grown = new Same(Math.min(2 * length, MAX_VECTOR_BYTES));
  grown.set(array);
  return grown;
}

/** A bitmap from one byte a row. Rows past the end of `flags` are clear. */
export function packFlags(flags: Uint8Array, rows: number): Uint8Array {
  const bits = new Uint8Array(bitmapBytes(rows));
  const count = Math.min(rows, flags.length);
  for (let row = 0; row < count; row++) bits[row >>> 3] |= flags[row] << (row & 7);
  return bits;
}

/** Holds the values of one type. Which rows are NULL is for its `Column` to know. */
export interface Values {
  /** Reads the rest of the value that `token` started, even if it does not fit. */
  store(scanner: Scanner, token: Token, row: number): Outcome;
  /** Drops whatever was stored from `row` on. */
  forget?(row: number): void;
  buffers(rows: number): Buffers;
}

export function misfit(scanner: Scanner, token: Token): Outcome {
  scanner.skip(token);
  return 'misfit';
}

/**
 * Builds vectors of one type from JSON values. Rows are read in order, and one that is passed over
 * is NULL at no cost. The buffers serve one vector after another.
 */
export class Column<V extends Values = Values> {
  private present = new Uint8Array(0);
  /** No row from here on has been read. */
  private length = 0;

  constructor(
    private readonly type: SqlType,
    readonly values: V,
  ) {}

  /** Reads the rest of the value that `token` started, in place of any that the row has. */
  read(scanner: Scanner, token: Token, row: number): Outcome {
    if (row < this.length) this.truncate(row);
    if (token === 'null') return 'whole';
    this.length = row + 1;
    const outcome = this.values.store(scanner, token, row);
    if (outcome !== 'misfit') this.mark(row);
    return outcome;
  }

  /** Makes a row not NULL. What it holds is for the caller to store. */
  mark(row: number): void {
    if (row >= this.present.length) this.present = withRoom(this.present, row + 1);
    this.present[row] = 1;
    this.length = row + 1;
  }

  /** Forgets all rows from `row` on, even one that a syntax error left half read. */
  truncate(row: number): void {
    if (row >= this.length) return;
    this.present.fill(0, row, this.length);
    this.length = row;
    this.values.forget?.(row);
  }

  /** The first `rows` rows. The column then starts again at row 0. */
  finish(rows: number): FlatVector {
    const validity = asValidity(packFlags(this.present, rows), rows);
    const vector = flatVector(this.type, rows, { ...this.values.buffers(rows), validity });
    this.truncate(0);
    return vector;
  }
}

/** Where each row of a string, an array or a map starts. */
export class Offsets {
  private starts = new Int32Array(1);
  private rows = 0;

  /** Where `row` starts. The rows that were passed over before it are empty. */
  startOf(row: number): number {
    if (row + 2 > this.starts.length) this.starts = withRoom(this.starts, row + 2);
    const { starts } = this;
    for (let passed = this.rows; passed < row; passed++) starts[passed + 1] = starts[passed];
    this.rows = row;
    return starts[row];
  }

  /** Ends the row that was started last. */
  endAt(offset: number): void {
    this.starts[++this.rows] = offset;
  }

  copy(rows: number): Int32Array {
    this.startOf(rows);
    return this.starts.slice(0, rows + 1);
  }
}
