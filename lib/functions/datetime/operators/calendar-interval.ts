// Arithmetic on calendar intervals. With ANSI off, sums wrap and products stop at the limit.
import type { Call } from '../../../plan/expression';
import { fitsInt, fitsLong, MICROS_PER_DAY } from '../../../types/calendar';
import type { CalendarInterval } from '../../../types/value';
import type { Implementation } from '../fast-path';
import { overflow } from '../range';
import { dividedByZero } from './ansi-interval';
import { operationOf, type Rule } from './operation';

const ZERO: CalendarInterval = { months: 0, days: 0, micros: 0n };
const MAX_LONG = 2n ** 63n - 1n;

export function checkCalendarInterval(interval: CalendarInterval): CalendarInterval {
  const { months, days, micros } = interval;
  if (fitsInt(months) && fitsInt(days) && fitsLong(micros)) return interval;
  throw overflow('INTERVAL');
}

function combine(
  left: CalendarInterval,
  right: CalendarInterval,
  sign: number,
  ansi: boolean,
): CalendarInterval {
  const months = left.months + sign * right.months;
  const days = left.days + sign * right.days;
  const micros = left.micros + BigInt(sign) * right.micros;
  if (ansi) return checkCalendarInterval({ months, days, micros });
  return { months: months | 0, days: days | 0, micros: BigInt.asIntN(64, micros) };
}

/** A part of a month is dropped, and a part of a day becomes time. */
function scaled(
  interval: CalendarInterval,
  scale: (amount: number) => number,
  ansi: boolean,
): CalendarInterval {
  const whole = (amount: number): number => {
    const truncated = Math.trunc(amount) || 0;
    if (ansi && !fitsInt(truncated)) throw overflow('INTERVAL');
    return Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, truncated));
  };
  const days = scale(interval.days);
  const time = scale(Number(interval.micros)) + Number(MICROS_PER_DAY) * (days - whole(days));
  const micros = time >= 2 ** 63 ? MAX_LONG : BigInt(Math.max(-(2 ** 63), Math.round(time) || 0));
  return { months: whole(scale(interval.months)), days: whole(days), micros };
}

export const CALENDAR_INTERVAL_RULES: Partial<Record<Rule, (call: Call) => Implementation>> = {
  sum: (call) => ({
    evaluate: (left: CalendarInterval, right: CalendarInterval) =>
      combine(left, right, operationOf(call).subtracts ? -1 : 1, call.settings.ansi),
  }),
  negate: ({ settings }) => ({
    evaluate: (value: CalendarInterval) => combine(ZERO, value, -1, settings.ansi),
  }),
  multiply: ({ settings }) => ({
    evaluate: (value: CalendarInterval, factor: number) =>
      scaled(value, (amount) => amount * factor, settings.ansi),
  }),
  divide: ({ settings: { ansi } }) => ({
    evaluate(value: CalendarInterval, divisor: number) {
      if (divisor === 0 && ansi) throw dividedByZero();
      return divisor === 0 ? null : scaled(value, (amount) => amount / divisor, ansi);
    },
  }),
};
