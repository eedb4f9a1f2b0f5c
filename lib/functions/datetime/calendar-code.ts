// The calendar in generated code. Days are 64 bits wide here, so that no DATE overflows on the way.
import { DAYS_BEFORE_EPOCH, DAYS_PER_ERA, MICROS_PER_DAY } from '../../types/calendar';
import type { Code } from '../../wasm/code';
import { i32, i64, select, type Input } from '../../wasm/instructions';
import type { I32, I64 } from '../../wasm/node';

/** Counting from this many eras back keeps every date and month positive, so divisions round down. */
const ERAS = 2 ** 20;
const YEAR_BIAS = 400 * ERAS;
const DAY_BIAS = DAYS_BEFORE_EPOCH + DAYS_PER_ERA * ERAS;

export interface CivilCode {
  readonly year: I32;
  readonly month: I32;
  readonly day: I32;
}

export function widened(value: I32 | I64): I64 {
  return value.type === 'i32' ? i64.extend_i32_s(value) : value;
}

/** Rounds down. The divisor is a positive constant. */
export function floorDivision(code: Code, dividend: I64, divisor: number | bigint): I64 {
  const value = code.let(dividend);
  const sign = code.let(i64.shr_s(value, 63));
  return code.let(i64.xor(i64.div_u(i64.xor(value, sign), Number(divisor)), sign));
}

export function floorRemainder(code: Code, dividend: I64, divisor: number | bigint): I64 {
  const value = code.let(dividend);
  return code.let(i64.sub(value, i64.mul(floorDivision(code, value, divisor), divisor)));
}

/** Whether a value is outside `-limit` to `limit`. */
export function exceeds(value: I64, limit: number | bigint): I32 {
  return i64.gt_u(i64.add(value, limit), 2n * BigInt(limit));
}

export function civilOf(code: Code, days: I64): CivilCode {
  const quarterDays = code.let(i64.add(i64.shl(days, 2), 4 * DAY_BIAS + 3));
  const century = code.let(i64.div_u(quarterDays, DAYS_PER_ERA));
  const inCentury = code.let(
    i32.or(i32.wrap_i64(i64.sub(quarterDays, i64.mul(century, DAYS_PER_ERA))), 3),
  );
  const years = code.let(i32.div_u(inCentury, 1461));
  const dayOfYear = code.let(i32.shr_u(i32.sub(inCentury, i32.mul(years, 1461)), 2));
  const sinceMarch = code.let(i32.div_u(i32.add(i32.mul(dayOfYear, 5), 2), 153));
  const nextYear = code.let(i32.ge_u(sinceMarch, 10));
  const centuryStart = i32.sub(i32.mul(i32.wrap_i64(century), 100), YEAR_BIAS);
  return {
    year: code.let(i32.add(centuryStart, i32.add(years, nextYear)), 'year'),
    month: code.let(i32.add(sinceMarch, select(nextYear, i32.const(-9), 3)), 'month'),
    day: code.let(i32.add(i32.sub(dayOfYear, daysSinceMarch(sinceMarch)), 1), 'day'),
  };
}

function daysSinceMarch(months: I32): I32 {
  return i32.div_u(i32.add(i32.mul(months, 153), 2), 5);
}

/** The first day of a month. Month 13 is the next January. */
export function monthStart(code: Code, year: I32, month: Input<'i32'>): I64 {
  const early = code.let(i32.le_u(month, 2));
  const years = code.let(i32.sub(i32.add(year, YEAR_BIAS), early));
  const centuries = code.let(i32.div_u(years, 100));
  const leapDays = i32.add(i32.sub(i32.shr_u(years, 2), centuries), i32.shr_u(centuries, 2));
  const inYear = daysSinceMarch(i32.add(month, select(early, i32.const(9), -3)));
  const wholeYears = i64.mul(i64.extend_i32_u(years), 365);
  return code.let(
    i64.sub(i64.add(wholeYears, i64.extend_i32_u(i32.add(leapDays, inYear))), DAY_BIAS),
  );
}

export function monthEnd(code: Code, year: I32, month: I32): I64 {
  return code.let(i64.sub(monthStart(code, year, i32.add(month, 1)), 1));
}

/** Monday is 0. */
export function weekday(code: Code, days: I64): I64 {
  return floorRemainder(code, i64.add(days, 3), 7);
}

/** The same day of another month, or that month's last day. `months` fits 33 bits. */
export function plusMonths(code: Code, days: I64, months: I64): I64 {
  const start = civilOf(code, days);
  const total = code.let(i64.add(i64.extend_i32_s(i32.sub(start.month, 1)), months));
  const years = floorDivision(code, total, 12);
  const year = code.let(i32.add(start.year, i32.wrap_i64(years)));
  const month = code.let(i32.add(i32.wrap_i64(i64.sub(total, i64.mul(years, 12))), 1));
  const sameDay = code.let(
    i64.add(monthStart(code, year, month), i64.extend_i32_u(i32.sub(start.day, 1))),
  );
  const last = monthEnd(code, year, month);
  return code.let(select(i64.lt_s(sameDay, last), sameDay, last));
}

/** The day of a wall clock reading. */
export function dayOfReading(code: Code, micros: I64): I64 {
  return floorDivision(code, micros, MICROS_PER_DAY);
}
