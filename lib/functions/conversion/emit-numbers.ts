// Casts among numbers and booleans, in generated code.
import { decimalFormOf } from '../../types/cast-safety';
import { powerOfTen } from '../../types/decimal';
import {
  decimalType,
  INTEGRAL_BITS,
  isFloating,
  isIntegral,
  type DecimalType,
  type IntegralKind,
} from '../../types/sql-type';
import type { Value } from '../../types/value';
import { f32, f64, i32, i64 } from '../../wasm/instructions';
import type { F32, F64, I32, I64 } from '../../wasm/node';
import type { Operand } from '../../wasm/operand';
import type { Emitter, RowCode } from '../emitter';
import { asDouble, asLong, wrapTo } from '../math/widths';
import {
  changePrecision,
  dropDigits,
  MAX_EXACT_POWER,
  roundScaled,
  type Reject,
  type Unscaled,
} from '../math/rescale';
import { exceeds, exceedsLong, isWide, isZero, lowOf } from '../math/wide';
import { castError, OUT_OF_RANGE, type CastFault, type Conversion } from './conversion';
import { scaleOf } from './numbers';
import { casterOf } from './value-caster';

/** The 29 bits that a double has beyond a float, and their value halfway between two floats. */
const EXTRA_BITS = 0x1fff_ffff;
const HALFWAY = 0x1000_0000;
/** A double is compiled to a greater scale only if it has no more digits than this after the point. */
const EVERYDAY_SCALE = 6;

function rejecting(code: RowCode, fault: CastFault, conversion: Conversion): Reject {
  return (condition) =>
    conversion.mode === 'ansi'
      ? code.failIf(condition, (value: Value) => castError(fault, value, conversion))
      : code.nullIf(condition);
}

/** Leaves the rows where a condition holds to JavaScript. */
export function leaving(code: RowCode, conversion: Conversion): Reject {
  return (condition) => code.evaluateIf(condition, casterOf(conversion));
}

function floatingToIntegral(
  code: RowCode,
  value: F64,
  kind: IntegralKind,
  conversion: Conversion,
): Operand {
  if (conversion.mode !== 'legacy') {
    const limit = 2 ** (INTEGRAL_BITS[kind] - 1);
    const whole = code.let(f64.trunc(value));
    const fits = i32.and(f64.ge(whole, -limit), f64.le(whole, limit - 1));
    rejecting(code, 'CAST_OVERFLOW', conversion)(i32.eqz(fits));
  }
  return kind === 'bigint' ? i64.trunc_sat_f64_s(value) : wrapTo(kind, i32.trunc_sat_f64_s(value));
}

function floatingToDecimal(
  code: RowCode,
  value: F64,
  to: DecimalType,
  conversion: Conversion,
): Operand {
  const leave = leaving(code, conversion);
  const scale = Math.min(to.scale, EVERYDAY_SCALE);
  const rounded = roundScaled(code, value, scale, 'halfUp', leave);
  if (scale < to.scale) leave(f64.ne(f64.div(rounded, 10 ** scale), value));
  const unscaled = code.let(i64.trunc_sat_f64_s(rounded));
  const reject = rejecting(code, OUT_OF_RANGE, conversion);
  return changePrecision(code, unscaled, decimalType(15, scale), to, reject);
}

function fromFloating(conversion: Conversion): Emitter {
  const { to } = conversion;
  return (code, operand: F32 | F64) => {
    const value = asDouble(operand);
    if (isIntegral(to)) return floatingToIntegral(code, value, to.kind, conversion);
    if (to.kind === 'boolean') return f64.ne(value, 0);
    if (to.kind === 'decimal') return floatingToDecimal(code, value, to, conversion);
    return to.kind === 'float' ? f32.demote_f64(value) : value;
  };
}

function exactToIntegral(
  code: RowCode,
  value: Unscaled,
  kind: IntegralKind,
  conversion: Conversion,
): Operand {
  const { from, mode } = conversion;
  const whole = dropDigits(code, value, scaleOf(from), 'down');
  const result = code.let(wrapTo(kind, lowOf(whole)));
  if (mode === 'legacy') return result;
  const reject = rejecting(code, 'CAST_OVERFLOW', conversion);
  if (isWide(whole)) reject(exceedsLong(whole));
  if (kind !== 'bigint') reject(i64.ne(asLong(result), lowOf(whole)));
  return result;
}

/** One division is correctly rounded while both of its operands are exact. */
function decimalToFloating(code: RowCode, value: Unscaled, conversion: Conversion): Operand {
  const { from, to } = conversion;
  const leave = leaving(code, conversion);
  if (decimalFormOf(from).precision > 15) leave(exceeds(code, value, 1n << 53n));
  const divisor = Number(powerOfTen(scaleOf(from)));
  const double = code.let(f64.div(f64.convert_i64_s(lowOf(value)), divisor));
  if (to.kind === 'double') return double;
  leave(i64.eq(i64.and(i64.reinterpret_f64(double), EXTRA_BITS), HALFWAY));
  return f32.demote_f64(double);
}

function fromExact(conversion: Conversion): Emitter | undefined {
  const { from, to } = conversion;
  if (isFloating(to) && scaleOf(from) > MAX_EXACT_POWER) return undefined;
  return (code, operand: I32 | Unscaled) => {
    const value = 'low' in operand ? operand : asLong(operand);
    if (isIntegral(to)) return exactToIntegral(code, value, to.kind, conversion);
    if (to.kind === 'boolean') return i32.eqz(isZero(value));
    if (to.kind === 'decimal') {
      const reject = rejecting(code, OUT_OF_RANGE, conversion);
      return changePrecision(code, value, decimalFormOf(from), to, reject);
    }
    if (from.kind === 'decimal') return decimalToFloating(code, value, conversion);
    return (to.kind === 'float' ? f32 : f64).convert_i64_s(value as I64);
  };
}

export function emitBetweenNumbers(conversion: Conversion): Emitter | undefined {
  const { from, to } = conversion;
  if (isFloating(from)) return fromFloating(conversion);
  const bits = isIntegral(from) ? INTEGRAL_BITS[from.kind] : from.kind === 'boolean' ? 1 : Infinity;
  if (isIntegral(to) && bits <= INTEGRAL_BITS[to.kind]) {
    return (_, value: I32) => (to.kind === 'bigint' ? asLong(value) : value);
  }
  return fromExact(conversion);
}
