// Runs a JavaScript function of one row over vectors.
import type { RowFunction } from '../functions/definition';
import type { SqlType } from '../types/sql-type';
import type { Value } from '../types/value';
import { asValidity, bitmapBytes, setBit } from '../vector/bitmap';
import { vectorOf } from '../vector/build';
import { flattenInto } from '../vector/gather';
import { checkHeap } from '../vector/memory-limit';
import { reader } from '../vector/read';
import { transientMemory } from '../vector/slab';
import {
  constantVector,
  dictionaryVector,
  flatVector,
  viewValues,
  type Vector,
} from '../vector/vector';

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

/** The values of a DOUBLE column that has no nulls. */
function doublesOf(vector: Vector): Float64Array | undefined {
  if (vector.type.kind !== 'double') return undefined;
  const { values, validity } = flattenInto(vector, transientMemory);
  return validity ? undefined : (values as Float64Array);
}

/** Mathematics on one or two doubles goes from array to array, several times faster than by readers. */
function applyToDoubles(
  { type, evaluate }: RowCall,
  args: readonly Vector[],
  length: number,
): Vector | undefined {
  if (type.kind !== 'double' || args.length > 2) return undefined;
  const [first, second] = args.map(doublesOf);
  if (!first || (args.length === 2 && !second)) return undefined;
  const compute = evaluate as (...numbers: number[]) => number | null;
  const values = viewValues('f64', transientMemory(8 * length), length) as Float64Array;
  const present = transientMemory(bitmapBytes(length)).fill(0);
  for (let row = 0; row < length; row++) {
    const result = second ? compute(first[row], second[row]) : compute(first[row]);
    values[row] = result ?? 0;
    if (result !== null) setBit(present, row);
  }
  return flatVector(type, length, { values, validity: asValidity(present, length) });
}

const ELEMENTS_BETWEEN_CHECKS = 1 << 16;

function sizeOf(value: NonNullable<Value>): number {
  if (typeof value === 'string' || Array.isArray(value)) return value.length;
  return typeof value === 'object' && 'values' in value ? value.values.length : 0;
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
  const doubles = applyToDoubles(call, args, length);
  if (doubles) return doubles;
  const results = new Array<Value>(length);
  for (let row = 0, made = 0; row < length; row++) {
    const result = (results[row] = evaluate(row));
    if (!result || (made += sizeOf(result)) < ELEMENTS_BETWEEN_CHECKS) continue;
    checkHeap('A batch of values', 'Lower flintframe.batchSize');
    made = 0;
  }
  return vectorOf(type, results);
}
