import type { Column } from '../../column';
import { invoke, type ColumnOrName } from '../invoke';

/**
 * The date with these fields.
 *
 * @example df.select(make_date('year', 'month', 1))
 */
export function make_date(
  year: ColumnOrName | number,
  month: ColumnOrName | number,
  day: ColumnOrName | number,
): Column {
  return invoke('make_date', year, month, day);
}

/**
 * The timestamp with these fields.
 *
 * @example df.select(make_timestamp('year', 'month', 'day', 12, 0, 0))
 */
export function make_timestamp(
  years: ColumnOrName | number,
  months: ColumnOrName | number,
  days: ColumnOrName | number,
  hours: ColumnOrName | number,
  mins: ColumnOrName | number,
  secs: ColumnOrName | number,
  timezone?: ColumnOrName,
): Column {
  return invoke('make_timestamp', years, months, days, hours, mins, secs, timezone);
}

/**
 * The timestamp with these fields, or NULL if there is none.
 *
 * @example df.select(try_make_timestamp('year', 'month', 'day', 12, 0, 0))
 */
export function try_make_timestamp(
  years: ColumnOrName | number,
  months: ColumnOrName | number,
  days: ColumnOrName | number,
  hours: ColumnOrName | number,
  mins: ColumnOrName | number,
  secs: ColumnOrName | number,
  timezone?: ColumnOrName,
): Column {
  return invoke('try_make_timestamp', years, months, days, hours, mins, secs, timezone);
}

/**
 * The instant with these fields.
 *
 * @example df.select(make_timestamp_ltz('year', 'month', 'day', 12, 0, 0))
 */
export function make_timestamp_ltz(
  years: ColumnOrName | number,
  months: ColumnOrName | number,
  days: ColumnOrName | number,
  hours: ColumnOrName | number,
  mins: ColumnOrName | number,
  secs: ColumnOrName | number,
  timezone?: ColumnOrName,
): Column {
  return invoke('make_timestamp_ltz', years, months, days, hours, mins, secs, timezone);
}

/**
 * The instant with these fields, or NULL if there is none.
 *
 * @example df.select(try_make_timestamp_ltz('year', 'month', 'day', 12, 0, 0))
 */
export function try_make_timestamp_ltz(
  years: ColumnOrName | number,
  months: ColumnOrName | number,
  days: ColumnOrName | number,
  hours: ColumnOrName | number,
  mins: ColumnOrName | number,
  secs: ColumnOrName | number,
  timezone?: ColumnOrName,
): Column {
  return invoke('try_make_timestamp_ltz', years, months, days, hours, mins, secs, timezone);
}

/**
 * The wall clock time with these fields.
 *
 * @example df.select(make_timestamp_ntz('year', 'month', 'day', 12, 0, 0))
 */
export function make_timestamp_ntz(
  years: ColumnOrName | number,
  months: ColumnOrName | number,
  days: ColumnOrName | number,
  hours: ColumnOrName | number,
  mins: ColumnOrName | number,
  secs: ColumnOrName | number,
): Column {
  return invoke('make_timestamp_ntz', years, months, days, hours, mins, secs);
}

/**
 * The wall clock time with these fields, or NULL if there is none.
 *
 * @example df.select(try_make_timestamp_ntz('year', 'month', 'day', 12, 0, 0))
 */
export function try_make_timestamp_ntz(
  years: ColumnOrName | number,
  months: ColumnOrName | number,
  days: ColumnOrName | number,
  hours: ColumnOrName | number,
  mins: ColumnOrName | number,
  secs: ColumnOrName | number,
): Column {
  return invoke('try_make_timestamp_ntz', years, months, days, hours, mins, secs);
}

/**
 * A calendar interval, which keeps months, days and time apart.
 *
 * @example df.select(make_interval(0, 'months', 0, 'days'))
 */
export function make_interval(
  years: ColumnOrName | number = 0,
  months: ColumnOrName | number = 0,
  weeks: ColumnOrName | number = 0,
  days: ColumnOrName | number = 0,
  hours: ColumnOrName | number = 0,
  mins: ColumnOrName | number = 0,
  secs: ColumnOrName | number = 0,
): Column {
  return invoke('make_interval', years, months, weeks, days, hours, mins, secs);
}

/**
 * `make_interval`, with NULL for one that is too long.
 *
 * @example df.select(try_make_interval('years'))
 */
export function try_make_interval(
  years: ColumnOrName | number = 0,
  months: ColumnOrName | number = 0,
  weeks: ColumnOrName | number = 0,
  days: ColumnOrName | number = 0,
  hours: ColumnOrName | number = 0,
  mins: ColumnOrName | number = 0,
  secs: ColumnOrName | number = 0,
): Column {
  return invoke('try_make_interval', years, months, weeks, days, hours, mins, secs);
}

/**
 * A day-time interval.
 *
 * @example df.select(make_dt_interval('days', 12))
 */
export function make_dt_interval(
  days: ColumnOrName | number = 0,
  hours: ColumnOrName | number = 0,
  mins: ColumnOrName | number = 0,
  secs: ColumnOrName | number = 0,
): Column {
  return invoke('make_dt_interval', days, hours, mins, secs);
}

/**
 * A year-month interval.
 *
 * @example df.select(make_ym_interval(1, 'months'))
 */
export function make_ym_interval(
  years: ColumnOrName | number = 0,
  months: ColumnOrName | number = 0,
): Column {
  return invoke('make_ym_interval', years, months);
}
