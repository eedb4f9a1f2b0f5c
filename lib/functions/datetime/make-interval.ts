// Intervals from their fields.
import { intLiteral, literal } from '../../plan/expression';
import { MICROS_PER_DAY, MICROS_PER_HOUR, MICROS_PER_MINUTE } from '../../types/calendar';
import { CALENDAR_INTERVAL, DAY_TIME, decimalType, INT, YEAR_MONTH } from '../../types/sql-type';
import type { CalendarInterval } from '../../types/value';
import type { ScalarFunction } from '../definition';
import { signature } from '../signature';
import { checkInterval, INTERVAL_OVERFLOW } from './operators/ansi-interval';
import { checkCalendarInterval } from './operators/calendar-interval';
import { fails, fallible, orNull } from './range';

const COUNT = [INT, intLiteral(0)] as const;
const SECONDS = [decimalType(18, 6), literal(0n, decimalType(18, 6))] as const;
const AFTER_YEARS = [COUNT, COUNT, COUNT, COUNT, COUNT, SECONDS];

function timeOf(hours: number, minutes: number, micros: bigint): bigint {
  return BigInt(hours) * MICROS_PER_HOUR + BigInt(minutes) * MICROS_PER_MINUTE + micros;
}

function calendarInterval(
  years: number,
  months: number,
  weeks: number,
  days: number,
  hours: number,
  minutes: number,
  micros: bigint,
): CalendarInterval {
  // As in Spark, the larger units must fit by themselves.
  const larger = checkCalendarInterval({ months: years * 12, days: weeks * 7, micros: 0n });
  return checkCalendarInterval({
    months: larger.months + months,
    days: larger.days + days,
    micros: timeOf(hours, minutes, micros),
  });
}

const evaluate: ScalarFunction['evaluate'] = (call) =>
  fails(call) ? calendarInterval : orNull(calendarInterval);

export const makeIntervalFunctions: ScalarFunction[] = [
  {
    name: 'make_interval',
    docs: {
      usage: 'make_interval([years[, months[, weeks[, days[, hours[, minutes[, seconds]]]]]]])',
      summary: 'A calendar interval, which keeps months, days and time apart.',
      example: ['make_interval(1, 2, 0, 3, 4)', '1 years 2 months 3 days 4 hours'],
    },
    resolve: fallible(signature([], CALENDAR_INTERVAL, { optional: [COUNT, ...AFTER_YEARS] })),
    evaluate,
  },
  {
    name: 'try_make_interval',
    docs: {
      usage: 'try_make_interval(years[, months[, weeks[, days[, hours[, minutes[, seconds]]]]]])',
      summary: 'A calendar interval, or NULL if it is too long.',
      example: ['try_make_interval(2000000000)', 'NULL'],
    },
    resolve: fallible(signature([INT], CALENDAR_INTERVAL, { optional: AFTER_YEARS })),
    evaluate,
  },
  {
    name: 'make_dt_interval',
    docs: {
      usage: 'make_dt_interval([days[, hours[, minutes[, seconds]]]])',
      summary: 'A day-time interval.',
      example: ['make_dt_interval(2, 3, 4, 5.5)', "INTERVAL '2 03:04:05.5' DAY TO SECOND"],
    },
    resolve: signature([], DAY_TIME, { optional: [COUNT, COUNT, COUNT, SECONDS] }),
    evaluate: () => (days: number, hours: number, minutes: number, micros: bigint) =>
      checkInterval(
        BigInt(days) * MICROS_PER_DAY + timeOf(hours, minutes, micros),
        DAY_TIME,
        INTERVAL_OVERFLOW,
      ),
  },
  {
    name: 'make_ym_interval',
    docs: {
      usage: 'make_ym_interval([years[, months]])',
      summary: 'A year-month interval.',
      example: ['make_ym_interval(1, 15)', "INTERVAL '2-3' YEAR TO MONTH"],
    },
    resolve: signature([], YEAR_MONTH, { optional: [COUNT, COUNT] }),
    evaluate: () => (years: number, months: number) => {
      const check = (count: number): number | bigint =>
        checkInterval(BigInt(count), YEAR_MONTH, INTERVAL_OVERFLOW);
      return check(Number(check(years * 12)) + months);
    },
  },
];
