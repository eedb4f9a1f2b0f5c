import type { Code } from '../../../wasm/code';
import { i32, i64, select } from '../../../wasm/instructions';
import type { I32, I64, Local } from '../../../wasm/node';

const MULTIPLIER = BigInt.asIntN(64, 0x9e3779b97f4a7c15n);

export function mix(code: Code, hash: Local<'i64'>, value: I64): void {
  code.set(hash, i64.mul(i64.xor(hash, value), MULTIPLIER));
  code.set(hash, i64.mul(i64.xor(hash, i64.shr_u(hash, 32)), MULTIPLIER));
}

/** Calls `use` with each eight bytes of a name, the last padded with zeros, and their offset. */
export function eachWord(
  code: Code,
  start: I32,
  length: I32,
  use: (word: I64, offset: I32) => void,
): void {
  code.for({ end: length, step: 8 }, (offset) => {
    const left = i32.sub(length, offset);
    const partial = i64.sub(i64.shl(i64.const(1), i64.extend_i32_u(i32.shl(left, 3))), 1);
    const mask = select(i32.lt_u(left, 8), partial, -1);
    use(i64.and(i64.load(i32.add(start, offset)), mask), offset);
  });
}

/** The offset of the first slot to try, where `mask` is the offset of the last. */
export function firstSlot(hash: I64, mask: I32 | number): I32 {
  return i32.and(i32.wrap_i64(i64.shr_u(hash, 32)), mask);
}
