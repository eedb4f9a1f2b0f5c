import type { Column } from '../../column';
import { asLiteral, invoke, type ColumnOrName } from '../invoke';

/**
 * The year.
 *
 * @example df.select(year('ordered'))
 */
export function year(col: ColumnOrName): Column {
  return invoke('year', col);
}

/**
 * The quarter of the year, from 1 to 4.
 *
 * @example df.select(quarter('ordered'))
 */
export function quarter(col: ColumnOrName): Column {
  return invoke('quarter', col);
}

/**
 * The month, from 1 to 12.
 *
 * @example df.select(month('ordered'))
 */
export function month(col: ColumnOrName): Column {
  return invoke('month', col);
}

/**
 * The month, in three letters.
 *
 * @example df.select(monthname('ordered'))
 */
export function monthname(col: ColumnOrName): Column {
  return invoke('monthname', col);
}

/**
 * The ISO week: weeks start on Monday, and week 1 has the first Thursday.
 *
 * @example df.select(weekofyear('ordered'))
 */
export function weekofyear(col: ColumnOrName): Column {
  return invoke('weekofyear', col);
}

/**
 * The day of the year, from 1.
 *
 * @example df.select(dayofyear('ordered'))
 */
export function dayofyear(col: ColumnOrName): Column {
  return invoke('dayofyear', col);
}

/**
 * The day of the month.
 *
 * @example df.select(dayofmonth('ordered'))
 */
export function dayofmonth(col: ColumnOrName): Column {
  return invoke('dayofmonth', col);
}

/**
 * The same as `dayofmonth`.
 *
 * @example df.select(day('ordered'))
 */
export function day(col: ColumnOrName): Column {
  return invoke('day', col);
}

/**
 * The day of the week, from 1 for Sunday to 7 for Saturday.
 *
 * @example df.select(dayofweek('ordered'))
 */
export function dayofweek(col: ColumnOrName): Column {
  return invoke('dayofweek', col);
}

/**
 * The day of the week, from 0 for Monday to 6 for Sunday.
 *
 * @example df.select(weekday('ordered'))
 */
export function weekday(col: ColumnOrName): Column {
  return invoke('weekday', col);
}

/**
 * The day of the week, in three letters.
 *
 * @example df.select(dayname('ordered'))
 */
export function dayname(col: ColumnOrName): Column {
  return invoke('dayname', col);
}

/**
 * The hour, from 0 to 23.
 *
 * @example df.select(hour('seen'))
 */
export function hour(col: ColumnOrName): Column {
  return invoke('hour', col);
}

/**
 * The minute, from 0 to 59.
 *
 * @example df.select(minute('seen'))
 */
export function minute(col: ColumnOrName): Column {
  return invoke('minute', col);
}

/**
 * The whole second, from 0 to 59.
 *
 * @example df.select(second('seen'))
 */
export function second(col: ColumnOrName): Column {
  return invoke('second', col);
}

/**
 * A field of a date, timestamp or interval, such as `YEAR`, `DOY` or `SECOND`.
 *
 * @example df.select(extract(lit('DOY'), 'ordered'))
 */
export function extract(field: Column | string, source: ColumnOrName): Column {
  return invoke('extract', asLiteral(field), source);
}

/**
 * The same as `extract`.
 *
 * @example df.select(date_part(lit('HOUR'), 'seen'))
 */
export function date_part(field: Column | string, source: ColumnOrName): Column {
  return invoke('date_part', asLiteral(field), source);
}

/**
 * The same as `extract`.
 *
 * @example df.select(datepart(lit('HOUR'), 'seen'))
 */
export function datepart(field: Column | string, source: ColumnOrName): Column {
  return invoke('datepart', asLiteral(field), source);
}

/**
 * The first day of the date's `year`, `quarter`, `month` or `week`. NULL for any other unit.
 *
 * @example df.select(trunc('ordered', 'month'))
 */
export function trunc(date: ColumnOrName, format: Column | string): Column {
  return invoke('trunc', date, asLiteral(format));
}

/**
 * The start of the timestamp's unit, from `year` down to `microsecond`. NULL for an unknown unit.
 *
 * @example df.select(date_trunc('hour', 'seen'))
 */
export function date_trunc(format: Column | string, timestamp: ColumnOrName): Column {
  return invoke('date_trunc', asLiteral(format), timestamp);
}
