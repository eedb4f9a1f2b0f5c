import type { Column } from '../column';
import { asLiteral, invoke, invokeWith, type ColumnOrLiteral, type ColumnOrName } from './invoke';

/**
 * A row's position in its partition, from 1.
 *
 * @example
 * df.select(row_number().over(Window.orderBy('score')));
 */
export function row_number(): Column {
  return invoke('row_number');
}

/**
 * One more than the number of rows that sort before a row, so ties leave gaps.
 *
 * @example
 * df.select(rank().over(Window.orderBy('score')));
 */
export function rank(): Column {
  return invoke('rank');
}

/**
 * One more than the number of distinct keys that sort before a row.
 *
 * @example
 * df.select(dense_rank().over(Window.orderBy('score')));
 */
export function dense_rank(): Column {
  return invoke('dense_rank');
}

/**
 * The share of the other rows in the partition that sort before a row.
 *
 * @example
 * df.select(percent_rank().over(Window.orderBy('score')));
 */
export function percent_rank(): Column {
  return invoke('percent_rank');
}

/**
 * The share of the rows in the partition that do not sort after a row.
 *
 * @example
 * df.select(cume_dist().over(Window.orderBy('score')));
 */
export function cume_dist(): Column {
  return invoke('cume_dist');
}

/**
 * A row's bucket, from 1, when its partition is cut into `n` nearly equal ones.
 *
 * @example
 * df.select(ntile(4).over(Window.orderBy('score')));
 */
export function ntile(n: number): Column {
  return invoke('ntile', n);
}

/**
 * The value `offset` rows earlier in the partition, or `otherwise` if there is no such row.
 *
 * @example
 * df.select(lag('score').over(Window.orderBy('score')));
 */
export function lag(
  col: ColumnOrName,
  offset = 1,
  otherwise?: ColumnOrLiteral,
  ignoreNulls?: boolean,
): Column {
  return invokeWith('lag', { ignoreNulls }, col, offset, asLiteral(otherwise));
}

/**
 * The value `offset` rows later in the partition, or `otherwise` if there is no such row.
 *
 * @example
 * df.select(lead('score').over(Window.orderBy('score')));
 */
export function lead(
  col: ColumnOrName,
  offset = 1,
  otherwise?: ColumnOrLiteral,
  ignoreNulls?: boolean,
): Column {
  return invokeWith('lead', { ignoreNulls }, col, offset, asLiteral(otherwise));
}

/**
 * The value in the nth row of the frame, from 1, or NULL if the frame is shorter.
 *
 * @example
 * df.select(nth_value('name', 2).over(Window.orderBy('score')));
 */
export function nth_value(col: ColumnOrName, offset: number, ignoreNulls?: boolean): Column {
  return invokeWith('nth_value', { ignoreNulls }, col, offset);
}

/**
 * How much a cumulative counter rose since the row before, or NULL where it was reset.
 *
 * @example
 * df.select(counter_diff('requests').over(Window.orderBy('time')));
 */
export function counter_diff(value: ColumnOrName, startTime?: ColumnOrName): Column {
  return invoke('counter_diff', value, startTime);
}
