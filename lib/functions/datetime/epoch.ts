// Dates and timestamps as counts since 1970.
import { SparkError } from '../../errors/spark-error';
import type { Call } from '../../plan/expression';
import { MICROS_PER_SECOND } from '../../types/calendar';
import { divideRounding, powerOfTen } from '../../types/decimal';
import {
  BIGINT,
  DATE,
  DOUBLE,
  INT,
  isFloating,
  isIntegral,
  isNumeric,
  TIMESTAMP,
} from '../../types/sql-type';
import { f64, i32, i64 } from '../../wasm/instructions';
import type { F32, F64, I32, I64 } from '../../wasm/node';
import type { ScalarFunction } from '../definition';
import type { Emitter } from '../emitter';
import { exactly, INTEGRAL, signature, typeClass } from '../signature';
import { exceeds, floorDivision, widened } from './calendar-code';
import { orCutToMicros } from './nanoseconds';
import { checkTimestamp, timestampOverflow } from './range';
import { reinterpret, STRICT_TIMESTAMP } from './wall-clock';

const UNITS = { seconds: MICROS_PER_SECOND, millis: 1000n, micros: 1n };
type Unit = keyof typeof UNITS;

const EXAMPLE = { text: '1970-01-01 00:01:30', micros: 90n * MICROS_PER_SECOND };
const WORDS = { seconds: 'seconds', millis: 'milliseconds', micros: 'microseconds' };

function countOf(unit: Unit): ScalarFunction {
  const name = `unix_${unit}`;
  return {
    name,
    docs: {
      usage: `${name}(timestamp)`,
      summary: `The whole ${WORDS[unit]} since the start of 1970 in UTC.`,
      example: [`${name}(TIMESTAMP '${EXAMPLE.text}Z')`, `${EXAMPLE.micros / UNITS[unit]}`],
    },
    resolve: signature([orCutToMicros(STRICT_TIMESTAMP)], BIGINT),
    emit: () => (code, micros: I64) => floorDivision(code, micros, UNITS[unit]),
  };
}

function scaling(unit: bigint): Emitter {
  return (code, count: I32 | I64) => {
    const value = widened(count);
    if (unit > 1n) code.failIf(exceeds(value, (2n ** 63n - 1n) / unit), timestampOverflow);
    return i64.mul(value, unit);
  };
}

function timestampOf(unit: Unit): ScalarFunction {
  const name = `timestamp_${unit}`;
  return {
    name,
    docs: {
      usage: `${name}(${WORDS[unit]})`,
      summary: `The timestamp that many ${WORDS[unit]} after the start of 1970 in UTC.`,
      example: [`${name}(${EXAMPLE.micros / UNITS[unit]})`, EXAMPLE.text],
    },
    resolve: signature([INTEGRAL], TIMESTAMP),
    emit: () => scaling(UNITS[unit]),
  };
}

const fromFloatingSeconds: Emitter = (code, seconds: F32 | F64) => {
  const value = seconds.type === 'f32' ? f64.promote_f32(seconds) : seconds;
  code.nullIf(i32.eqz(f64.lt(f64.abs(value), Infinity)));
  return i64.trunc_sat_f64_s(f64.mul(value, 1e6));
};

function fromDecimalSeconds({ args: [{ type }] }: Call): (unscaled: bigint) => bigint {
  const unit = powerOfTen(type.kind === 'decimal' ? type.scale : 0);
  return (unscaled) => {
    const micros = unscaled * MICROS_PER_SECOND;
    if (micros % unit === 0n) return checkTimestamp(micros / unit);
    checkTimestamp(divideRounding(micros, unit, micros < 0n ? 'floor' : 'ceiling'));
    const message = 'A timestamp holds only whole microseconds. Round the seconds to 6 places.';
    throw new SparkError('NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION', message);
  };
}

export const epochFunctions: ScalarFunction[] = [
  countOf('seconds'),
  countOf('millis'),
  countOf('micros'),
  {
    ...timestampOf('seconds'),
    resolve(args, context) {
      const resolved = signature([typeClass('a number', isNumeric, DOUBLE)], TIMESTAMP)(
        args,
        context,
      );
      return { ...resolved, nullable: isFloating(resolved.args[0].type) || undefined };
    },
    emit({ args: [{ type }] }) {
      if (isIntegral(type)) return scaling(UNITS.seconds);
      return isFloating(type) ? fromFloatingSeconds : undefined;
    },
    evaluate: fromDecimalSeconds,
  },
  timestampOf('millis'),
  timestampOf('micros'),
  {
    name: 'unix_date',
    docs: {
      usage: 'unix_date(date)',
      summary: 'The days since 1 January 1970.',
      example: ["unix_date(DATE '1970-02-01')", '31'],
    },
    resolve: signature([exactly(DATE)], INT),
    rewrite: ({ args }, build) => reinterpret(args[0], INT, build),
  },
  {
    name: 'date_from_unix_date',
    docs: {
      usage: 'date_from_unix_date(days)',
      summary: 'The date that many days after 1 January 1970.',
      example: ['date_from_unix_date(31)', '1970-02-01'],
    },
    resolve: signature([INT], DATE),
    rewrite: ({ args }, build) => reinterpret(args[0], DATE, build),
  },
];
