// Rounds a number of any type to a scale.
import { SparkError } from '../../errors/spark-error';
import type { Call } from '../../plan/expression';
import { wholeDigits } from '../../types/cast-safety';
import {
  decimalOfDouble,
  decimalToDouble,
  fitsPrecision,
  rescale,
  type Rounding,
} from '../../types/decimal';
import { nearestFloat } from '../../types/number-text';
import {
  decimalType,
  INTEGRAL_BITS,
  isFloating,
  isIntegral,
  MAX_PRECISION,
  typeSql,
  type DecimalType,
  type IntegralKind,
} from '../../types/sql-type';
import { f64 } from '../../wasm/instructions';
import type { F64 } from '../../wasm/node';
import { asIntegral, scaleOf, wrapped } from '../conversion/numbers';
import type { RowFunction } from '../definition';
import type { Emitter } from '../emitter';
import { boundedDecimal } from './arithmetic/decimal-type';
import { overflow } from './arithmetic/operation';
import {
  changePrecision,
  dropDigits,
  MAX_EXACT_POWER,
  roundScaled,
  type Reject,
  type Unscaled,
} from './rescale';
import { asLong, wrapTo, type Integer } from './widths';

/** The options of a call that rounds. */
export interface RoundingOptions {
  readonly scale: number;
  readonly rounding: Rounding;
}

/** No number has a digit this far from the point, so a scale beyond it changes nothing more. */
export const FARTHEST_SCALE = 400;

/** Has room for a carry, as from 9.9 to 10. */
export function roundedDecimalType(type: DecimalType, scale: number): DecimalType {
  const whole = wholeDigits(type) + 1;
  if (scale < 0) return boundedDecimal(Math.max(whole, 1 - scale), 0);
  const kept = Math.min(type.scale, scale);
  return boundedDecimal(whole + kept, kept);
}

function roundFloating({ type, options }: Call): RowFunction {
  const { scale, rounding } = options as RoundingOptions;
  return (value: number) => {
    if (!Number.isFinite(value)) return value;
    const decimal = decimalOfDouble(value);
    const kept = Math.min(scale, decimal.scale);
    const unscaled = rescale(decimal.unscaled, decimal.scale, kept, rounding);
    const double = decimalToDouble(unscaled, kept);
    return type.kind === 'float' ? nearestFloat(double, () => ({ unscaled, scale: kept })) : double;
  };
}

export function evaluateRounding(call: Call): RowFunction {
  const { args, type, settings } = call;
  if (isFloating(type)) return roundFloating(call);
  const { scale, rounding } = call.options as RoundingOptions;
  const from = scaleOf(args[0].type);
  const kept = Math.min(scale, from);
  return (value: number | bigint) => {
    const result = rescale(rescale(BigInt(value), from, kept, rounding), kept, scaleOf(type));
    if (isIntegral(type)) {
      if (!settings.ansi) return wrapped(result, type.kind);
      const fitting = asIntegral(result, type.kind);
      if (fitting === undefined) throw overflow(call, [value, scale]);
      return fitting;
    }
    if (fitsPrecision(result, (type as DecimalType).precision)) return result;
    const message = `\`${call.name}\` gives a number that does not fit ${typeSql(type)}.`;
    throw new SparkError('NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION', message);
  };
}

function emitDouble(call: Call, { scale, rounding }: RoundingOptions): Emitter | undefined {
  if (scale < 0 || scale > MAX_EXACT_POWER) return undefined;
  return (code, value: F64) => {
    const leave: Reject = (condition) => code.evaluateIf(condition, evaluateRounding(call));
    const scaled = roundScaled(code, value, scale, rounding as 'halfUp' | 'halfEven', leave);
    // Adding zero turns -0.0 into 0.0.
    return f64.add(f64.div(scaled, Number(`1e${scale}`)), 0);
  };
}

function emitInteger(
  call: Call,
  kind: IntegralKind,
  options: RoundingOptions,
): Emitter | undefined {
  const { scale, rounding } = options;
  if (scale >= 0) return (_, value: Integer) => value;
  // Whatever has this many digits fits the type.
  const digits = Math.floor((INTEGRAL_BITS[kind] - 1) * Math.log10(2));
  if (-scale > digits) return undefined;
  return (code, value: Integer) => {
    const kept = dropDigits(code, code.let(asLong(value)), -scale, rounding);
    const leave: Reject = (condition) => code.evaluateIf(condition, evaluateRounding(call));
    const from = decimalType(MAX_PRECISION, scale);
    return wrapTo(
      kind,
      changePrecision(code, kept, from, decimalType(digits, 0), leave) as Integer,
    );
  };
}

export function emitRounding(call: Call): Emitter | undefined {
  const { type, args } = call;
  const options = call.options as RoundingOptions;
  if (type.kind === 'double') return emitDouble(call, options);
  if (isIntegral(type)) return emitInteger(call, type.kind, options);
  if (type.kind !== 'decimal') return undefined;
  const from = args[0].type as DecimalType;
  const dropped = Math.max(0, from.scale - options.scale);
  if (dropped > from.precision) return undefined;
  const keptType = decimalType(from.precision - dropped + Math.sign(dropped), from.scale - dropped);
  return (code, value: Unscaled) =>
    changePrecision(
      code,
      dropDigits(code, value, dropped, options.rounding),
      keptType,
      type,
      (condition) => code.evaluateIf(condition, evaluateRounding(call)),
    );
}
