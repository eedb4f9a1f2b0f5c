// Batches that can cross between threads. Posting a view copies the whole buffer under it, so each
// buffer must be shared, or be handed over whole.
import { concatVectors } from '../../vector/concat';
import { allocateInt32, privateMemory, type Allocator } from '../../vector/memory';
import {
  constantVector,
  countRows,
  dictionaryVector,
  type Batch,
  type DictionaryVector,
  type FlatVector,
  type Vector,
} from '../../vector/vector';

let owned: ArrayBuffer[] = [];

/** Memory for a worker's result, which is handed over with it. */
export const ownedMemory: Allocator = (bytes) => {
  const memory = privateMemory(bytes);
  owned.push(memory.buffer as ArrayBuffer);
  return memory;
};

export function takeOwnedBuffers(): ArrayBuffer[] {
  const buffers = owned;
  owned = [];
  return buffers;
}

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

/**
 * One vector for all `parts`. A dictionary that they share is kept if it is much the shorter, except
 * in a worker's result, which the calling thread would have to flatten on its own.
 */
export function portableVector(parts: readonly Vector[], allocate: Allocator): Vector {
  const [first, length] = [parts[0], countRows(parts)];
  if (parts.length === 1 && first.encoding === 'flat') return copyIfPrivate(first, allocate);
  const { dictionary } = first as DictionaryVector;
  if (parts.length === 1 && first.encoding === 'constant') {
    return constantVector(copyIfPrivate(first.value, allocate), length);
  }
  const keepsDictionary =
    allocate !== ownedMemory &&
    first.encoding === 'dictionary' &&
    dictionary.offsets.length > 0 &&
    4 * dictionary.length <= length &&
    parts.every((part) => part.encoding === 'dictionary' && part.dictionary === dictionary);
  if (!keepsDictionary) return concatVectors(first.type, parts, allocate);
  const indices = allocateInt32(length, allocate);
  let at = 0;
  for (const part of parts as readonly DictionaryVector[]) {
    indices.set(part.indices, at);
    at += part.length;
  }
  return dictionaryVector(copyIfPrivate(dictionary, allocate), indices, !indices.includes(-1));
}

/** One batch for all of `batches`, of which there is at least one. */
export function portableBatch(batches: readonly Batch[], allocate: Allocator): Batch {
  const columns = batches[0].columns.map((_, column) =>
    portableVector(
      batches.map((batch) => batch.columns[column]),
      allocate,
    ),
  );
  return { length: countRows(batches), columns };
}
