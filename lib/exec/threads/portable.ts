// Batches that can cross between threads. Posting a view copies the whole buffer under it, so each
// buffer must be shared, or be handed over whole.
import { concatVectors } from '../../vector/concat';
import { allocateInt32, type Allocator } from '../../vector/memory';
import {
  constantVector,
  countRows,
  dictionaryVector,
  type Batch,
  type FlatVector,
  type Vector,
} from '../../vector/vector';
import { concatExpanding } from '../expand-strings';

function isSharedView(view: ArrayBufferView | null): boolean {
  return !view || view.buffer.byteLength === 0 || view.buffer instanceof SharedArrayBuffer;
}

export function isShared(vector: Vector): boolean {
  if (vector.encoding === 'constant') return isShared(vector.value);
  if (vector.encoding === 'dictionary') {
    return isSharedView(vector.indices) && isShared(vector.dictionary);
  }
  const { validity, values, offsets, children } = vector;
  return [validity, values, offsets].every(isSharedView) && children.every(isShared);
}

function copyIfPrivate(vector: FlatVector, allocate: Allocator): FlatVector {
  return isShared(vector) ? vector : concatVectors(vector.type, [vector], allocate);
}

/** One dictionary vector for parts of strings or lists whose dictionaries together are much the shorter. */
function joinDictionaries(parts: readonly Vector[], allocate: Allocator): Vector | undefined {
  if (!parts.every((part) => part.encoding === 'dictionary')) return undefined;
  const dictionaries = [...new Set(parts.map(({ dictionary }) => dictionary))];
  const [[first], length] = [dictionaries, countRows(parts)];
  if (first.offsets.length === 0 || 4 * countRows(dictionaries) > length) return undefined;
  const indices = allocateInt32(length, allocate);
  let at = 0;
  for (const part of parts) {
    const shift = countRows(dictionaries.slice(0, dictionaries.indexOf(part.dictionary)));
    if (shift === 0) indices.set(part.indices, at);
    else shiftIndices(part.indices, shift, indices.subarray(at));
    at += part.length;
  }
  const dictionary =
    dictionaries.length === 1
      ? copyIfPrivate(first, allocate)
      : concatVectors(first.type, dictionaries, allocate);
  const isComplete = parts.every((part) => part.isComplete) || !indices.includes(-1);
  return dictionaryVector(dictionary, indices, isComplete);
}

function shiftIndices(indices: Int32Array, shift: number, target: Int32Array): void {
  for (let row = 0; row < indices.length; row++)
    target[row] = indices[row] < 0 ? -1 : indices[row] + shift;
}

/** One vector for all `parts`, with no dictionary that the calling thread would have to expand alone. */
export function expandedVector(parts: readonly Vector[], allocate: Allocator): Vector {
  const [first] = parts;
  if (parts.length === 1 && first.encoding === 'flat') return copyIfPrivate(first, allocate);
  if (parts.length === 1 && first.encoding === 'constant') {
    return constantVector(copyIfPrivate(first.value, allocate), first.length);
  }
  return concatExpanding(parts, allocate);
}

/** One vector for all `parts`. Dictionaries are kept where that pays. */
export function portableVector(parts: readonly Vector[], allocate: Allocator): Vector {
  return joinDictionaries(parts, allocate) ?? expandedVector(parts, allocate);
}

/** One batch for all of `batches`, of which there is at least one. */
export function portableBatch(
  batches: readonly Batch[],
  allocate: Allocator,
  join = portableVector,
): Batch {
  const columns = batches[0].columns.map((_, column) =>
    join(
      batches.map((batch) => batch.columns[column]),
      allocate,
    ),
  );
  return { length: countRows(batches), columns };
}
