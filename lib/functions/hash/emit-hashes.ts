// MurmurHash3 and XXH64 in generated code, for values that are not nested.
import type { Code } from '../../wasm/code';
import { i32, i64, type Input } from '../../wasm/instructions';
import type { I32, I64, Local, Node } from '../../wasm/node';
import { routine } from '../../wasm/routine';
import { MURMUR } from './murmur3';
import { LANES, PRIMES, STRIPE_BYTES } from './xxhash64';

/** `HashAlgorithm`, for generated code. */
export interface HashCode<T extends 'i32' | 'i64'> {
  readonly type: T;
  int(code: Code, value: I32, seed: Node<T>): Node<T>;
  long(code: Code, value: I64, seed: Node<T>): Node<T>;
  bytes(start: I32, length: I32, seed: Node<T>): Node<T>;
}

/** Moves `at` on by `size` bytes, for as long as that many are left. */
function consume(code: Code, at: Local<'i32'>, end: I32, size: number, take: () => void): void {
  code.while(i32.ge_u(i32.sub(end, at), size), () => {
    take();
    code.advance(at, size);
  });
}

function murmurMix(state: I32, word: I32): I32 {
  const scrambled = i32.mul(i32.rotl(i32.mul(word, MURMUR.scramble[0]), 15), MURMUR.scramble[1]);
  return i32.add(i32.mul(i32.rotl(i32.xor(state, scrambled), 13), 5), MURMUR.step);
}

function murmurFinish(code: Code, state: I32, length: Input<'i32'>): I32 {
  const hash = code.let(i32.xor(state, length));
  const folded = (bits: number): I32 => i32.xor(hash, i32.shr_u(hash, bits));
  code.set(hash, i32.mul(folded(16), MURMUR.avalanche[0]));
  code.set(hash, i32.mul(folded(13), MURMUR.avalanche[1]));
  return folded(16);
}

export const murmur3Code: HashCode<'i32'> = {
  type: 'i32',
  int: (code, value, seed) => murmurFinish(code, murmurMix(seed, value), 4),
  long(code, value, seed) {
    const low = murmurMix(seed, i32.wrap_i64(value));
    return murmurFinish(code, murmurMix(low, i32.wrap_i64(i64.shr_u(value, 32))), 8);
  },
  bytes: routine('murmur3', ['i32', 'i32', 'i32'], 'i32', (code, at, length, state) => {
    const end = code.let(i32.add(at, length));
    consume(code, at, end, 4, () => code.set(state, murmurMix(state, i32.load(at))));
    consume(code, at, end, 1, () => code.set(state, murmurMix(state, i32.load8_s(at))));
    return murmurFinish(code, state, length);
  }),
};

const [P1, P2, P3, P4, P5] = PRIMES;

const round = (lane: Input<'i64'>, input: I64): I64 =>
  i64.mul(i64.rotl(i64.add(lane, i64.mul(input, P2)), 31), P1);
const mixLong = (hash: I64, value: I64): I64 =>
  i64.add(i64.mul(i64.rotl(i64.xor(hash, round(0, value)), 27), P1), P4);
const mixInt = (hash: I64, value: I32): I64 =>
  i64.add(i64.mul(i64.rotl(i64.xor(hash, i64.mul(i64.extend_i32_u(value), P1)), 23), P2), P3);
const mixByte = (hash: I64, value: I64): I64 =>
  i64.mul(i64.rotl(i64.xor(hash, i64.mul(value, P5)), 11), P1);

function xxFinish(code: Code, state: I64): I64 {
  const hash = code.let(state);
  const folded = (bits: number): I64 => i64.xor(hash, i64.shr_u(hash, bits));
  code.set(hash, i64.mul(folded(33), P2));
  code.set(hash, i64.mul(folded(29), P3));
  return folded(32);
}

function stripes(code: Code, at: Local<'i32'>, end: I32, seed: I64): I64 {
  const lanes = LANES.map(({ offset }) => code.let(i64.add(seed, offset)));
  consume(code, at, end, STRIPE_BYTES, () =>
    lanes.forEach((lane, index) => code.set(lane, round(lane, i64.load(at, 8 * index)))),
  );
  const joined = lanes
    .map((lane, index) => i64.rotl(lane, LANES[index].rotation))
    .reduce((sum, lane) => i64.add(sum, lane));
  return lanes.reduce(
    (hash, lane) => i64.add(i64.mul(i64.xor(hash, round(0, lane)), P1), P4),
    joined,
  );
}

export const xxhash64Code: HashCode<'i64'> = {
  type: 'i64',
  int: (code, value, seed) => xxFinish(code, mixInt(i64.add(seed, P5 + 4n), value)),
  long: (code, value, seed) => xxFinish(code, mixLong(i64.add(seed, P5 + 8n), value)),
  bytes: routine('xxhash64', ['i32', 'i32', 'i64'], 'i64', (code, at, length, seed) => {
    const end = code.let(i32.add(at, length));
    const hash = code.let(i64.add(seed, P5));
    code.if(i32.ge_u(length, STRIPE_BYTES), () => code.set(hash, stripes(code, at, end, seed)));
    code.set(hash, i64.add(hash, i64.extend_i32_u(length)));
    consume(code, at, end, 8, () => code.set(hash, mixLong(hash, i64.load(at))));
    consume(code, at, end, 4, () => code.set(hash, mixInt(hash, i32.load(at))));
    consume(code, at, end, 1, () => code.set(hash, mixByte(hash, i64.load8_u(at))));
    return xxFinish(code, hash);
  }),
};
