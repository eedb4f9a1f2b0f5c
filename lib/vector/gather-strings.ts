import { allocateInt32, checkVectorSize, copyBytes, type Allocator } from './memory';
import type { Buffers, FlatVector } from './vector';

/** Fills in where the chosen rows will be, and where each is now. Gives their whole size. */
export function gatherOffsets(
  source: Int32Array,
  indices: Int32Array,
  target: Int32Array,
  starts: Int32Array,
): number {
  let end = (target[0] = 0);
  for (let row = 0; row < indices.length; row++) {
    const index = indices[row];
    const start = (starts[row] = index < 0 ? 0 : source[index]);
    if (index >= 0) end += source[index + 1] - start;
    target[row + 1] = end;
  }
  checkVectorSize(end);
  return end;
}

const viewOf = (bytes: ArrayBufferView): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

const STRIDE = 16;
const LONG_STRING = 256;

/**
 * Copies sixteen bytes at a time and lets the next string overwrite the excess. Short strings then
 * all take one path, so the processor can wait for many of them at once.
 */
function copyStrings(
  source: Uint8Array,
  starts: Int32Array,
  target: Uint8Array,
  offsets: Int32Array,
): void {
  const [from, to] = [viewOf(source), viewOf(target)];
  const [lastRead, lastWritten] = [source.length - STRIDE, target.length - STRIDE];
  for (let row = 0; row < starts.length; row++) {
    let read = starts[row];
    let written = offsets[row];
    const end = offsets[row + 1];
    if (end > lastWritten || end - written > Math.min(LONG_STRING, lastRead - read)) {
      copyBytes(source, read, read + end - written, target, written);
      continue;
    }
    do {
      to.setInt32(written, from.getInt32(read, true), true);
      to.setInt32(written + 4, from.getInt32(read + 4, true), true);
      to.setInt32(written + 8, from.getInt32(read + 8, true), true);
      to.setInt32(written + 12, from.getInt32(read + 12, true), true);
      read += STRIDE;
    } while ((written += STRIDE) < end);
  }
}

const STARTS_KEPT = 1 << 18;
let keptStarts = new Int32Array(0);

export function gatherStrings(
  vector: FlatVector,
  indices: Int32Array,
  allocate: Allocator,
): Buffers {
  const { length } = indices;
  if (length > keptStarts.length && length <= STARTS_KEPT) keptStarts = new Int32Array(2 * length);
  const starts =
    length <= keptStarts.length ? keptStarts.subarray(0, length) : allocateInt32(length);
  const offsets = allocateInt32(length + 1, allocate);
  const values = allocate(gatherOffsets(vector.offsets, indices, offsets, starts));
  copyStrings(vector.values as Uint8Array, starts, values, offsets);
  return { offsets, values };
}
