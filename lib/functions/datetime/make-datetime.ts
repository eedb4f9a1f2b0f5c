// Dates and timestamps from their fields.
import { SparkError } from '../../errors/spark-error';
import { literal, type Call, type Expression } from '../../plan/expression';
import { daysFromCivil, isValidDate, MICROS_PER_MINUTE, microsOf } from '../../types/calendar';
import { formatDecimal } from '../../types/decimal';
import {
  DATE,
  decimalType,
  INT,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  type SqlType,
} from '../../types/sql-type';
import { checkZone, toInstant } from '../../types/zone';
import type { Builder, Resolver, RowFunction, ScalarFunction } from '../definition';
import { checkArity, exactly, signature, typeClass } from '../signature';
import { checkDate, checkTimestamp, fails, fallible, orNull } from './range';
import { convertDatetime, defaultTimestampType, zoneFor } from './wall-clock';

const OUT_OF_BOUNDS = 'DATETIME_FIELD_OUT_OF_BOUNDS.WITHOUT_SUGGESTION';
const FRACTION_OF_LEAP_SECOND = 'INVALID_FRACTION_OF_SECOND';
const FIELDS = [INT, INT, INT, INT, INT, decimalType(16, 6)];
/** There is no TIME type here, so only an untyped NULL can stand for one. */
const TIME = typeClass('a TIME', ({ kind }) => kind === 'void');

function outOfBounds(what: string): SparkError {
  return new SparkError(
    OUT_OF_BOUNDS,
    `There is no ${what}. Turn ANSI mode off to get NULL instead.`,
  );
}

function daysOfFields(year: number, month: number, day: number): number {
  if (isValidDate(year, month, day)) return daysFromCivil(year, month, day);
  throw outOfBounds(`date with year ${year}, month ${month} and day ${day}`);
}

function checkLeapSecond(micros: bigint): void {
  if (micros / 1_000_000n === 60n && micros > MICROS_PER_MINUTE) {
    throw new SparkError(FRACTION_OF_LEAP_SECOND, 'Second 60 cannot have a fraction.');
  }
}

/** Second 60 is the start of the next minute. */
function readingOfFields(days: number, hour: number, minute: number, micros: bigint): bigint {
  const seconds = micros / 1_000_000n;
  if (hour < 0 || hour > 23 || minute < 0 || minute > 59 || micros < 0n || seconds > 60n) {
    throw outOfBounds(
      `time with hour ${hour}, minute ${minute} and second ${formatDecimal(micros, 6)}`,
    );
  }
  return microsOf(days, { hour, minute, second: 0, micro: Number(micros) });
}

/** An unknown zone and an overflow are errors in every mode. */
function nullOnBadFields(call: Call, evaluate: RowFunction): RowFunction {
  if (fails(call)) return evaluate;
  return orNull(evaluate, ({ errorClass }) =>
    [OUT_OF_BOUNDS, FRACTION_OF_LEAP_SECOND].includes(errorClass),
  );
}

function resolveTimestamp(fixedType?: SqlType): Resolver {
  return (args, context) => {
    const type = fixedType ?? defaultTimestampType(context.settings);
    const zone = fixedType === TIMESTAMP_NTZ ? [] : [STRING];
    if (args.length > 3)
      return fallible(signature(FIELDS, type, { optional: zone }))(args, context);
    checkArity(args, context, fixedType ? 2 : 1, 2 + zone.length);
    return signature([exactly(DATE)], type, { optional: [TIME, ...zone] })(args, context);
  };
}

function evaluateTimestamp(call: Call): RowFunction {
  const sessionZone = zoneFor(call.type, call.settings);
  const make = (
    year: number,
    month: number,
    day: number,
    hour: number,
    minute: number,
    micros: bigint,
    zone?: string,
  ): bigint => {
    if (zone !== undefined) checkZone(zone);
    checkLeapSecond(micros);
    const reading = readingOfFields(daysOfFields(year, month, day), hour, minute, micros);
    return checkTimestamp(toInstant(reading, sessionZone && (zone ?? sessionZone)));
  };
  return nullOnBadFields(call, make);
}

/** Spark's names for these have some slips, which are kept. */
function displayTimestamp(args: readonly string[], { name }: Call): string {
  const shown = (as: string, count = args.length): string =>
    `${as}(${args.slice(0, count).join(', ')})`;
  if (args.length > 3) return shown(name, name === 'try_make_timestamp' ? 6 : undefined);
  if (name.endsWith('_ltz')) return shown('make_timestamp');
  return name === 'try_make_timestamp_ntz'
    ? `${name}(${shown('make_timestamp_ntz')})`
    : shown(name);
}

function timestampMakers(suffix: string, what: string, type?: SqlType): ScalarFunction[] {
  const parameters = `(year, month, day, hour, minute, second${type === TIMESTAMP_NTZ ? '' : '[, zone]'})`;
  const name = `make_timestamp${suffix}`;
  const shared = {
    resolve: resolveTimestamp(type),
    display: displayTimestamp,
    rewrite({ args, type }: Call, build: Builder): Expression | undefined {
      if (args.length > 3) return undefined;
      return args.length === 1 ? convertDatetime(args[0], type, build) : literal(null, type);
    },
    evaluate: evaluateTimestamp,
  };
  return [
    {
      name,
      docs: {
        usage: name + parameters,
        summary: `The ${what} with these fields.`,
        example: [`${name}(2024, 8, 15, 17, 42, 9.5)`, '2024-08-15 17:42:09.5'],
      },
      ...shared,
    },
    {
      name: `try_${name}`,
      docs: {
        usage: `try_${name}${parameters}`,
        summary: `The ${what} with these fields, or NULL if there is none.`,
        example: [`try_${name}(2024, 2, 30, 17, 42, 9.5)`, 'NULL'],
      },
      ...shared,
    },
  ];
}

export const makeDatetimeFunctions: ScalarFunction[] = [
  {
    name: 'make_date',
    docs: {
      usage: 'make_date(year, month, day)',
      summary: 'The date with these fields.',
      example: ['make_date(2024, 8, 15)', '2024-08-15'],
    },
    resolve: fallible(signature([INT, INT, INT], DATE)),
    evaluate: (call) =>
      nullOnBadFields(call, (year: number, month: number, day: number) =>
        checkDate(daysOfFields(year, month, day)),
      ),
  },
  ...timestampMakers('', 'timestamp'),
  ...timestampMakers('_ltz', 'TIMESTAMP_LTZ', TIMESTAMP),
  ...timestampMakers('_ntz', 'TIMESTAMP_NTZ', TIMESTAMP_NTZ),
];
