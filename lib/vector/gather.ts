import { asValidity, getBit, newBitmap } from './bitmap';
import { gatherOffsets, gatherStrings } from './gather-strings';
import { allocateInt32, privateMemory, type Allocator } from './memory';
import {
  flatVector,
  layoutOf,
  viewValues,
  WIDTHS,
  type Buffers,
  type FlatVector,
  type NumericArray,
  type Vector,
} from './vector';

// One loop for each width keeps every loop monomorphic. An index of -1 gives zeros.

function gather8(source: Int8Array, indices: Int32Array, target: Int8Array): void {
  for (let row = 0; row < indices.length; row++) {
    const index = indices[row];
    target[row] = index < 0 ? 0 : source[index];
  }
}

function gather16(source: Int16Array, indices: Int32Array, target: Int16Array): void {
  for (let row = 0; row < indices.length; row++) {
    const index = indices[row];
    target[row] = index < 0 ? 0 : source[index];
  }
}

// V8 checks its typed arrays anew in each turn of a loop, so the usual widths take four rows a turn.

/** `target[row] = source[indices[row]]`, or `missing` where the index is -1. */
export function gather32(
  source: Int32Array,
  indices: Int32Array,
  target: Int32Array,
  missing = 0,
): void {
  const { length } = indices;
  for (let row = 0; row < length;) {
    for (; row + 3 < length; row += 4) {
      const a = indices[row];
      const b = indices[row + 1];
      const c = indices[row + 2];
      const d = indices[row + 3];
      if ((a | b | c | d) < 0) break;
      target[row] = source[a];
      target[row + 1] = source[b];
      target[row + 2] = source[c];
      target[row + 3] = source[d];
    }
    for (const end = Math.min(row + 16, length); row < end; row++)
      target[row] = indices[row] < 0 ? missing : source[indices[row]];
  }
}

function gather64(source: BigInt64Array, indices: Int32Array, target: BigInt64Array): void {
  const { length } = indices;
  for (let row = 0; row < length;) {
    for (; row + 3 < length; row += 4) {
      const a = indices[row];
      const b = indices[row + 1];
      const c = indices[row + 2];
      const d = indices[row + 3];
      if ((a | b | c | d) < 0) break;
      target[row] = source[a];
      target[row + 1] = source[b];
      target[row + 2] = source[c];
      target[row + 3] = source[d];
    }
    for (const end = Math.min(row + 16, length); row < end; row++)
      target[row] = indices[row] < 0 ? 0n : source[indices[row]];
  }
}

function gather128(source: Int32Array, indices: Int32Array, target: Int32Array): void {
  for (let row = 0; row < indices.length; row++) {
    const index = indices[row];
    for (let word = 0; word < 4; word++) {
      target[4 * row + word] = index < 0 ? 0 : source[4 * index + word];
    }
  }
}

function wordsOf(array: ArrayBufferView): Int32Array {
  return new Int32Array(array.buffer, array.byteOffset, array.byteLength >>> 2);
}

/** Writes the chosen values, of `width` bytes each, to `target`, which is aligned for them. */
export function gatherFixed(
  source: NumericArray,
  width: number,
  indices: Int32Array,
  target: Uint8Array,
): void {
  const { buffer, byteOffset } = target;
  if (width === 1) {
    gather8(source as Int8Array, indices, new Int8Array(buffer, byteOffset, indices.length));
  } else if (width === 2) {
    gather16(source as Int16Array, indices, new Int16Array(buffer, byteOffset, indices.length));
  } else if (width === 8) {
    const longs = new BigInt64Array(source.buffer, source.byteOffset, source.byteLength >>> 3);
    gather64(longs, indices, new BigInt64Array(buffer, byteOffset, indices.length));
  } else {
    (width === 4 ? gather32 : gather128)(wordsOf(source), indices, wordsOf(target));
  }
}

/** The chosen bits, where no bitmap counts as all ones and an index of -1 as a zero. */
export function gatherBits(
  source: Uint8Array | null,
  indices: Int32Array,
  allocate = privateMemory,
): Uint8Array {
  const target = newBitmap(indices.length, allocate);
  for (let start = 0; start < indices.length; start += 8) {
    let byte = 0;
    for (let row = Math.min(start + 8, indices.length) - 1; row >= start; row--) {
      const index = indices[row];
      byte = (byte << 1) | (source && index >= 0 ? getBit(source, index) : ~index >>> 31);
    }
    target[start >>> 3] = byte;
  }
  return target;
}

/** Which of the chosen rows are not null. `isComplete` promises that no index is -1. */
export function gatherValidity(
  { validity }: FlatVector,
  indices: Int32Array,
  isComplete: boolean,
  allocate = privateMemory,
): Uint8Array | null {
  if (!validity && (isComplete || !indices.includes(-1))) return null;
  return asValidity(gatherBits(validity, indices, allocate), indices.length);
}

function gatherBuffers(vector: FlatVector, indices: Int32Array, allocate = privateMemory): Buffers {
  const { length } = indices;
  const layout = layoutOf(vector.type);
  switch (layout) {
    case 'bit':
      return { values: gatherBits(vector.values as Uint8Array, indices, allocate) };
    case 'struct':
      return { children: vector.children.map((child) => gather(child, indices, allocate)) };
    case 'bytes':
      return gatherStrings(vector, indices, allocate);
    case 'list': {
      const offsets = allocateInt32(length + 1, allocate);
      const starts = allocateInt32(length);
      const elements = allocateInt32(gatherOffsets(vector.offsets, indices, offsets, starts));
      for (let row = 0, at = 0; row < length; row++) {
        for (; at < offsets[row + 1]; at++) elements[at] = starts[row] + at - offsets[row];
      }
      return {
        offsets,
        children: vector.children.map((child) => gather(child, elements, allocate)),
      };
    }
    default: {
      const bytes = allocate(length * WIDTHS[layout]);
      gatherFixed(vector.values, WIDTHS[layout], indices, bytes);
      return { values: viewValues(layout, bytes, length) };
    }
  }
}

/** Copies the chosen rows. An index of -1 gives a null. */
export function gather(
  vector: FlatVector,
  indices: Int32Array,
  allocate = privateMemory,
  isComplete = false,
): FlatVector {
  const validity = gatherValidity(vector, indices, isComplete, allocate);
  const buffers = gatherBuffers(vector, indices, allocate);
  return flatVector(vector.type, indices.length, { ...buffers, validity });
}

export function flatten(vector: Vector): FlatVector {
  return flattenInto(vector, privateMemory);
}

/** The vector itself if it is flat, and else a flat copy. */
export function flattenInto(vector: Vector, allocate: Allocator): FlatVector {
  if (vector.encoding === 'flat') return vector;
  if (vector.encoding === 'dictionary') {
    return gather(vector.dictionary, vector.indices, allocate, vector.isComplete);
  }
  return gather(vector.value, new Int32Array(vector.length), allocate, true);
}
