// Runs a JavaScript function of one row over vectors.
import type { RowFunction } from '../functions/definition';
import type { SqlType } from '../types/sql-type';
import type { Value } from '../types/value';
import { vectorOf } from '../vector/build';
import { reader } from '../vector/read';
import { constantVector, dictionaryVector, type Vector } from '../vector/vector';

export interface RowCall {
  readonly type: SqlType;
  readonly evaluate: RowFunction;
  readonly takesNulls: boolean;
  readonly deterministic: boolean;
}

function rowEvaluator(call: RowCall, args: readonly Vector[]): (row: number) => Value {
  const evaluate = call.evaluate as (...values: Value[]) => Value;
  const readers = args.map(reader);
  if (readers.length === 1 && !call.takesNulls) {
    const [read] = readers;
    return (row) => {
      const value = read(row);
      return value === null ? null : evaluate(value);
    };
  }
  const values: Value[] = readers.map(() => null);
  return (row) => {
    for (let index = 0; index < readers.length; index++) {
      values[index] = readers[index](row);
      if (values[index] === null && !call.takesNulls) return null;
    }
    return evaluate(...values);
  };
}

/** Evaluates once for each entry of a dictionary that some row uses, and never for the others. */
function onceForEachEntry(
  type: SqlType,
  evaluate: (row: number) => Value,
  indices: Int32Array,
  entries: number,
): Vector {
  const positions = new Int32Array(entries + 1).fill(-1);
  const results: Value[] = [];
  const picked = indices.map((entry, row) => {
    if (positions[entry + 1] < 0) positions[entry + 1] = results.push(evaluate(row)) - 1;
    return positions[entry + 1];
  });
  return dictionaryVector(vectorOf(type, results), picked);
}

export function applyRows(call: RowCall, args: readonly Vector[], length: number): Vector {
  const { type } = call;
  const evaluate = rowEvaluator(call, args);
  const [first, ...others] = args.filter(({ encoding }) => encoding !== 'constant');
  if (call.deterministic && length > 1 && others.length === 0) {
    if (!first) return constantVector(vectorOf(type, [evaluate(0)]), length);
    if (first.encoding === 'dictionary' && 2 * first.dictionary.length <= length) {
      return onceForEachEntry(type, evaluate, first.indices, first.dictionary.length);
    }
  }
  const results = new Array<Value>(length);
  for (let row = 0; row < length; row++) results[row] = evaluate(row);
  return vectorOf(type, results);
}
