// The start of the year, month, day or other unit that a date or timestamp falls in.
import { literal, type Call, type Expression } from '../../plan/expression';
import { MICROS_PER_SECOND } from '../../types/calendar';
import { MICROS_PER_UNIT } from '../../types/interval-text';
import { DATE, isNanoTimestamp, STRING, TIMESTAMP } from '../../types/sql-type';
import type { Code } from '../../wasm/code';
import { i32, i64 } from '../../wasm/instructions';
import type { I32, I64 } from '../../wasm/node';
import type { Builder, ScalarFunction } from '../definition';
import { signature } from '../signature';
import { civilOf, floorRemainder, monthStart, weekday } from './calendar-code';
import { madeByRewrite } from './fast-path';
import { TIMESTAMP_OR_NANOS, withNanos } from './nanoseconds';
import { narrowDate, timestampOverflow } from './range';
import { convertDatetime, readingOf } from './wall-clock';

/** For each unit, its names. */
type Units = Readonly<Record<string, readonly string[]>>;

const DATE_UNITS: Units = {
  year: ['YEAR', 'YYYY', 'YY'],
  quarter: ['QUARTER'],
  month: ['MONTH', 'MON', 'MM'],
  week: ['WEEK'],
};

const TIMESTAMP_UNITS: Units = {
  ...DATE_UNITS,
  day: ['DAY', 'DD'],
  hour: ['HOUR'],
  minute: ['MINUTE'],
  second: ['SECOND'],
  millisecond: ['MILLISECOND'],
  microsecond: ['MICROSECOND'],
};

const LENGTHS: Readonly<Record<string, bigint>> = {
  ...MICROS_PER_UNIT,
  millisecond: 1000n,
  microsecond: 1n,
};

function firstDay(code: Code, days: I64, unit: string): I64 {
  if (unit === 'week') return code.let(i64.sub(days, weekday(code, days)));
  const { year, month, day } = civilOf(code, days);
  if (unit === 'month') return code.let(i64.sub(days, i64.extend_i32_u(i32.sub(day, 1))));
  const first = unit === 'year' ? 1 : code.let(i32.sub(month, i32.rem_u(i32.sub(month, 1), 3)));
  return monthStart(code, year, first);
}

function truncateDate(date: Expression, unit: string, call: Call): Expression {
  return { ...call, name: 'first_day', args: [date], type: DATE, options: unit };
}

function truncateTimestamp(
  instant: Expression,
  unit: string,
  call: Call,
  build: Builder,
): Expression {
  if (unit in DATE_UNITS) {
    const date = truncateDate(convertDatetime(instant, DATE, build), unit, call);
    return convertDatetime(date, TIMESTAMP, build);
  }
  const floor = (value: Expression): Expression => ({
    ...call,
    name: 'floor_micros',
    args: [value],
    type: value.type,
    options: Number(LENGTHS[unit]),
  });
  // No zone's offset has a part of a second.
  if (LENGTHS[unit] <= MICROS_PER_SECOND) return floor(instant);
  return build.call('instant_of', floor(readingOf(instant, build)), instant);
}

/** What `truncate` gives for the unit that `name` has in each row, or NULL for an unknown one. */
function byUnit(
  name: Expression,
  units: Units,
  { type }: Call,
  build: Builder,
  truncate: (unit: string) => Expression,
): Expression {
  const constant = build.constant(name) as string | null | undefined;
  if (constant !== undefined) {
    const upper = constant?.toUpperCase() ?? '';
    const unit = Object.keys(units).find((key) => units[key].includes(upper));
    return unit ? truncate(unit) : literal(null, type);
  }
  const upper = build.call('upper', name);
  const branches = Object.entries(units).flatMap(([unit, names]) => [
    build.call('in', upper, ...names.map((each) => literal(each, STRING))),
    truncate(unit),
  ]);
  return build.call('when', ...branches);
}

export const truncateFunctions: ScalarFunction[] = [
  {
    name: 'trunc',
    docs: {
      usage: 'trunc(date, unit)',
      summary: "The first day of the date's YEAR, QUARTER, MONTH or WEEK. NULL for any other unit.",
      example: ["trunc(DATE '2024-08-15', 'quarter')", '2024-07-01'],
    },
    resolve: signature([DATE, STRING], DATE, { nullable: true }),
    rewrite: (call, build) =>
      byUnit(call.args[1], DATE_UNITS, call, build, (unit) =>
        truncateDate(call.args[0], unit, call),
      ),
  },
  {
    name: 'date_trunc',
    docs: {
      usage: 'date_trunc(unit, timestamp)',
      summary:
        "The start of the timestamp's unit, from YEAR down to MICROSECOND. NULL for an unknown unit.",
      example: ["date_trunc('hour', TIMESTAMP '2024-08-15 17:42:09')", '2024-08-15 17:00:00'],
    },
    resolve: signature([STRING, TIMESTAMP_OR_NANOS], (_, type) => type, { nullable: true }),
    rewrite(call, build) {
      const [name, time] = call.args;
      if (isNanoTimestamp(time.type))
        return withNanos(build.call(call.name, name, build.cast(time, TIMESTAMP)), build);
      return byUnit(name, TIMESTAMP_UNITS, call, build, (unit) =>
        truncateTimestamp(time, unit, call, build),
      );
    },
  },
  {
    name: 'first_day',
    resolve: madeByRewrite,
    emit:
      ({ options }) =>
      (code, date: I32) =>
        narrowDate(code, firstDay(code, i64.extend_i32_s(date), options as string)),
  },
  {
    name: 'floor_micros',
    resolve: madeByRewrite,
    emit:
      ({ options }) =>
      (code, micros: I64) => {
        const floor = code.let(i64.sub(micros, floorRemainder(code, micros, options as number)));
        code.failIf(i64.gt_s(floor, micros), timestampOverflow);
        return floor;
      },
  },
];
