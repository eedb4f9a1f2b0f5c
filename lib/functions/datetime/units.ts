// Adding and counting a named unit, and the months between two timestamps.
import { SparkError } from '../../errors/spark-error';
import { TRUE, type Call } from '../../plan/expression';
import {
  civilFromDays,
  daysInMonth,
  daysOf,
  fitsInt,
  fitsLong,
  MICROS_PER_DAY,
  MICROS_PER_SECOND,
  SECONDS_PER_DAY,
} from '../../types/calendar';
import { MICROS_PER_UNIT } from '../../types/interval-text';
import { BIGINT, BOOLEAN, DOUBLE, STRING, TIMESTAMP } from '../../types/sql-type';
import { toInstant, toLocal } from '../../types/zone';
import type { RowFunction, ScalarFunction } from '../definition';
import { signature } from '../signature';
import { shiftTimestamp } from './operators/shift';
import { checkTimestamp, overflow, timestampOverflow } from './range';
import { ANY_TIMESTAMP, zoneFor } from './wall-clock';

interface Unit {
  readonly months?: number;
  readonly days?: number;
  readonly micros?: bigint;
}

const UNITS: ReadonlyMap<string, Unit> = new Map([
  ['YEAR', { months: 12 }],
  ['QUARTER', { months: 3 }],
  ['MONTH', { months: 1 }],
  ['WEEK', { days: 7 }],
  ['DAY', { days: 1 }],
  ['HOUR', { micros: MICROS_PER_UNIT.hour }],
  ['MINUTE', { micros: MICROS_PER_UNIT.minute }],
  ['SECOND', { micros: MICROS_PER_UNIT.second }],
  ['MILLISECOND', { micros: 1000n }],
  ['MICROSECOND', { micros: 1n }],
]);

function unitOf(name: string): Required<Unit> {
  const unit = UNITS.get(name.toUpperCase());
  if (unit) return { months: 0, days: 0, micros: 0n, ...unit };
  const message = `'${name}' is not a unit. Use one of ${[...UNITS.keys()].join(', ')}.`;
  throw new SparkError('INVALID_PARAMETER_VALUE.DATETIME_UNIT', message);
}

function add({ type, settings }: Call): RowFunction {
  const zone = zoneFor(type, settings);
  return (name: string, count: bigint, start: bigint) => {
    const unit = unitOf(name.replace(/^dayofyear$/i, 'day'));
    const [months, days] = [unit.months * Number(count), unit.days * Number(count)];
    if (!fitsInt(months) || !fitsInt(days)) throw timestampOverflow();
    return checkTimestamp(
      shiftTimestamp(start, { months, days, micros: unit.micros * count }, zone),
    );
  };
}

/** The whole months from one wall clock reading to another, as Java counts them. */
function wholeMonths(start: bigint, end: bigint): number {
  const sign = start < end ? 1 : -1;
  const [startDay, endDay] = [daysOf(start), daysOf(end)];
  const timeBeyond = end - start - BigInt(endDay - startDay) * MICROS_PER_DAY;
  const lastDay = Number(timeBeyond) * sign < 0 ? endDay - sign : endDay;
  const [from, to] = [startDay, lastDay].map(civilFromDays);
  const months = (to.year - from.year) * 12 + to.month - from.month;
  return Math.trunc((months * 32 + to.day - from.day) / 32);
}

function difference({ settings: { timeZone } }: Call): RowFunction {
  return (name: string, startInstant: bigint, endInstant: bigint) => {
    const { months, days, micros } = unitOf(name);
    const [start, end] = [toLocal(startInstant, timeZone), toLocal(endInstant, timeZone)];
    if (months) return BigInt(Math.trunc(wholeMonths(start, end) / months));
    const count = (end - start) / (micros + BigInt(days) * MICROS_PER_DAY);
    if (fitsLong(count)) return count;
    throw overflow('BIGINT');
  };
}

function monthsBetween({ settings: { timeZone } }: Call): RowFunction {
  const fieldsOf = (
    instant: bigint,
  ): { months: number; day: number; last: boolean; seconds: number } => {
    const days = daysOf(toLocal(instant, timeZone));
    const { year, month, day } = civilFromDays(days);
    const midnight = toInstant(BigInt(days) * MICROS_PER_DAY, timeZone);
    const seconds = Number((instant - midnight) / MICROS_PER_SECOND);
    return { months: year * 12 + month, day, last: day === daysInMonth(year, month), seconds };
  };
  return (endInstant: bigint, startInstant: bigint, rounds: boolean) => {
    const [end, start] = [fieldsOf(endInstant), fieldsOf(startInstant)];
    const months = end.months - start.months;
    if (end.day === start.day || (end.last && start.last)) return months;
    const seconds = (end.day - start.day) * SECONDS_PER_DAY + end.seconds - start.seconds;
    const exact = months + seconds / (31 * SECONDS_PER_DAY);
    return rounds ? Math.round(exact * 1e8) / 1e8 : exact;
  };
}

export const unitFunctions: ScalarFunction[] = [
  {
    name: 'timestampadd',
    docs: {
      usage: 'timestampadd(unit, count, timestamp)',
      summary: 'The timestamp that many units later. Units run from YEAR down to MICROSECOND.',
      example: ["timestampadd(HOUR, 30, TIMESTAMP '2024-08-15 12:00:00')", '2024-08-16 18:00:00'],
    },
    resolve: signature([STRING, BIGINT, ANY_TIMESTAMP], (...types) => types[2]),
    evaluate: add,
  },
  {
    name: 'timestampdiff',
    docs: {
      usage: 'timestampdiff(unit, start, end)',
      summary: 'The whole units from `start` to `end`, by the wall clock.',
      example: ["timestampdiff(WEEK, DATE '2024-08-01', DATE '2024-08-20')", '2'],
    },
    resolve: signature([STRING, TIMESTAMP, TIMESTAMP], BIGINT),
    evaluate: difference,
  },
  {
    name: 'months_between',
    docs: {
      usage: 'months_between(end, start[, roundOff])',
      summary:
        'The months from `start` to `end`, with 31 days to a part of one, rounded to 8 places unless `roundOff` is false.',
      example: ["months_between(DATE '2024-08-15', DATE '2024-06-01')", '2.4516129'],
    },
    resolve: signature([TIMESTAMP, TIMESTAMP], DOUBLE, { optional: [[BOOLEAN, TRUE]] }),
    evaluate: monthsBetween,
  },
];
