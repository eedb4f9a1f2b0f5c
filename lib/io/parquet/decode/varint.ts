import type { Code } from '../../../wasm/code';
import { i32, i64 } from '../../../wasm/instructions';
import type { I32, I64, Local } from '../../../wasm/node';
import { failIf } from '../../scratch';

/** Reads seven bits a byte, the lowest first, and moves `input` past them. */
export function readVarint(code: Code, input: Local<'i32'>, end: I32): Local<'i64'> {
  const [value, shift] = [code.let(i64.const(0), 'varint'), code.let(i64.const(0), 'shift')];
  code.loop((again) => {
    failIf(code, i32.ge_u(input, end));
    const byte = code.let(i64.load8_u(input), 'byte');
    code.advance(input);
    code.set(value, i64.or(value, i64.shl(i64.and(byte, 0x7f), shift)));
    code.set(shift, i64.add(shift, 7));
    code.branch(again, i64.ge_u(byte, 0x80));
  });
  return value;
}

export function readZigzag(code: Code, input: Local<'i32'>, end: I32): I64 {
  const value = readVarint(code, input, end);
  return i64.xor(i64.shr_u(value, 1), i64.sub(0, i64.and(value, 1)));
}
