// Nanosecond timestamps. Other functions work on their microseconds, with the help of those here.
import { SparkError } from '../../errors/spark-error';
import { literal, type Expression } from '../../plan/expression';
import { floorDivide } from '../../types/calendar';
import { digitCount, powerOfTen } from '../../types/decimal';
import { isExactNumeric } from '../../types/cast-safety';
import { NANOS_PER_MICRO, splitNanos } from '../../types/nanoseconds';
import {
  BIGINT,
  decimalType,
  INT,
  isNanoTimestamp,
  NANO_TIMESTAMP,
  TIMESTAMP,
} from '../../types/sql-type';
import { scaleOf } from '../conversion/numbers';
import type { Builder, ScalarFunction } from '../definition';
import { oneOf, signature, typeClass, type TypeClass } from '../signature';
import { checkTimestamp } from './range';

const COUNT_TYPE = decimalType(21, 0);
const NANO_SECONDS_TYPE = decimalType(11, 9);

const NANOS_OR_NULL = typeClass(
  'a result of `timestamp_nanos`',
  (type) => isNanoTimestamp(type) || type.kind === 'void',
);

/** Also takes a nanosecond timestamp, and cuts it to a TIMESTAMP. */
export function orCutToMicros({ description, admit }: TypeClass): TypeClass {
  return {
    description,
    admit: (type, ansi) => (isNanoTimestamp(type) ? TIMESTAMP : admit(type, ansi)),
  };
}

export const TIMESTAMP_OR_NANOS = oneOf(TIMESTAMP, typeClass('TIMESTAMP_LTZ(9)', isNanoTimestamp));

/** A TIMESTAMP as a nanosecond timestamp, with the last three digits of `original`, or else zeros. */
export function withNanos(instant: Expression, build: Builder, original?: Expression): Expression {
  return build.call(
    'plus_nanos',
    instant,
    original ? build.call('past_micros', original) : literal(0, INT),
  );
}

export const nanosecondFunctions: ScalarFunction[] = [
  {
    name: 'timestamp_nanos',
    docs: {
      usage: 'timestamp_nanos(nanoseconds)',
      summary:
        'The TIMESTAMP_LTZ(9) that many nanoseconds after the start of 1970 in UTC. Cast it before it is shown, collected or written.',
      example: ['CAST(timestamp_nanos(90000000001) AS STRING)', '1970-01-01 00:01:30.000000001'],
    },
    resolve: signature(
      [typeClass('an integer or a decimal', isExactNumeric, BIGINT)],
      NANO_TIMESTAMP,
    ),
    evaluate({ args: [{ type }] }) {
      const unit = powerOfTen(scaleOf(type));
      return (count: number | bigint) => {
        const nanos = floorDivide(BigInt(count), unit);
        checkTimestamp(splitNanos(nanos)[0]);
        return nanos;
      };
    },
  },
  {
    name: 'unix_nanos',
    docs: {
      usage: 'unix_nanos(timestamp)',
      summary: 'The nanoseconds from the start of 1970 in UTC to a result of `timestamp_nanos`.',
      example: ['unix_nanos(timestamp_nanos(90000000001) + INTERVAL 1 MONTH)', '2678490000000001'],
    },
    resolve: signature([NANOS_OR_NULL], COUNT_TYPE),
    evaluate: () => (nanos: bigint) => {
      if (digitCount(nanos) <= COUNT_TYPE.precision) return nanos;
      const message = `${nanos} nanoseconds do not fit DECIMAL(21, 0). Use unix_micros.`;
      throw new SparkError('NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION', message);
    },
  },
  {
    name: 'past_micros',
    resolve: signature([NANO_TIMESTAMP], INT),
    evaluate: () => (nanos: bigint) => splitNanos(nanos)[1],
  },
  {
    name: 'plus_nanos',
    resolve: signature([TIMESTAMP, INT], NANO_TIMESTAMP),
    evaluate: () => (micros: bigint, rest: number) => micros * NANOS_PER_MICRO + BigInt(rest),
  },
  {
    name: 'second_with_nanos',
    resolve: signature([NANO_TIMESTAMP], NANO_SECONDS_TYPE),
    rewrite({ args: [value], type }, { call, cast }) {
      const rest = call('*', call('past_micros', value), literal(1n, decimalType(9, 9)));
      return cast(call('+', call('second_with_fraction', value), rest), type);
    },
  },
];
