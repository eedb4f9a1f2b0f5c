// The 32-bit MurmurHash3, as Spark applies it.
import { asBuffer } from '../../types/utf8';
import type { HashAlgorithm } from './value-hasher';

export const MURMUR = {
  scramble: [0xcc9e2d51, 0x1b873593],
  step: 0xe6546b64,
  avalanche: [0x85ebca6b, 0xc2b2ae35],
} as const;

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

function mix(state: number, word: number): number {
  const scrambled = Math.imul(rotate(Math.imul(word, MURMUR.scramble[0]), 15), MURMUR.scramble[1]);
  return (Math.imul(rotate(state ^ scrambled, 13), 5) + MURMUR.step) | 0;
}

function finish(state: number, length: number): number {
  let hash = state ^ length;
  hash = Math.imul(hash ^ (hash >>> 16), MURMUR.avalanche[0]);
  hash = Math.imul(hash ^ (hash >>> 13), MURMUR.avalanche[1]);
  return hash ^ (hash >>> 16);
}

export const murmur3: HashAlgorithm<number> = {
  int: (value, seed) => finish(mix(seed, value), 4),
  long(value, seed) {
    const [low, high] = [Number(BigInt.asIntN(32, value)), Number(value >> 32n)];
    return finish(mix(mix(seed, low), high), 8);
  },
  // Unlike the standard, Spark mixes each byte of the tail as a signed word of its own.
  bytes(bytes, seed) {
    const buffer = asBuffer(bytes);
    let [state, at] = [seed, 0];
    for (; at + 4 <= buffer.length; at += 4) state = mix(state, buffer.readInt32LE(at));
    for (; at < buffer.length; at++) state = mix(state, buffer.readInt8(at));
    return finish(state, buffer.length);
  },
};
