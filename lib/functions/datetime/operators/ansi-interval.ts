// Arithmetic on year-month and day-time intervals, which fails on overflow in either ANSI mode.
import { SparkError } from '../../../errors/spark-error';
import type { Call } from '../../../plan/expression';
import { divideRounding, magnitudeOf, powerOfTen } from '../../../types/decimal';
import { isFloating, isIntegral, typeSql, type SqlType } from '../../../types/sql-type';
import { f64, i32, i64, select } from '../../../wasm/instructions';
import type { I32, I64 } from '../../../wasm/node';
import { exceeds, widened } from '../calendar-code';
import type { FastPath, Implementation } from '../fast-path';
import { overflow } from '../range';
import { SAFE_MICROS } from '../zone-code';
import { operationOf, type Rule } from './operation';

/** Months or microseconds. */
type Amount = number | bigint;

const HAS_TRY_FORM = 'INTERVAL_ARITHMETIC_OVERFLOW.WITH_SUGGESTION';
export const INTERVAL_OVERFLOW = 'INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION';

export function dividedByZero(): SparkError {
  const message = 'An interval was divided by zero. Use try_divide to get NULL instead.';
  return new SparkError('INTERVAL_DIVIDED_BY_ZERO', message);
}

/** An amount as a value of an interval type. `undefined` stands for one that is not finite. */
export function checkInterval(
  amount: bigint | undefined,
  type: SqlType,
  errorClass: string,
): Amount {
  const bits = type.kind === 'yearMonthInterval' ? 32 : 64;
  if (amount === undefined || BigInt.asIntN(bits, amount) !== amount) {
    throw overflow(typeSql(type), errorClass);
  }
  return bits === 32 ? Number(amount) : amount;
}

function rounded(value: number): bigint | undefined {
  return Number.isFinite(value)
    ? BigInt(Math.sign(value) * Math.round(Math.abs(value)))
    : undefined;
}

/** Computes in 64 bits, for arguments and results that are far from overflowing them. */
function onSmallAmounts(type: SqlType, compute: (...amounts: I64[]) => I64): FastPath {
  return (code, giveUpIf, ...args: (I32 | I64)[]) => {
    const amounts = args.map(widened);
    const result = code.let(compute(...amounts));
    if (type.kind === 'yearMonthInterval') {
      giveUpIf(exceeds(result, 2 ** 31 - 1));
      return i32.wrap_i64(result);
    }
    giveUpIf(amounts.map((amount) => exceeds(amount, SAFE_MICROS)).reduce((a, b) => i32.or(a, b)));
    return result;
  };
}

function sum(call: Call): Implementation {
  const { subtracts } = operationOf(call);
  const sign = subtracts ? -1n : 1n;
  return {
    evaluate: (left: Amount, right: Amount) =>
      checkInterval(BigInt(left) + sign * BigInt(right), call.type, HAS_TRY_FORM),
    fast: onSmallAmounts(call.type, subtracts ? i64.sub : i64.add),
  };
}

function negate({ type }: Call): Implementation {
  return {
    evaluate: (value: Amount) => checkInterval(-BigInt(value), type, INTERVAL_OVERFLOW),
    fast: onSmallAmounts(type, (value) => i64.sub(0, value)),
  };
}

function abs({ type }: Call): Implementation {
  return {
    evaluate: (value: Amount) =>
      checkInterval(magnitudeOf(BigInt(value)), type, 'ARITHMETIC_OVERFLOW'),
    fast: onSmallAmounts(type, (value) => select(i64.lt_s(value, 0), i64.sub(0, value), value)),
  };
}

/** What an exact number's unscaled value is to be divided by. */
function unitOf(type: SqlType): bigint {
  return type.kind === 'decimal' ? powerOfTen(type.scale) : 1n;
}

function multiply({ type, args: [, { type: factorType }] }: Call): Implementation {
  const unit = unitOf(factorType);
  const product = (value: Amount, factor: Amount): bigint | undefined =>
    isFloating(factorType)
      ? rounded(Number(value) * Number(factor))
      : divideRounding(BigInt(value) * BigInt(factor), unit, 'halfUp');
  const estimate = (value: I32 | I64): ReturnType<typeof f64.abs> =>
    value.type === 'i32' ? f64.convert_i32_s(value) : f64.convert_i64_s(value);
  const fast: FastPath = (code, giveUpIf, value: I32 | I64, factor: I32 | I64) => {
    giveUpIf(f64.gt(f64.abs(f64.mul(estimate(value), estimate(factor))), Number(SAFE_MICROS)));
    return onSmallAmounts(type, i64.mul)(code, giveUpIf, ...([value, factor] as never[]));
  };
  return {
    evaluate: (value: Amount, factor: Amount) =>
      checkInterval(product(value, factor), type, HAS_TRY_FORM),
    fast: isIntegral(factorType) ? fast : undefined,
  };
}

function divide({ type, args: [, { type: divisorType }] }: Call): Implementation {
  const unit = unitOf(divisorType);
  return {
    evaluate(value: Amount, divisor: Amount) {
      if (Number(divisor) === 0) throw dividedByZero();
      const ratio = isFloating(divisorType)
        ? rounded(Number(value) / Number(divisor))
        : divideRounding(BigInt(value) * unit, BigInt(divisor), 'halfUp');
      return checkInterval(ratio, type, HAS_TRY_FORM);
    },
  };
}

/** Spark divides in the width of the intervals, and lets the one overflow wrap. */
function quotient({ settings }: Call): Implementation {
  return {
    evaluate(dividend: Amount, divisor: Amount) {
      if (Number(divisor) !== 0) {
        const bits = typeof dividend === 'number' ? 32 : 64;
        return BigInt.asIntN(bits, BigInt(dividend) / BigInt(divisor));
      }
      if (!settings.ansi) return null;
      throw new SparkError('DIVIDE_BY_ZERO', 'The divisor is an interval of zero length.');
    },
  };
}

export const ANSI_INTERVAL_RULES: Partial<Record<Rule, (call: Call) => Implementation>> = {
  sum,
  negate,
  abs,
  multiply,
  divide,
  quotient,
};
