import { SparkError } from '../errors/spark-error';
import { asValidity, bitmapBytes, getBit, sliceBits } from '../vector/bitmap';
import { checkVectorSize } from '../vector/memory';
import { bytesOf } from '../vector/vector';
import type { ArrowData, ArrowType } from './structure';

export function invalidData(what: string): SparkError {
  return new SparkError('MALFORMED_ARROW_DATA', `The Arrow data is not valid: ${what}.`);
}

interface ArrayClass<T> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

/** The first `length` elements of a buffer, which is copied only if it is not aligned. */
export function view<T>(
  Elements: ArrayClass<T>,
  buffer: ArrayBufferView | undefined,
  length: number,
): T {
  const size = length * Elements.BYTES_PER_ELEMENT;
  let bytes = buffer ? bytesOf(buffer) : new Uint8Array(0);
  if (bytes.length < size) throw invalidData('a buffer is too short for its rows');
  if (bytes.byteOffset % Elements.BYTES_PER_ELEMENT) bytes = bytes.slice(0, size);
  return new Elements(bytes.buffer, bytes.byteOffset, length);
}

export function importBits(
  bits: ArrayBufferView | undefined,
  { offset, length }: ArrowData,
): Uint8Array {
  if (length === 0) return new Uint8Array(0);
  return sliceBits(view(Uint8Array, bits, bitmapBytes(offset + length)), offset, length);
}

export function importValidity(data: ArrowData): Uint8Array | null {
  if (data.nullCount === 0 || !data.nullBitmap?.length) return null;
  return asValidity(importBits(data.nullBitmap, data), data.length);
}

export function isPresent(validity: Uint8Array | null, row: number): boolean {
  return validity === null || getBit(validity, row) === 1;
}

/** Offsets, sizes or indices as 32-bit integers. One that does not fit becomes negative. */
export function importPositions(
  buffer: ArrayBufferView | undefined,
  length: number,
  { bitWidth, isSigned }: Pick<ArrowType, 'bitWidth' | 'isSigned'>,
): Int32Array {
  if (bitWidth === 32) return view(Int32Array, buffer, length);
  if (bitWidth !== 64) {
    const Narrow = (isSigned ? [Int8Array, Int16Array] : [Uint8Array, Uint16Array])[
      bitWidth === 8 ? 0 : 1
    ];
    return new Int32Array(view<ArrayLike<number>>(Narrow, buffer, length));
  }
  const words = view(Int32Array, buffer, 2 * length);
  const positions = new Int32Array(length);
  for (let row = 0; row < length; row++) positions[row] = words[2 * row + 1] ? -1 : words[2 * row];
  return positions;
}

/** Offsets into `size` bytes or elements. */
export function importOffsets(data: ArrowData, bitWidth: number, size: number): Int32Array {
  const { length, valueOffsets } = data;
  if (length === 0) return new Int32Array(1);
  const offsets = importPositions(valueOffsets, length + 1, { bitWidth });
  if (offsets[length] < 0) checkVectorSize(size);
  let ordered = offsets[0] >= 0 && offsets[length] <= size;
  for (let row = 0; ordered && row < length; row++) ordered = offsets[row] <= offsets[row + 1];
  if (!ordered) throw invalidData('its offsets go backwards or pass the end of the values');
  return offsets;
}

export function evenOffsets(length: number, step: number): Int32Array {
  checkVectorSize(length * step);
  return new Int32Array(length + 1).map((_, row) => row * step);
}
