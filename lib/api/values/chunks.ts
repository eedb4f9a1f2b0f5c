import { SparkError } from '../../errors/spark-error';
import { describeValue, isRecord } from '../arguments';

/** Some rows of the user's data as a column for each key. Short ones stay in the cache and die young. */
export type Chunk = ReadonlyMap<string, ArrayLike<unknown>>;

export type Chunker = (start: number, end: number) => Chunk;

function wrongRow(row: number, expected: string, value: unknown, errorClass: string): SparkError {
  return new SparkError(
    errorClass,
    `The row at index ${row} must be ${expected}, but is ${describeValue(value)}.`,
  );
}

/** A column for every key of any row, in the order that they are met. */
export function objectChunk(rows: readonly unknown[], start: number, end: number): Chunk {
  const columns = new Map<string, unknown[]>();
  const columnFor = (key: string): unknown[] => {
    if (!columns.has(key)) columns.set(key, new Array<unknown>(end - start).fill(null));
    return columns.get(key) as unknown[];
  };
  // Most rows have the keys of the row before, in the same order, so these spare the look-up.
  const lastKeys: string[] = [];
  const lastColumns: unknown[][] = [];
  for (let index = start; index < end; index++) {
    const row = rows[index] as Record<string, unknown>;
    if (row?.constructor !== Object && !isRecord(row)) {
      throw wrongRow(
        index,
        'an object or an array, like all the others',
        row,
        'CANNOT_INFER_SCHEMA_FOR_TYPE',
      );
    }
    let position = 0;
    // V8 reads properties by position, and drops this very test, inside `for in`.
    for (const key in row) {
      if (!Object.prototype.hasOwnProperty.call(row, key)) continue;
      if (position === lastKeys.length || lastKeys[position] !== key) {
        lastKeys[position] = key;
        lastColumns[position] = columnFor(key);
      }
      lastColumns[position++][index - start] = row[key];
    }
  }
  return columns;
}

export function arrayChunk(
  rows: readonly unknown[],
  keys: readonly string[],
  start: number,
  end: number,
): Chunk {
  const width = keys.length;
  const columns = keys.map(() => new Array<unknown>(end - start).fill(null));
  for (let index = start; index < end; index++) {
    const row = rows[index];
    if (!Array.isArray(row) || row.length !== width) {
      throw wrongRow(index, `an array of ${width} values`, row, 'AXIS_LENGTH_MISMATCH');
    }
    for (let position = 0; position < width; position++)
      columns[position][index - start] = row[position];
  }
  return new Map(keys.map((key, position) => [key, columns[position]]));
}

export function columnChunk(columns: Chunk, start: number, end: number): Chunk {
  const part = (values: ArrayLike<unknown>): ArrayLike<unknown> =>
    Array.isArray(values) ? values.slice(start, end) : (values as Uint8Array).subarray(start, end);
  return new Map([...columns].map(([key, values]) => [key, part(values)]));
}
