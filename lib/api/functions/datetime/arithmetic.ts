import type { Column } from '../../column';
import { asLiteral, invoke, type ColumnOrName } from '../invoke';

/**
 * The date that many days later.
 *
 * @example df.select(date_add('ordered', 30))
 */
export function date_add(start: ColumnOrName, days: ColumnOrName | number): Column {
  return invoke('date_add', start, days);
}

/**
 * The same as `date_add`.
 *
 * @example df.select(dateadd('ordered', 30))
 */
export function dateadd(start: ColumnOrName, days: ColumnOrName | number): Column {
  return invoke('dateadd', start, days);
}

/**
 * The date that many days earlier.
 *
 * @example df.select(date_sub('due', 7))
 */
export function date_sub(start: ColumnOrName, days: ColumnOrName | number): Column {
  return invoke('date_sub', start, days);
}

/**
 * The number of days from `start` to `end`.
 *
 * @example df.select(datediff('shipped', 'ordered'))
 */
export function datediff(end: ColumnOrName, start: ColumnOrName): Column {
  return invoke('datediff', end, start);
}

/**
 * The same as `datediff`.
 *
 * @example df.select(date_diff('shipped', 'ordered'))
 */
export function date_diff(end: ColumnOrName, start: ColumnOrName): Column {
  return invoke('date_diff', end, start);
}

/**
 * The same day that many months later, or the last day of a month that is too short.
 *
 * @example df.select(add_months('ordered', 6))
 */
export function add_months(start: ColumnOrName, months: ColumnOrName | number): Column {
  return invoke('add_months', start, months);
}

/**
 * The months from `date2` to `date1`, with 31 days to a part of one, rounded to 8 places unless
 * `roundOff` is false.
 *
 * @example df.select(months_between('left', 'joined'))
 */
export function months_between(
  date1: ColumnOrName,
  date2: ColumnOrName,
  roundOff?: boolean,
): Column {
  return invoke('months_between', date1, date2, roundOff);
}

/**
 * The last day of the date's month.
 *
 * @example df.select(last_day('ordered'))
 */
export function last_day(date: ColumnOrName): Column {
  return invoke('last_day', date);
}

/**
 * The first later date on that day of the week, named in full or by 2 or 3 letters.
 *
 * @example df.select(next_day('ordered', 'Mon'))
 */
export function next_day(date: ColumnOrName, dayOfWeek: Column | string): Column {
  return invoke('next_day', date, asLiteral(dayOfWeek));
}

/**
 * The timestamp that many units later. Units run from `YEAR` down to `MICROSECOND`.
 *
 * @example df.select(timestamp_add('HOUR', 12, 'seen'))
 */
export function timestamp_add(
  unit: string,
  quantity: ColumnOrName | number,
  ts: ColumnOrName,
): Column {
  return invoke('timestampadd', asLiteral(unit), quantity, ts);
}

/**
 * The whole units from `start` to `end`, by the wall clock.
 *
 * @example df.select(timestamp_diff('MINUTE', 'opened', 'closed'))
 */
export function timestamp_diff(unit: string, start: ColumnOrName, end: ColumnOrName): Column {
  return invoke('timestampdiff', asLiteral(unit), start, end);
}

/**
 * Moves a timestamp forward by the zone's offset from UTC.
 *
 * @example df.select(from_utc_timestamp('seen', 'Europe/Oslo'))
 */
export function from_utc_timestamp(timestamp: ColumnOrName, tz: Column | string): Column {
  return invoke('from_utc_timestamp', timestamp, asLiteral(tz));
}

/**
 * Moves a timestamp back by the zone's offset from UTC.
 *
 * @example df.select(to_utc_timestamp('seen', 'Europe/Oslo'))
 */
export function to_utc_timestamp(timestamp: ColumnOrName, tz: Column | string): Column {
  return invoke('to_utc_timestamp', timestamp, asLiteral(tz));
}

/**
 * Turns a clock reading in one zone into that in another. A null `sourceTz` is the session's zone.
 *
 * @example df.select(convert_timezone(lit('Europe/Oslo'), lit('Asia/Tokyo'), 'departure'))
 */
export function convert_timezone(
  sourceTz: ColumnOrName | null | undefined,
  targetTz: ColumnOrName,
  sourceTs: ColumnOrName,
): Column {
  return invoke('convert_timezone', sourceTz ?? invoke('current_timezone'), targetTz, sourceTs);
}
