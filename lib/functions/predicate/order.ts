// Spark's order in generated code: NaN equals itself and sorts last, and -0.0 equals 0.0.
import type { SqlType } from '../../types/sql-type';
import { layoutOf } from '../../vector/vector';
import { bytesEqual, compareBytes } from '../../wasm/bytes';
import type { Code } from '../../wasm/code';
import {
  f32,
  f32x4,
  f64,
  f64x2,
  i16x8,
  i32,
  i32x4,
  i64,
  i64x2,
  i8x16,
  select,
  v128,
} from '../../wasm/instructions';
import type { F64, I32, I64, V128 } from '../../wasm/node';
import type { Bytes, Operand, Wide } from '../../wasm/operand';

export type Relation = 'eq' | 'lt' | 'le';

const SIGNED = { eq: 'eq', lt: 'lt_s', le: 'le_s' } as const;

function relateFloats(relation: Relation, left: F64, right: F64): I32 {
  const float = (left.type === 'f64' ? f64 : f32) as typeof f64;
  if (relation === 'lt') return i32.and(float.eq(left, left), i32.eqz(float.ge(left, right)));
  if (relation === 'le') return i32.or(float.le(left, right), float.ne(right, right));
  return i32.or(float.eq(left, right), i32.and(float.ne(left, left), float.ne(right, right)));
}

function relateWide(relation: Relation, left: Wide, right: Wide): I32 {
  const sameHigh = i64.eq(left.high, right.high);
  if (relation === 'eq') return i32.and(sameHigh, i64.eq(left.low, right.low));
  const byLow = (relation === 'lt' ? i64.lt_u : i64.le_u)(left.low, right.low);
  return select(sameHigh, byLow, i64.lt_s(left.high, right.high));
}

/** 1 if `left` is equal to, less than or at most `right`, which is of the same type. */
export function relate(code: Code, relation: Relation, left: Operand, right: Operand): I32 {
  if ('low' in left) return relateWide(relation, left, right as Wide);
  if ('start' in left) {
    if (relation === 'eq') return bytesEqual(code, left, right as Bytes);
    return i32[SIGNED[relation]](compareBytes(left, right as Bytes), 0);
  }
  if (left.type === 'i32') return i32[SIGNED[relation]](left as I32, right as I32);
  if (left.type === 'i64') return i64[SIGNED[relation]](left as I64, right as I64);
  return relateFloats(relation, left as F64, right as F64);
}

const INTEGER_LANES = { i8: i8x16, i16: i16x8, i32: i32x4, i64: i64x2 };

/** `relate` for each lane. */
export function relateLanes(type: SqlType, relation: Relation, left: V128, right: V128): V128 {
  const layout = layoutOf(type);
  if (layout !== 'f32' && layout !== 'f64') {
    return INTEGER_LANES[layout as keyof typeof INTEGER_LANES][SIGNED[relation]](left, right);
  }
  const { eq, ne, ge, le } = layout === 'f32' ? f32x4 : f64x2;
  if (relation === 'lt') return v128.andnot(eq(left, left), ge(left, right));
  if (relation === 'le') return v128.or(le(left, right), ne(right, right));
  return v128.or(eq(left, right), v128.and(ne(left, left), ne(right, right)));
}
