// Moves numbers between their widths in generated code.
import type { IntegralKind } from '../../types/sql-type';
import { f64, i32, i64 } from '../../wasm/instructions';
import type { F32, F64, I32, I64, Node } from '../../wasm/node';

export type Integer = Node<'i32' | 'i64'>;

export function asLong(value: Integer): I64 {
  return value.type === 'i64' ? (value as I64) : i64.extend_i32_s(value as I32);
}

export function asDouble(value: F32 | F64): F64 {
  return value.type === 'f64' ? value : f64.promote_f32(value);
}

/** The low bits of an integer, as an operand of this type. */
export function wrapTo(kind: IntegralKind, value: Integer): Integer {
  if (kind === 'bigint') return asLong(value);
  const int = value.type === 'i64' ? i32.wrap_i64(value as I64) : (value as I32);
  if (kind === 'int') return int;
  return kind === 'smallint' ? i32.extend16_s(int) : i32.extend8_s(int);
}
