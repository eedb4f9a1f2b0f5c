import type { Column } from '../../column';
import { asLiteral, invoke, type ColumnOrName } from '../invoke';

/**
 * The windows of that duration that hold the time, each as a row with a struct of `start` and
 * `end`. They begin every `slideDuration`, counted from `startTime` after 1970 in UTC.
 *
 * @example df.groupBy(window('seen', '10 minutes')).count()
 */
export function window(
  timeColumn: ColumnOrName,
  windowDuration: string,
  slideDuration?: string,
  startTime?: string,
): Column {
  return invoke(
    'window',
    timeColumn,
    asLiteral(windowDuration),
    asLiteral(slideDuration ?? windowDuration),
    asLiteral(startTime),
  );
}

/**
 * As a grouping key, the `start` and `end` of each run of rows that come within `gapDuration` of
 * the one before.
 *
 * @example df.groupBy('user', session_window('seen', '30 minutes')).count()
 */
export function session_window(timeColumn: ColumnOrName, gapDuration: Column | string): Column {
  return invoke('session_window', timeColumn, asLiteral(gapDuration));
}

/**
 * The last instant of a window that `window` or `session_window` gave.
 *
 * @example df.select(window_time('window'))
 */
export function window_time(windowColumn: ColumnOrName): Column {
  return invoke('window_time', windowColumn);
}

/**
 * The start of the interval of that size that holds the timestamp, counting from `origin` or 1970.
 *
 * @example df.select(time_bucket(expr('INTERVAL 15 MINUTES'), 'seen'))
 */
export function time_bucket(
  bucket_size: ColumnOrName,
  ts: ColumnOrName,
  origin?: ColumnOrName,
): Column {
  return invoke('time_bucket', bucket_size, ts, origin);
}
