// 128-bit integers in generated code. Operands must be cheap to use many times, and results are.
import type { Code } from '../../wasm/code';
import { i32, i64, select } from '../../wasm/instructions';
import type { I32, I64 } from '../../wasm/node';
import type { Wide } from '../../wasm/operand';

export const LOW_HALF = 0xffff_ffffn;

export function isWide(value: I64 | Wide): value is Wide {
  return 'low' in value;
}

export function wideConstant(value: bigint): Wide {
  return { low: i64.const(BigInt.asIntN(64, value)), high: i64.const(value >> 64n) };
}

export function widen(code: Code, value: I64 | Wide): Wide {
  return isWide(value) ? value : { low: value, high: code.let(i64.shr_s(value, 63)) };
}

/** The low 64 bits. */
export function lowOf(value: I64 | Wide): I64 {
  return isWide(value) ? value.low : value;
}

export function isNegative(value: I64 | Wide): I32 {
  return i64.lt_s(isWide(value) ? value.high : value, 0);
}

export function isZero(value: I64 | Wide): I32 {
  return i64.eqz(isWide(value) ? i64.or(value.low, value.high) : value);
}

/** Whether the low half alone is not the value. */
export function exceedsLong({ low, high }: Wide): I32 {
  return i64.ne(high, i64.shr_s(low, 63));
}

export function selectWide(code: Code, condition: I32, whenTrue: Wide, whenFalse: Wide): Wide {
  return {
    low: code.let(select(condition, whenTrue.low, whenFalse.low)),
    high: code.let(select(condition, whenTrue.high, whenFalse.high)),
  };
}

export function addWide(code: Code, left: Wide, right: Wide): Wide {
  const low = code.let(i64.add(left.low, right.low));
  const carry = i64.extend_i32_u(i64.lt_u(low, left.low));
  return { low, high: code.let(i64.add(i64.add(left.high, right.high), carry)) };
}

export function subtractWide(code: Code, left: Wide, right: Wide): Wide {
  const borrow = i64.extend_i32_u(i64.lt_u(left.low, right.low));
  return {
    low: code.let(i64.sub(left.low, right.low)),
    high: code.let(i64.sub(i64.sub(left.high, right.high), borrow)),
  };
}

export function negateWide(code: Code, value: Wide): Wide {
  return subtractWide(code, wideConstant(0n), value);
}

export function negateWideIf(code: Code, condition: I32, value: Wide): Wide {
  return selectWide(code, condition, negateWide(code, value), value);
}

/** `left < right`, with both taken as unsigned. */
export function isBelow(left: Wide, right: Wide): I32 {
  const highsTie = i64.eq(left.high, right.high);
  return select(highsTie, i64.lt_u(left.low, right.low), i64.lt_u(left.high, right.high));
}

/** The high 64 bits of a product: signed with `i64.shr_s`, and unsigned with `i64.shr_u`. */
function productHigh(code: Code, left: I64, right: I64, shift: typeof i64.shr_s): I64 {
  const halves = (value: I64): I64[] => [
    code.let(i64.and(value, LOW_HALF)),
    code.let(shift(value, 32)),
  ];
  const [[leftLow, leftHigh], [rightLow, rightHigh]] = [halves(left), halves(right)];
  const carry = i64.shr_u(i64.mul(leftLow, rightLow), 32);
  const first = code.let(i64.add(i64.mul(leftHigh, rightLow), carry));
  const second = i64.add(i64.mul(leftLow, rightHigh), i64.and(first, LOW_HALF));
  return i64.add(i64.mul(leftHigh, rightHigh), i64.add(shift(first, 32), shift(second, 32)));
}

/** The whole product of two signed 64-bit integers. Most fit 32 bits, and take one multiplication. */
export function multiplyLongs(code: Code, left: I64, right: I64): Wide {
  const low = code.let(i64.mul(left, right));
  const high = code.let(i64.shr_s(low, 63));
  const offset = i64.or(i64.add(left, 2 ** 31), i64.add(right, 2 ** 31));
  code.if(i64.gt_u(offset, LOW_HALF), () =>
    code.set(high, productHigh(code, left, right, i64.shr_s)),
  );
  return { low, high };
}

/** The low 128 bits of a product. */
export function multiplyWide(code: Code, left: Wide, right: Wide): Wide {
  const crossed = i64.add(i64.mul(left.low, right.high), i64.mul(left.high, right.low));
  return {
    low: code.let(i64.mul(left.low, right.low)),
    high: code.let(i64.add(productHigh(code, left.low, right.low, i64.shr_u), crossed)),
  };
}

/** How many of the top bits only repeat the sign, the sign's own included. */
export function spareBits(code: Code, { low, high }: Wide): I64 {
  const sign = code.let(i64.shr_s(high, 63));
  const lowSpare = i64.add(64, i64.clz(i64.xor(low, sign)));
  return select(i64.eq(high, sign), lowSpare, i64.clz(i64.xor(high, sign)));
}

/** Whether a value lies outside `-limit` to `limit`. */
export function exceeds(code: Code, value: I64 | Wide, limit: bigint): I32 {
  if (!isWide(value)) {
    return limit >> 63n ? i32.const(0) : i64.gt_u(i64.add(value, limit), 2n * limit);
  }
  return isBelow(wideConstant(2n * limit), addWide(code, value, wideConstant(limit)));
}
