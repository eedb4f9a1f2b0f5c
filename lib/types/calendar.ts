// The proleptic Gregorian calendar, on days and microseconds since 1970.

export const SECONDS_PER_DAY = 86_400;
export const MICROS_PER_SECOND = 1_000_000n;
export const MICROS_PER_MINUTE = 60n * MICROS_PER_SECOND;
export const MICROS_PER_HOUR = 60n * MICROS_PER_MINUTE;
export const MICROS_PER_DAY = 24n * MICROS_PER_HOUR;

/** The calendar, weekdays included, repeats after an era of 400 years. */
export const DAYS_PER_ERA = 146_097;
/** From 1 March of the year 0 to 1970. Years that start in March end with their leap day. */
export const DAYS_BEFORE_EPOCH = 719_468;

/** The modified Julian day of 1 January 1970. */
export const JULIAN_DAY_OF_EPOCH = 40_587;
/** Java's calendar has no year further from 0. */
export const MAX_YEAR = 999_999_999;

export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(
    ' ',
  );
export const WEEKDAY_NAMES = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

export interface CivilDate {
  readonly year: number;
  /** From 1. */
  readonly month: number;
  /** From 1. */
  readonly day: number;
}

export interface ClockTime {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly micro: number;
}

export function floorMod(dividend: number, divisor: number): number {
  return dividend - Math.floor(dividend / divisor) * divisor;
}

/** Rounds down. The divisor is positive. */
export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return dividend >= 0n ? dividend / divisor : (dividend + 1n) / divisor - 1n;
}

export function fitsInt(value: number): boolean {
  return (value | 0) === value;
}

export function fitsLong(value: bigint): boolean {
  return BigInt.asIntN(64, value) === value;
}

export function daysInMonth(year: number, month: number): number {
  if (month !== 2) return 30 + ((month + (month >> 3)) & 1);
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

export function isValidDate(year: number, month: number, day: number): boolean {
  const inRange = Math.abs(year) <= MAX_YEAR && month >= 1 && month <= 12;
  return inRange && day >= 1 && day <= daysInMonth(year, month);
}

export function daysFromCivil(year: number, month: number, day: number): number {
  const years = month > 2 ? year : year - 1;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  const daysBeforeMonth = Math.floor((153 * ((month + 9) % 12) + 2) / 5);
  return 365 * years + leapDays + daysBeforeMonth + day - 1 - DAYS_BEFORE_EPOCH;
}

export function civilFromDays(days: number): CivilDate {
  const quarterDays = 4 * (days + DAYS_BEFORE_EPOCH) + 3;
  const century = Math.floor(quarterDays / DAYS_PER_ERA);
  const inCentury = (quarterDays - century * DAYS_PER_ERA) | 3;
  const dayOfYear = (inCentury % 1461) >> 2;
  const sinceMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const nextYear = sinceMarch >= 10;
  return {
    year: 100 * century + ((inCentury / 1461) | 0) + Number(nextYear),
    month: sinceMarch + (nextYear ? -9 : 3),
    day: dayOfYear - (((153 * sinceMarch + 2) / 5) | 0) + 1,
  };
}

/** Monday is 0. */
export function weekdayOf(days: number): number {
  return floorMod(days + 3, 7);
}

/** The same day of another month, or that month's last day if it is shorter. */
export function addMonths(days: number, months: number): number {
  const start = civilFromDays(days);
  const total = start.year * 12 + start.month - 1 + months;
  const [year, month] = [Math.floor(total / 12), floorMod(total, 12) + 1];
  return daysFromCivil(year, month, Math.min(start.day, daysInMonth(year, month)));
}

/** The day that a wall clock reading falls on. */
export function daysOf(micros: bigint): number {
  return Number(floorDivide(micros, MICROS_PER_DAY));
}

export function secondsOf(micros: bigint): number {
  return Number(floorDivide(micros, MICROS_PER_SECOND));
}

export function clockOf(micros: bigint): ClockTime {
  const ofDay = floorMod(Number(micros % MICROS_PER_DAY), SECONDS_PER_DAY * 1e6);
  const seconds = Math.floor(ofDay / 1e6);
  return {
    hour: (seconds / 3600) | 0,
    minute: ((seconds / 60) | 0) % 60,
    second: seconds % 60,
    micro: ofDay - seconds * 1e6,
  };
}

/** The wall clock reading at a time of a day. It may not fit 64 bits. */
export function microsOf(days: number, { hour, minute, second, micro }: ClockTime): bigint {
  return BigInt(days) * MICROS_PER_DAY + BigInt(((hour * 60 + minute) * 60 + second) * 1e6 + micro);
}
