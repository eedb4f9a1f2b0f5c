// Grouping and join keys in generated code.
import type { KernelCode } from '../evaluator/kernel/kernel-code';
import { isKernelType, zeroOf } from '../evaluator/kernel/operands';
import type { Attribute, Call, Expression } from '../plan/expression';
import type { Settings } from '../plan/settings';
import { BINARY, type SqlType } from '../types/sql-type';
import { leadingWord } from '../wasm/bytes';
import type { Code } from '../wasm/code';
import { f32, f64, i32, i64, select } from '../wasm/instructions';
import type { F32, F64, I32, I64, Local } from '../wasm/node';
import { mapParts, partsOf, type Nullable, type Operand } from '../wasm/operand';
import { routine } from '../wasm/routine';

/** For the calls that the executor adds, none of which looks at a setting. */
export const PLAIN_SETTINGS: Settings = {
  ansi: true,
  timeZone: 'UTC',
  caseSensitive: false,
  conf: {},
};

export function plainCall(name: string, type: SqlType, ...args: Expression[]): Call {
  return { kind: 'call', name, args, type, nullable: true, settings: PLAIN_SETTINGS };
}

/** A column that exists only inside an operator. No column of a plan has an id below zero. */
export function privateColumn(index: number, type: SqlType): Attribute {
  return { kind: 'attribute', id: -1 - index, name: `column${index}`, type, nullable: true };
}

/** A key that a kernel can hash and compare, and that is equal and sorts as `key` does. */
export function flatKey(key: Expression): Expression {
  return isKernelType(key.type) ? key : plainCall('key_bytes', BINARY, key);
}

/** A key whose bits are equal exactly when the values are: one NaN, one zero, and zeros if null. */
export function canonicalKey(code: KernelCode, type: SqlType, { value, valid }: Nullable): Operand {
  let key = value;
  if (type.kind === 'double' || type.kind === 'float') {
    const [float, number] = [(type.kind === 'double' ? f64 : f32) as typeof f64, value as F64];
    key = select(float.eq(number, number), float.add(number, 0), NaN);
  }
  const zeros = partsOf(zeroOf(type));
  return code.hold(
    valid ? mapParts(key, (part, at) => select(valid, part, zeros[at])) : key,
    'key',
  );
}

export const GOLDEN_RATIO = 0x9e3779b97f4a7c15n;

function mix(code: Code, hash: Local<'i64'>, word: I64): void {
  code.set(hash, i64.mul(i64.xor(hash, word), GOLDEN_RATIO));
  code.set(hash, i64.xor(hash, i64.shr_u(hash, 32)));
}

const mixTail = routine('hashTail', ['i64', 'i32', 'i32'], 'i64', (code, hash, start, length) => {
  const last = code.let(i32.sub(length, 8));
  code.for({ start: 8, end: last, step: 8 }, (at) => mix(code, hash, i64.load(i32.add(start, at))));
  mix(code, hash, i64.load(i32.add(start, last)));
  return hash;
});

/** The bits of a key of fixed size, 64 at a time. */
export function keyWords(key: Operand): I64[] {
  return partsOf(key).map((part) => {
    if (part.type === 'f64') return i64.reinterpret_f64(part as F64);
    if (part.type === 'i64') return part as I64;
    return i64.extend_i32_u(part.type === 'f32' ? i32.reinterpret_f32(part as F32) : (part as I32));
  });
}

/** A hash of canonical keys, whose high and low bits are both well mixed. */
export function hashKeys(code: Code, keys: readonly Operand[]): I32 {
  const hash = code.let(i64.const(0), 'hash');
  for (const key of keys) {
    if (!('start' in key)) {
      for (const word of keyWords(key)) mix(code, hash, word);
      continue;
    }
    mix(code, hash, i64.add(leadingWord(key), i64.shl(i64.extend_i32_u(key.length), 56)));
    code.if(i32.gt_u(key.length, 8), () => code.set(hash, mixTail(hash, key.start, key.length)));
  }
  return code.let(i32.wrap_i64(i64.shr_u(i64.mul(hash, GOLDEN_RATIO), 32)), 'hash');
}
