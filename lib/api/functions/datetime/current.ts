import type { Column } from '../../column';
import { invoke } from '../invoke';

/**
 * The date in the session's time zone when the query started.
 *
 * @example df.filter(col('due').lt(current_date()))
 */
export function current_date(): Column {
  return invoke('current_date');
}

/**
 * The same as `current_date`.
 *
 * @example df.select(curdate())
 */
export function curdate(): Column {
  return invoke('curdate');
}

/**
 * When the query started.
 *
 * @example df.withColumn('loaded', current_timestamp())
 */
export function current_timestamp(): Column {
  return invoke('current_timestamp');
}

/**
 * The same as `current_timestamp`.
 *
 * @example df.select(now())
 */
export function now(): Column {
  return invoke('now');
}

/**
 * What the clocks of the session's time zone read when the query started.
 *
 * @example df.select(localtimestamp())
 */
export function localtimestamp(): Column {
  return invoke('localtimestamp');
}

/**
 * The session's time zone.
 *
 * @example df.select(current_timezone())
 */
export function current_timezone(): Column {
  return invoke('current_timezone');
}
