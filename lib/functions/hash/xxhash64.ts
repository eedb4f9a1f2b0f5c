// XXH64.
import { asBuffer } from '../../types/utf8';
import type { HashAlgorithm } from './value-hasher';

export const PRIMES = [
  0x9e3779b185ebca87n,
  0xc2b2ae3d27d4eb4fn,
  0x165667b19e3779f9n,
  0x85ebca77c2b2ae63n,
  0x27d4eb2f165667c5n,
] as const;
const [P1, P2, P3, P4, P5] = PRIMES;

/** What the four lanes add to the seed, and how far each is rotated when they are joined. */
export const LANES = [
  { offset: P1 + P2, rotation: 1n },
  { offset: P2, rotation: 7n },
  { offset: 0n, rotation: 12n },
  { offset: -P1, rotation: 18n },
];
export const STRIPE_BYTES = 32;

const word = (value: bigint): bigint => BigInt.asUintN(64, value);
const rotate = (value: bigint, bits: bigint): bigint =>
  word(value << bits) | (word(value) >> (64n - bits));
const round = (lane: bigint, input: bigint): bigint => word(rotate(lane + input * P2, 31n) * P1);
const mixLong = (hash: bigint, value: bigint): bigint =>
  rotate(hash ^ round(0n, value), 27n) * P1 + P4;
const mixInt = (hash: bigint, value: number): bigint =>
  rotate(hash ^ (BigInt(value >>> 0) * P1), 23n) * P2 + P3;

function finish(state: bigint): bigint {
  let hash = word(state);
  hash = word((hash ^ (hash >> 33n)) * P2);
  hash = word((hash ^ (hash >> 29n)) * P3);
  return BigInt.asIntN(64, hash ^ (hash >> 32n));
}

function stripes(buffer: Buffer, end: number, seed: bigint): bigint {
  const lanes = LANES.map(({ offset }) => seed + offset);
  for (let at = 0; at < end; at += 8) {
    lanes[(at / 8) % 4] = round(lanes[(at / 8) % 4], buffer.readBigUInt64LE(at));
  }
  const joined = lanes.reduce((sum, lane, at) => sum + rotate(lane, LANES[at].rotation), 0n);
  return lanes.reduce((hash, lane) => word((hash ^ round(0n, lane)) * P1 + P4), joined);
}

export const xxhash64: HashAlgorithm<bigint> = {
  int: (value, seed) => finish(mixInt(seed + P5 + 4n, value)),
  long: (value, seed) => finish(mixLong(seed + P5 + 8n, value)),
  bytes(bytes, seed) {
    const buffer = asBuffer(bytes);
    const { length } = buffer;
    let at = length - (length % STRIPE_BYTES);
    let hash = (at > 0 ? stripes(buffer, at, seed) : seed + P5) + BigInt(length);
    for (; at + 8 <= length; at += 8) hash = mixLong(hash, buffer.readBigUInt64LE(at));
    for (; at + 4 <= length; at += 4) hash = mixInt(hash, buffer.readUInt32LE(at));
    for (; at < length; at++) hash = rotate(hash ^ (BigInt(buffer[at]) * P5), 11n) * P1;
    return finish(hash);
  },
};
