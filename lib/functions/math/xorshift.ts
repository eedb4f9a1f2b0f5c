import { murmur3 } from '../hash/murmur3';

/** The seed with which Scala hashes an array of bytes. */
const ARRAY_SEED = 0x3c074a61;

/** Spark's `XORShiftRandom`: the same seed gives the same numbers as in Spark's first partition. */
export class XorShiftRandom {
  #low: number;
  #high: number;
  #spareGaussian: number | undefined;

  constructor(seed: bigint) {
    const bytes = Buffer.alloc(8);
    bytes.writeBigInt64BE(BigInt.asIntN(64, seed));
    this.#low = murmur3.bytes(bytes, ARRAY_SEED);
    this.#high = murmur3.bytes(bytes, this.#low);
  }

  /** An unsigned integer of 1 to 32 bits. The state's 64 bits go through `<< 21`, `>>> 35`, `<< 4`. */
  next(bits: number): number {
    let high = this.#high ^ ((this.#high << 21) | (this.#low >>> 11));
    let low = this.#low ^ (this.#low << 21) ^ (high >>> 3);
    high ^= (high << 4) | (low >>> 28);
    low ^= low << 4;
    this.#high = high;
    this.#low = low;
    return (low << (32 - bits)) >>> (32 - bits);
  }

  /** From 0 up to 1. */
  nextDouble(): number {
    return (this.next(26) * 2 ** 27 + this.next(27)) / 2 ** 53;
  }

  /** By the polar method, which makes two at a time. */
  nextGaussian(): number {
    const spare = this.#spareGaussian;
    this.#spareGaussian = undefined;
    if (spare !== undefined) return spare;
    for (;;) {
      const [x, y] = [2 * this.nextDouble() - 1, 2 * this.nextDouble() - 1];
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const factor = Math.sqrt((-2 * Math.log(square)) / square);
      this.#spareGaussian = y * factor;
      return x * factor;
    }
  }
}
