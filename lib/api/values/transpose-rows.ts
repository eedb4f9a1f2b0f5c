import { SparkError } from '../../errors/spark-error';
import { describeValue, isRecord } from '../arguments';

export type NamedColumns = Map<string, ArrayLike<unknown>>;

function wrongRow(row: number, expected: string, value: unknown, errorClass: string): SparkError {
  return new SparkError(errorClass, `The row at index ${row} must be ${expected}, but is ${describeValue(value)}.`);
}

/** A column for every key of any row, in the order that they are met. */
export function columnsOfObjects(rows: readonly unknown[]): NamedColumns {
  const columns = new Map<string, unknown[]>();
  const columnFor = (key: string): unknown[] => {
    if (!columns.has(key)) columns.set(key, new Array<unknown>(rows.length));
    return columns.get(key) as unknown[];
  };
  // Most rows have the keys of the row before, in the same order, so these spare the look-up.
  const lastKeys: string[] = [];
  const lastColumns: unknown[][] = [];
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] as Record<string, unknown>;
    if (row?.constructor !== Object && !isRecord(row)) {
      throw wrongRow(index, 'an object or an array, like all the others', row, 'CANNOT_INFER_SCHEMA_FOR_TYPE');
    }
    let position = 0;
    // V8 reads properties by position, and drops this very test, inside `for in`.
    for (const key in row) {
      if (!Object.prototype.hasOwnProperty.call(row, key)) continue;
      if (position === lastKeys.length || lastKeys[position] !== key) {
        lastKeys[position] = key;
        lastColumns[position] = columnFor(key);
      }
      lastColumns[position++][index] = row[key];
    }
  }
  return columns;
}

export function columnsOfArrays(rows: readonly unknown[], width: number): unknown[][] {
  const columns = Array.from({ length: width }, () => new Array<unknown>(rows.length));
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    if (!Array.isArray(row) || row.length !== width) {
      throw wrongRow(index, `an array of ${width} values`, row, 'AXIS_LENGTH_MISMATCH');
    }
    for (let position = 0; position < width; position++) columns[position][index] = row[position];
  }
  return columns;
}
