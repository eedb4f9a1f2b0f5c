// Negation and absolute value.
import { SparkError } from '../../../errors/spark-error';
import type { Call, Expression } from '../../../plan/expression';
import { digitCount, fitsPrecision, rescale } from '../../../types/decimal';
import {
  INTEGRAL_BITS,
  isFloating,
  isIntegral,
  typeSql,
  type DecimalType,
} from '../../../types/sql-type';
import { f32, f64, i32, i64, select } from '../../../wasm/instructions';
import type { F32, F64 } from '../../../wasm/node';
import type { Wide } from '../../../wasm/operand';
import { resolveTemporal, rewriteTemporal } from '../../datetime/arithmetic';
import { isInterval } from '../../datetime/operators/resolve';
import type { Resolution, ResolveContext, ScalarFunction } from '../../definition';
import type { Emitter } from '../../emitter';
import { checkArity, NUMERIC, oneOf, signature, typeClass } from '../../signature';
import { exceedsDigits } from '../rescale';
import { isNegative, negateWideIf } from '../wide';
import { asLong, wrapTo, type Integer } from '../widths';
import { overflow, rejecting } from './operation';

/** Spark negates a decimal in Scala's default precision, and so rounds one that is longer. */
const NEGATED_DIGITS = 34;

function negateLong(unscaled: bigint, type: DecimalType): bigint {
  const dropped = digitCount(unscaled) - NEGATED_DIGITS;
  const result = rescale(rescale(-unscaled, dropped, 0, 'halfEven'), 0, dropped);
  if (fitsPrecision(result, type.precision)) return result;
  const message = `A change of sign rounds to ${NEGATED_DIGITS} digits, and the result does not fit ${typeSql(type)}. Subtract from 0 instead.`;
  throw new SparkError('NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION', message);
}

export function resolveUnary(args: readonly Expression[], context: ResolveContext): Resolution {
  checkArity(args, context, 1);
  return resolveTemporal(args, context) ?? signature([NUMERIC], (type) => type)(args, context);
}

export function emitUnary(instruction: 'neg' | 'abs', call: Call): Emitter {
  const { type, settings } = call;
  if (isFloating(type)) {
    return (_, value: F32 | F64) =>
      value.type === 'f32' ? f32[instruction](value) : f64[instruction](value);
  }
  const mayBeLong = type.kind === 'decimal' && type.precision > NEGATED_DIGITS;
  return (code, operand: Integer | Wide) => {
    const value = 'low' in operand ? operand : code.let(asLong(operand));
    const flips = instruction === 'neg' ? i32.const(1) : code.let(isNegative(value));
    if ('low' in value) {
      const long = i32.and(flips, exceedsDigits(code, value, NEGATED_DIGITS));
      if (mayBeLong) code.evaluateIf(long, (unscaled: bigint) => negateLong(unscaled, type));
      return negateWideIf(code, flips, value);
    }
    const result = select(flips, i64.sub(0, value), value);
    if (!isIntegral(type)) return result;
    const least = -1n << BigInt(INTEGRAL_BITS[type.kind] - 1);
    if (settings.ansi) rejecting(code, overflow, call)(i64.eq(value, least));
    return wrapTo(type.kind, result);
  };
}

export const negative: ScalarFunction = {
  name: 'negative',
  docs: {
    usage: 'negative(expr)',
    summary: 'A number or an interval with its sign changed.',
    example: ['negative(2.5)', '-2.5'],
  },
  resolve: resolveUnary,
  rewrite: rewriteTemporal,
  emit: (call) => emitUnary('neg', call),
};

export const positive: ScalarFunction = {
  name: 'positive',
  docs: {
    usage: 'positive(expr)',
    summary: 'A number or an interval, unchanged.',
    example: ['positive(-4)', '-4'],
  },
  resolve: signature([oneOf(NUMERIC, typeClass('an interval', isInterval))], (type) => type),
  display: ([value]) => `(+ ${value})`,
  rewrite: ({ args }) => args[0],
};

export const abs: ScalarFunction = {
  name: 'abs',
  docs: {
    usage: 'abs(expr)',
    summary: 'A number or an interval without its sign.',
    example: ['abs(-7.25)', '7.25'],
  },
  resolve: resolveUnary,
  rewrite: rewriteTemporal,
  emit: (call) => emitUnary('abs', call),
};
