// What Spark feeds to a hash function for a value of each type.
import { splitNanos } from '../../types/nanoseconds';
import { childTypes, MAX_NARROW_PRECISION, type SqlType } from '../../types/sql-type';
import { encodeUtf8 } from '../../types/utf8';
import type { CalendarInterval, MapValue, Value } from '../../types/value';

/** Each takes a seed, which is the hash of whatever came before. */
export interface HashAlgorithm<H> {
  int(value: number, seed: H): H;
  long(value: bigint, seed: H): H;
  bytes(value: Uint8Array, seed: H): H;
}

export type ValueHasher<H> = (value: Value, seed: H) => H;

/** The seed of `hash` and `xxhash64`. */
export const DEFAULT_SEED = 42;
export const FLOAT_NAN_BITS = 0x7fc0_0000;
export const DOUBLE_NAN_BITS = 0x7ff8_0000_0000_0000n;

const scratch = new DataView(new ArrayBuffer(8));

// Adding zero turns -0.0 into 0.0.
function floatBits(value: number): number {
  scratch.setFloat32(0, value + 0);
  return Number.isNaN(value) ? FLOAT_NAN_BITS : scratch.getInt32(0);
}

function doubleBits(value: number): bigint {
  scratch.setFloat64(0, value + 0);
  return Number.isNaN(value) ? DOUBLE_NAN_BITS : scratch.getBigInt64(0);
}

/** The fewest bytes that hold a signed integer, the most significant first. */
function signedBytes(value: bigint): Uint8Array {
  const bytes: number[] = [];
  for (let rest = value; ; rest >>= 8n) {
    bytes.unshift(Number(rest & 0xffn));
    if (BigInt.asIntN(8, rest) === rest) return Uint8Array.from(bytes);
  }
}

function presentHasher<H>(
  type: SqlType,
  algorithm: HashAlgorithm<H>,
): (value: never, seed: H) => H {
  const { int, long, bytes } = algorithm;
  const members = childTypes(type).map((member) => valueHasher(member, algorithm));
  switch (type.kind) {
    case 'float':
      return (value: number, seed) => int(floatBits(value), seed);
    case 'double':
      return (value: number, seed) => long(doubleBits(value), seed);
    case 'decimal':
      if (type.precision <= MAX_NARROW_PRECISION) return long;
      return (unscaled: bigint, seed) => bytes(signedBytes(unscaled), seed);
    case 'string':
      return (text: string, seed) => bytes(encodeUtf8(text), seed);
    case 'binary':
      return bytes;
    case 'calendarInterval':
      return ({ months, days, micros }: CalendarInterval, seed) =>
        int(months, int(days, long(micros, seed)));
    case 'nanoTimestamp':
      return (nanos: bigint, seed) => {
        const [micros, rest] = splitNanos(nanos);
        return int(rest, long(micros, seed));
      };
    case 'array':
      return (elements: Value[], seed) =>
        elements.reduce<H>((hash, each) => members[0](each, hash), seed);
    case 'struct':
      return (fields: Value[], seed) =>
        fields.reduce<H>((hash, each, at) => members[at](each, hash), seed);
    case 'map':
      return ({ keys, values }: MapValue, seed) =>
        keys.reduce<H>((hash, key, at) => members[1](values[at], members[0](key, hash)), seed);
    default:
      return (value: boolean | number | bigint, seed) =>
        typeof value === 'bigint' ? long(value, seed) : int(Number(value), seed);
  }
}

/** A null leaves the seed as it is. */
export function valueHasher<H>(type: SqlType, algorithm: HashAlgorithm<H>): ValueHasher<H> {
  const hash = presentHasher(type, algorithm) as ValueHasher<H>;
  return (value, seed) => (value === null ? seed : hash(value, seed));
}
