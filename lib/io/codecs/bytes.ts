import { damaged } from '../file-errors';

/** Reads bytes in order. Passing their end is an error. */
export class ByteReader {
  constructor(
    readonly bytes: Uint8Array,
    public at = 0,
  ) {}

  /** Moves past `count` bytes, and gives the position of the first. */
  skip(count: number): number {
    if (count < 0 || count > this.bytes.length - this.at) throw damaged('a structure ends early');
    this.at += count;
    return this.at - count;
  }

  byte(): number {
    return this.bytes[this.skip(1)];
  }

  /** A little-endian unsigned integer of 32 bits. */
  word(): number {
    return (this.byte() | (this.byte() << 8) | (this.byte() << 16) | (this.byte() << 24)) >>> 0;
  }

  /** Seven bits a byte, the lowest first. Exact up to 2^53. */
  varint(): number {
    for (let value = 0, scale = 1; scale < 2 ** 70; scale *= 0x80) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
    throw damaged('a number is too long');
  }
}

export function varintBytes(value: number): number[] {
  const bytes = [];
  for (; value >= 0x80; value = Math.floor(value / 0x80)) bytes.push((value % 0x80) | 0x80);
  return [...bytes, value];
}

export function wordBytes(...values: readonly number[]): Uint8Array {
  return new Uint8Array(Int32Array.from(values).buffer);
}
