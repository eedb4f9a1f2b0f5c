import type { SqlType } from '../types/sql-type';
import { gather } from './gather';
import { allocateInt32, checkVectorSize, privateMemory } from './memory';
import { flatVector, type FlatVector } from './vector';

/** Arrays of the `values` from each start up to its end. Arrays that are just all of them share them. */
export function listsOf(
  type: SqlType,
  values: FlatVector,
  { starts, ends }: { readonly starts: Int32Array; readonly ends: Int32Array },
  allocate = privateMemory,
): FlatVector {
  const { length } = starts;
  const offsets = allocateInt32(length + 1, allocate);
  let [total, isInPlace] = [(offsets[0] = 0), true];
  for (let row = 0; row < length; row++) {
    isInPlace &&= starts[row] === total;
    offsets[row + 1] = total += ends[row] - starts[row];
  }
  if (isInPlace && total === values.length)
    return flatVector(type, length, { offsets, children: [values] });
  checkVectorSize(total);
  const elements = allocateInt32(total);
  for (let row = 0, at = 0; row < length; row++) {
    for (let element = starts[row]; element < ends[row]; element++) elements[at++] = element;
  }
  return flatVector(type, length, {
    offsets,
    children: [gather(values, elements, allocate, true)],
  });
}
