import type { Column } from '../../column';
import { invoke, type ColumnOrName } from '../invoke';

/**
 * The days since 1 January 1970.
 *
 * @example df.select(unix_date('ordered'))
 */
export function unix_date(col: ColumnOrName): Column {
  return invoke('unix_date', col);
}

/**
 * The date that many days after 1 January 1970.
 *
 * @example df.select(date_from_unix_date('days'))
 */
export function date_from_unix_date(days: ColumnOrName): Column {
  return invoke('date_from_unix_date', days);
}

/**
 * The whole seconds since the start of 1970 in UTC.
 *
 * @example df.select(unix_seconds('seen'))
 */
export function unix_seconds(col: ColumnOrName): Column {
  return invoke('unix_seconds', col);
}

/**
 * The timestamp that many seconds after the start of 1970 in UTC.
 *
 * @example df.select(timestamp_seconds('seconds'))
 */
export function timestamp_seconds(col: ColumnOrName): Column {
  return invoke('timestamp_seconds', col);
}

/**
 * The whole milliseconds since the start of 1970 in UTC.
 *
 * @example df.select(unix_millis('seen'))
 */
export function unix_millis(col: ColumnOrName): Column {
  return invoke('unix_millis', col);
}

/**
 * The timestamp that many milliseconds after the start of 1970 in UTC.
 *
 * @example df.select(timestamp_millis('millis'))
 */
export function timestamp_millis(col: ColumnOrName): Column {
  return invoke('timestamp_millis', col);
}

/**
 * The whole microseconds since the start of 1970 in UTC.
 *
 * @example df.select(unix_micros('seen'))
 */
export function unix_micros(col: ColumnOrName): Column {
  return invoke('unix_micros', col);
}

/**
 * The timestamp that many microseconds after the start of 1970 in UTC.
 *
 * @example df.select(timestamp_micros('micros'))
 */
export function timestamp_micros(col: ColumnOrName): Column {
  return invoke('timestamp_micros', col);
}

/**
 * The nanoseconds since the start of 1970 in UTC, of a result of {@link timestamp_nanos}.
 *
 * @example df.select(unix_nanos(date_trunc('second', timestamp_nanos('nanos'))))
 */
export function unix_nanos(col: ColumnOrName): Column {
  return invoke('unix_nanos', col);
}

/**
 * The timestamp that many nanoseconds after the start of 1970 in UTC. Cast it before it is shown,
 * collected or written.
 *
 * @example df.select(timestamp_nanos('nanos').cast('timestamp'))
 */
export function timestamp_nanos(col: ColumnOrName): Column {
  return invoke('timestamp_nanos', col);
}
