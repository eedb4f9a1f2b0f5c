import { SparkError } from '../errors/spark-error';
import { countShared } from './reclaim';

/** Offsets are 32-bit, so the strings or elements of one vector cannot pass this. */
export const MAX_VECTOR_BYTES = 2 ** 31 - 1;

export const WASM_PAGE = 1 << 16;
/** The most that a Wasm memory may have, so that addresses stay positive as 32-bit integers. */
export const MAX_WASM_BYTES = 2 ** 31 - WASM_PAGE;

/** Gives bytes to fill. What they hold at first is not defined. */
export type Allocator = (bytes: number) => Uint8Array;

const SMALL_BYTES = 1024;

export const privateMemory: Allocator = (bytes) =>
  new Uint8Array(
    bytes < SMALL_BYTES ? new ArrayBuffer(bytes) : Buffer.allocUnsafeSlow(bytes).buffer,
  );

/** Memory that workers read without a copy. It holds zeros at first. */
export const sharedMemory: Allocator = (bytes) => {
  countShared(bytes);
  return new Uint8Array(new SharedArrayBuffer(bytes));
};

export function allocateInt32(length: number, allocate = privateMemory): Int32Array {
  const { buffer, byteOffset } = allocate(4 * length);
  return new Int32Array(buffer, byteOffset, length);
}

export function checkVectorSize(size: number): void {
  if (size <= MAX_VECTOR_BYTES) return;
  throw new SparkError(
    'COLLECTION_SIZE_LIMIT_EXCEEDED',
    'The values of one batch take more than 2 GiB. Make the values smaller.',
  );
}

// Below this, making the views for a native copy costs more than a loop.
const NATIVE_COPY_BYTES = 96;

const { fill } = Buffer.prototype;

/**
 * Copies all of `source`. With shared memory on either side, `set` goes a byte at a time unless both
 * are aligned alike, which is five times slower than filling with one repeat of the source.
 */
export function copyAll(source: Uint8Array, target: Uint8Array, at: number): void {
  if (source.length < NATIVE_COPY_BYTES) target.set(source, at);
  else fill.call(target, source, at, at + source.length);
}

export function copyBytes(
  source: Uint8Array,
  start: number,
  end: number,
  target: Uint8Array,
  at: number,
): void {
  if (end - start >= NATIVE_COPY_BYTES) copyAll(source.subarray(start, end), target, at);
  else while (start < end) target[at++] = source[start++];
}
