// A point in time plus or minus a distance, and the distance between two.
import { SparkError } from '../../../errors/spark-error';
import type { Call } from '../../../plan/expression';
import {
  addMonths,
  civilFromDays,
  daysInMonth,
  daysOf,
  fitsLong,
  MICROS_PER_DAY,
} from '../../../types/calendar';
import type { SqlType } from '../../../types/sql-type';
import type { CalendarInterval } from '../../../types/value';
import { offsetAt, toInstant, toLocal } from '../../../types/zone';
import { i32, i64 } from '../../../wasm/instructions';
import type { I32, I64 } from '../../../wasm/node';
import { dayOfReading, exceeds, plusMonths, widened } from '../calendar-code';
import type { FastPath, Implementation } from '../fast-path';
import { checkDate, checkTimestamp, overflow } from '../range';
import { zoneFor } from '../wall-clock';
import { SAFE_MICROS, zoneCode } from '../zone-code';
import { operationOf } from './operation';

type Interval = number | bigint | CalendarInterval;

const DAY = Number(MICROS_PER_DAY);
const SAFE_DAYS = SAFE_MICROS / MICROS_PER_DAY;

/** Months and then days move the wall clock, and the rest is elapsed time. It may not fit 64 bits. */
export function shiftTimestamp(start: bigint, by: CalendarInterval, zone: string | null): bigint {
  const moveDate = (instant: bigint, move: (days: number) => number): bigint => {
    const reading = toLocal(instant, zone);
    const days = daysOf(reading);
    const moved = reading + BigInt(move(days) - days) * MICROS_PER_DAY;
    return toInstant(moved, zone, zone === null ? undefined : offsetAt(instant, zone));
  };
  const inMonth = by.months ? moveDate(start, (days) => addMonths(days, by.months)) : start;
  return (by.days ? moveDate(inMonth, (days) => days + by.days) : inMonth) + by.micros;
}

export function partsOf(interval: Interval, subtracts = false): CalendarInterval {
  const { months, days, micros } =
    typeof interval === 'number'
      ? { months: interval, days: 0, micros: 0n }
      : typeof interval === 'bigint'
        ? { months: 0, days: Number(interval / MICROS_PER_DAY), micros: interval % MICROS_PER_DAY }
        : interval;
  return subtracts ? { months: -months, days: -days, micros: -micros } : { months, days, micros };
}

function shiftDate(date: number, by: CalendarInterval, { settings }: Call): number {
  if (by.micros === 0n) return checkDate(addMonths(date, by.months) + by.days);
  if (settings.ansi) {
    throw new SparkError(
      'INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION',
      'A DATE cannot move by part of a day. Cast it to TIMESTAMP first.',
    );
  }
  const { timeZone } = settings;
  const midnight = toInstant(BigInt(date) * MICROS_PER_DAY, timeZone);
  return daysOf(toLocal(checkTimestamp(shiftTimestamp(midnight, by, timeZone)), timeZone));
}

/** An interval's months or microseconds, with the operator's sign. */
function signed(interval: I32 | I64, subtracts: boolean): I64 {
  const amount = widened(interval);
  return subtracts ? i64.sub(0, amount) : amount;
}

function fastDateShift(subtracts: boolean): FastPath {
  return (code, giveUpIf, date: I32, interval: I32 | I64) => {
    const [start, amount] = [i64.extend_i32_s(date), signed(interval, subtracts)];
    const days =
      interval.type === 'i32'
        ? plusMonths(code, start, amount)
        : code.let(i64.add(start, i64.div_s(amount, DAY)));
    giveUpIf(exceeds(days, 2 ** 31 - 1));
    return i32.wrap_i64(days);
  };
}

function fastTimestampShift(zoneName: string | null, subtracts: boolean): FastPath {
  return (code, giveUpIf, start: I64, interval: I32 | I64) => {
    const zone = zoneCode(code, zoneName, giveUpIf);
    const amount = code.let(signed(interval, subtracts));
    const offset = zone.offsetAt(start);
    const reading = code.let(i64.add(start, offset));
    const day = interval.type === 'i32' ? dayOfReading(code, reading) : undefined;
    const days = code.let(
      day ? i64.sub(plusMonths(code, day, amount), day) : i64.div_s(amount, DAY),
    );
    giveUpIf(exceeds(days, SAFE_DAYS));
    const moved = code.let(i64.add(reading, i64.mul(days, DAY)));
    const instant = i64.sub(moved, zone.offsetFor(moved, offset));
    return day ? instant : i64.add(instant, i64.rem_s(amount, DAY));
  };
}

export function shift(call: Call): Implementation {
  const { subtracts } = operationOf(call);
  if (call.type.kind === 'date') {
    return {
      evaluate: (date: number, by: Interval) => shiftDate(date, partsOf(by, subtracts), call),
      fast: fastDateShift(subtracts),
    };
  }
  const zone = zoneFor(call.type, call.settings);
  return {
    evaluate: (start: bigint, by: Interval) =>
      checkTimestamp(shiftTimestamp(start, partsOf(by, subtracts), zone)),
    fast: fastTimestampShift(zone, subtracts),
  };
}

/** Whole months and the days left, as Java's `Period.between` counts them. */
function periodBetween(start: number, end: number): CalendarInterval {
  const [from, to] = [civilFromDays(start), civilFromDays(end)];
  const spanned = (to.year - from.year) * 12 + to.month - from.month;
  const days = to.day - from.day;
  if (spanned * days >= 0) return { months: spanned, days, micros: 0n };
  const months = spanned - Math.sign(spanned);
  const rest = spanned > 0 ? end - addMonths(start, months) : days - daysInMonth(to.year, to.month);
  return { months, days: rest, micros: 0n };
}

function checkDistance(micros: bigint): bigint {
  if (fitsLong(micros)) return micros;
  throw overflow('a day-time interval');
}

function calendarDifference({ kind }: SqlType): Implementation {
  if (kind === 'date')
    return { evaluate: (end: number, start: number) => periodBetween(start, end) };
  return {
    evaluate: (end: bigint, start: bigint) => ({
      months: 0,
      days: 0,
      micros: checkDistance(end - start),
    }),
  };
}

/** As in Spark, the distance is that between the two wall clock readings. */
export function difference({ args: [{ type }], type: result, settings }: Call): Implementation {
  if (result.kind === 'calendarInterval') return calendarDifference(type);
  if (type.kind === 'date') {
    return {
      evaluate: (end: number, start: number) => checkDistance(BigInt(end - start) * MICROS_PER_DAY),
      fast(code, giveUpIf, end: I32, start: I32) {
        const days = code.let(i64.sub(i64.extend_i32_s(end), i64.extend_i32_s(start)));
        giveUpIf(exceeds(days, SAFE_DAYS));
        return i64.mul(days, DAY);
      },
    };
  }
  const zoneName = zoneFor(type, settings);
  return {
    evaluate: (end: bigint, start: bigint) =>
      checkDistance(toLocal(end, zoneName) - toLocal(start, zoneName)),
    fast(code, giveUpIf, end: I64, start: I64) {
      const zone = zoneCode(code, zoneName, giveUpIf);
      return i64.sub(i64.add(end, zone.offsetAt(end)), i64.add(start, zone.offsetAt(start)));
    },
  };
}
