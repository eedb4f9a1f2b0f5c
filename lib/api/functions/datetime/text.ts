import type { Column } from '../../column';
import { asLiteral, invoke, type ColumnOrName } from '../invoke';

/**
 * A date or timestamp as text, by a Java datetime pattern.
 *
 * @example df.select(date_format('ordered', 'd MMM y'))
 */
export function date_format(date: ColumnOrName, format: Column | string): Column {
  return invoke('date_format', date, asLiteral(format));
}

/**
 * The time that many seconds after 1970 as text, by default as `yyyy-MM-dd HH:mm:ss`.
 *
 * @example df.select(from_unixtime('seconds', 'HH:mm'))
 */
export function from_unixtime(timestamp: ColumnOrName, format?: Column | string): Column {
  return invoke('from_unixtime', timestamp, asLiteral(format));
}

/**
 * Reads a date, by a Java datetime pattern or as a cast does.
 *
 * @example df.select(to_date('text', 'dd/MM/yyyy'))
 */
export function to_date(col: ColumnOrName, format?: Column | string): Column {
  return invoke('to_date', col, asLiteral(format));
}

/**
 * `to_date`, with NULL for a text that cannot be read.
 *
 * @example df.select(try_to_date('text', 'dd/MM/yyyy'))
 */
export function try_to_date(col: ColumnOrName, format?: Column | string): Column {
  return invoke('try_to_date', col, asLiteral(format));
}

/**
 * Reads a timestamp, by a Java datetime pattern or as a cast does.
 *
 * @example df.select(to_timestamp('text', 'dd/MM/yyyy HH:mm'))
 */
export function to_timestamp(col: ColumnOrName, format?: Column | string): Column {
  return invoke('to_timestamp', col, asLiteral(format));
}

/**
 * `to_timestamp`, with NULL for a text that cannot be read. A string as `format` names a column.
 *
 * @example df.select(try_to_timestamp('text', lit('dd/MM/yyyy HH:mm')))
 */
export function try_to_timestamp(col: ColumnOrName, format?: ColumnOrName): Column {
  return invoke('try_to_timestamp', col, format);
}

/**
 * Reads an instant, in the session's time zone unless the text has its own.
 *
 * @example df.select(to_timestamp_ltz('text', lit('yyyy-MM-dd HH:mmXXX')))
 */
export function to_timestamp_ltz(timestamp: ColumnOrName, format?: ColumnOrName): Column {
  return invoke('to_timestamp_ltz', timestamp, format);
}

/**
 * Reads a wall clock time, ignoring any zone in the text.
 *
 * @example df.select(to_timestamp_ntz('text', lit('yyyy-MM-dd HH:mm')))
 */
export function to_timestamp_ntz(timestamp: ColumnOrName, format?: ColumnOrName): Column {
  return invoke('to_timestamp_ntz', timestamp, format);
}

/**
 * The seconds from 1970 to a text, date or timestamp, or to now.
 *
 * @example df.select(unix_timestamp('text', 'dd/MM/yyyy'))
 */
export function unix_timestamp(timestamp?: ColumnOrName, format?: Column | string): Column {
  return invoke('unix_timestamp', timestamp, asLiteral(format));
}

/**
 * The seconds from 1970 to a text, date or timestamp. A string as `format` names a column.
 *
 * @example df.select(to_unix_timestamp('text', lit('dd/MM/yyyy')))
 */
export function to_unix_timestamp(timestamp: ColumnOrName, format?: ColumnOrName): Column {
  return invoke('to_unix_timestamp', timestamp, format);
}
