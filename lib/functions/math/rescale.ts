// Moves the point of a decimal in generated code.
import { powerOfTen, type Rounding } from '../../types/decimal';
import { MAX_NARROW_PRECISION, type DecimalType } from '../../types/sql-type';
import type { Code } from '../../wasm/code';
import { f64, i32, i64, select } from '../../wasm/instructions';
import type { F64, I32, I64 } from '../../wasm/node';
import type { Wide } from '../../wasm/operand';
import {
  addWide,
  exceeds,
  isNegative,
  isWide,
  lowOf,
  multiplyLongs,
  multiplyWide,
  negateWideIf,
  selectWide,
  wideConstant,
  widen,
} from './wide';
import { truncateWords, wideOf, wordsOf } from './words';

/** A decimal's digits, in either width. */
export type Unscaled = I64 | Wide;

/** Ends the row, with an error or a NULL, where the condition holds. */
export type Reject = (condition: I32) => void;

/** The greatest power of ten that a double holds exactly. */
export const MAX_EXACT_POWER = 22;

/** A value that has at most `precision` digits, in the width of that precision. */
export function inWidthOf(code: Code, value: Unscaled, precision: number): Unscaled {
  return precision > MAX_NARROW_PRECISION ? widen(code, value) : lowOf(value);
}

export function exceedsDigits(code: Code, value: Unscaled, digits: number): I32 {
  return exceeds(code, value, powerOfTen(digits) - 1n);
}

/** `value * 10^zeros`, which must have at most `precision` digits, in that precision's width. */
export function appendZeros(
  code: Code,
  value: Unscaled,
  zeros: number,
  precision: number,
): Unscaled {
  if (zeros === 0) return inWidthOf(code, value, precision);
  const factor = powerOfTen(zeros);
  if (precision <= MAX_NARROW_PRECISION) return code.let(i64.mul(lowOf(value), factor));
  return isWide(value) || zeros > MAX_NARROW_PRECISION
    ? multiplyWide(code, widen(code, value), wideConstant(factor))
    : multiplyLongs(code, value, i64.const(factor));
}

/** What to add to a magnitude before truncating it: for a negative value, and for any other. */
function biases(unit: bigint, rounding: Rounding): [bigint, bigint] {
  if (rounding === 'floor') return [unit - 1n, 0n];
  if (rounding === 'ceiling') return [0n, unit - 1n];
  const bias = { down: 0n, halfUp: unit / 2n, halfEven: unit / 2n - 1n }[rounding];
  return [bias, bias];
}

function dropFromLong(code: Code, value: I64, digits: number, rounding: Rounding): I64 {
  const unit = powerOfTen(digits);
  const negative = code.let(isNegative(value));
  const size = code.let(select(negative, i64.sub(0, value), value));
  const [down, up] = biases(unit, rounding);
  let biased = i64.add(size, down === up ? up : select(negative, i64.const(down), up));
  if (rounding === 'halfEven') biased = i64.add(biased, i64.and(i64.div_u(size, unit), 1));
  const kept = code.let(i64.div_u(biased, unit));
  return code.let(select(negative, i64.sub(0, kept), kept));
}

function truncateWide(code: Code, size: Wide, digits: number): Wide {
  return wideOf(truncateWords(code, wordsOf(size), digits));
}

function dropFromWide(code: Code, value: Wide, digits: number, rounding: Rounding): Wide {
  const negative = code.let(isNegative(value));
  const size = negateWideIf(code, negative, value);
  const [down, up] = biases(powerOfTen(digits), rounding).map(wideConstant);
  let biased = addWide(code, size, selectWide(code, negative, down, up));
  if (rounding === 'halfEven') {
    const odd = code.let(i64.and(truncateWide(code, size, digits).low, 1));
    biased = addWide(code, biased, { low: odd, high: i64.const(0) });
  }
  return negateWideIf(code, negative, truncateWide(code, biased, digits));
}

/** `value / 10^digits`, rounded, for up to 38 digits. The result has the width of `value`. */
export function dropDigits(
  code: Code,
  value: Unscaled,
  digits: number,
  rounding: Rounding,
): Unscaled {
  if (digits === 0) return value;
  if (isWide(value)) return dropFromWide(code, value, digits, rounding);
  return digits > MAX_NARROW_PRECISION
    ? dropFromWide(code, widen(code, value), digits, rounding).low
    : dropFromLong(code, value, digits, rounding);
}

/** The same number in another decimal type, rounded half up. */
export function changePrecision(
  code: Code,
  value: Unscaled,
  from: DecimalType,
  to: DecimalType,
  reject: Reject,
): Unscaled {
  const dropped = Math.max(0, from.scale - to.scale);
  const zeros = Math.max(0, to.scale - from.scale);
  const rounded = dropDigits(code, value, dropped, 'halfUp');
  const digits = dropped ? from.precision - dropped + 1 : from.precision;
  if (digits + zeros > to.precision) reject(exceedsDigits(code, rounded, to.precision - zeros));
  const scaled = appendZeros(code, rounded, zeros, Math.min(digits + zeros, to.precision));
  return inWidthOf(code, scaled, to.precision);
}

/**
 * `value * 10^scale`, rounded as Spark does it: by the shortest decimal that reads back as `value`.
 * That decimal is a tie just if the double nearest the tie is `value`, while the tie has at most 15
 * digits. Larger values, NaN and the infinities go to `leave`.
 */
export function roundScaled(
  code: Code,
  value: F64,
  scale: number,
  rounding: 'halfUp' | 'halfEven',
  leave: Reject,
): F64 {
  const factor = Number(powerOfTen(scale));
  const size = code.let(f64.abs(value));
  const below = code.let(f64.floor(f64.mul(size, factor)));
  leave(i32.eqz(f64.lt(below, 1e14)));
  const middle = code.let(f64.add(below, 0.5));
  const tie = code.let(f64.div(middle, factor));
  const above = f64.add(below, 1);
  const rounded =
    rounding === 'halfUp'
      ? select(f64.ge(size, tie), above, below)
      : select(f64.eq(size, tie), f64.nearest(middle), select(f64.gt(size, tie), above, below));
  return code.let(f64.copysign(rounded, value));
}
