import { privateMemory } from './memory';

export function bitmapBytes(bits: number): number {
  return (bits + 7) >>> 3;
}

export function newBitmap(bits: number, allocate = privateMemory): Uint8Array {
  return allocate(bitmapBytes(bits)).fill(0);
}

/** 1 or 0. */
export function getBit(bitmap: Uint8Array, index: number): number {
  return (bitmap[index >>> 3] >>> (index & 7)) & 1;
}

export function setBit(bitmap: Uint8Array, index: number): void {
  bitmap[index >>> 3] |= 1 << (index & 7);
}

/** Copies the first `count` bits of `source`, or ones if there is none, into clear bits from `at`. */
export function appendBits(
  source: Uint8Array | null,
  count: number,
  target: Uint8Array,
  at: number,
): void {
  const shift = at & 7;
  for (let done = 0, byte = at >>> 3; done < count; done += 8, byte++) {
    const bits = (source ? source[done >>> 3] : 0xff) & (0xff >>> Math.max(0, 8 - (count - done)));
    target[byte] |= bits << shift;
    if (bits >>> (8 - shift)) target[byte + 1] |= bits >>> (8 - shift);
  }
}

/** `count` bits from `start`, moved to start at bit 0. Copies only if `start` is inside a byte. */
export function sliceBits(bitmap: Uint8Array, start: number, count: number): Uint8Array {
  const [first, shift, bytes] = [start >>> 3, start & 7, bitmapBytes(count)];
  if (shift === 0) return bitmap.subarray(first, first + bytes);
  const moved = new Uint8Array(bytes);
  for (let byte = 0; byte < bytes; byte++) {
    moved[byte] = (bitmap[first + byte] | ((bitmap[first + byte + 1] ?? 0) << 8)) >>> shift;
  }
  return moved;
}

/** Whether the first `count` bits are all set. */
export function allSet(bitmap: Uint8Array, count: number): boolean {
  const whole = count >>> 3;
  for (let byte = 0; byte < whole; byte++) if (bitmap[byte] !== 0xff) return false;
  const rest = (1 << (count & 7)) - 1;
  return rest === 0 || (bitmap[whole] & rest) === rest;
}

/** A bitmap as a vector's `validity`: `null` when it marks no null. */
export function asValidity(bitmap: Uint8Array, count: number): Uint8Array | null {
  return allSet(bitmap, count) ? null : bitmap;
}

export function countSetBits(bitmap: Uint8Array, count: number): number {
  let total = 0;
  for (let byte = 0; byte < count >>> 3; byte++) {
    const pairs = bitmap[byte] - ((bitmap[byte] >>> 1) & 0x55);
    const nibbles = (pairs & 0x33) + ((pairs >>> 2) & 0x33);
    total += (nibbles + (nibbles >>> 4)) & 0x0f;
  }
  for (let index = count & ~7; index < count; index++) total += getBit(bitmap, index);
  return total;
}
