import type { Column } from '../column';
import { invoke, invokeWith, type ColumnOrName } from './invoke';

/**
 * The number of values that are not NULL, or with `'*'` of rows.
 *
 * @example
 * df.groupBy('day').agg(count('*'));
 */
export function count(col: ColumnOrName): Column {
  return invoke('count', col);
}

/**
 * The number of distinct values, or combinations of them, with no NULL.
 *
 * @example
 * df.groupBy('day').agg(count_distinct('user'));
 */
export function count_distinct(col: ColumnOrName, ...cols: ColumnOrName[]): Column {
  return invokeWith('count', { distinct: true }, col, ...cols);
}

/**
 * Another name for {@link count_distinct}.
 *
 * @example
 * df.groupBy('day').agg(countDistinct('user'));
 */
export function countDistinct(col: ColumnOrName, ...cols: ColumnOrName[]): Column {
  return count_distinct(col, ...cols);
}

/**
 * The number of rows where a condition is true.
 *
 * @example
 * df.groupBy('day').agg(count_if(col('flags').bitwiseAND(4).neq(0)));
 */
export function count_if(col: ColumnOrName): Column {
  return invoke('count_if', col);
}

/**
 * The total of the numbers or intervals in a group, or NULL if there are none.
 *
 * @example
 * df.groupBy('day').agg(sum('price'));
 */
export function sum(col: ColumnOrName): Column {
  return invoke('sum', col);
}

/**
 * The total of the distinct values in a group.
 *
 * @example
 * df.groupBy('day').agg(sum_distinct('price'));
 */
export function sum_distinct(col: ColumnOrName): Column {
  return invokeWith('sum', { distinct: true }, col);
}

/**
 * Like {@link sum}, but NULL where the total overflows.
 *
 * @example
 * df.groupBy('day').agg(try_sum('bytes'));
 */
export function try_sum(col: ColumnOrName): Column {
  return invoke('try_sum', col);
}

/**
 * The mean of the numbers or intervals in a group, or NULL if there are none.
 *
 * @example
 * df.groupBy('day').agg(avg('price'));
 */
export function avg(col: ColumnOrName): Column {
  return invoke('avg', col);
}

/**
 * Another name for {@link avg}.
 *
 * @example
 * df.groupBy('day').agg(mean('price'));
 */
export function mean(col: ColumnOrName): Column {
  return avg(col);
}

/**
 * Like {@link avg}, but NULL where the total or the mean overflows.
 *
 * @example
 * df.groupBy('day').agg(try_avg('price'));
 */
export function try_avg(col: ColumnOrName): Column {
  return invoke('try_avg', col);
}

/**
 * The smallest value in a group that is not NULL.
 *
 * @example
 * df.groupBy('day').agg(min('price'));
 */
export function min(col: ColumnOrName): Column {
  return invoke('min', col);
}

/**
 * The largest value in a group that is not NULL.
 *
 * @example
 * df.groupBy('day').agg(max('price'));
 */
export function max(col: ColumnOrName): Column {
  return invoke('max', col);
}

/**
 * The value in a group's first row, or its first value that is not NULL.
 *
 * @example
 * df.groupBy('day').agg(first('status', true));
 */
export function first(col: ColumnOrName, ignoreNulls?: boolean | Column): Column {
  return invoke('first', col, ignoreNulls);
}

/**
 * Another name for {@link first}.
 *
 * @example
 * df.groupBy('day').agg(first_value('status', true));
 */
export function first_value(col: ColumnOrName, ignoreNulls?: boolean | Column): Column {
  return invoke('first_value', col, ignoreNulls);
}

/**
 * The value in a group's last row, or its last value that is not NULL.
 *
 * @example
 * df.groupBy('day').agg(last('status', true));
 */
export function last(col: ColumnOrName, ignoreNulls?: boolean | Column): Column {
  return invoke('last', col, ignoreNulls);
}

/**
 * Another name for {@link last}.
 *
 * @example
 * df.groupBy('day').agg(last_value('status', true));
 */
export function last_value(col: ColumnOrName, ignoreNulls?: boolean | Column): Column {
  return invoke('last_value', col, ignoreNulls);
}

/**
 * The value in some row of a group.
 *
 * @example
 * df.groupBy('day').agg(any_value('status', true));
 */
export function any_value(col: ColumnOrName, ignoreNulls?: boolean | Column): Column {
  return invoke('any_value', col, ignoreNulls);
}

/**
 * Whether a condition is true for every row of a group where it is not NULL.
 *
 * @example
 * df.groupBy('day').agg(bool_and('paid'));
 */
export function bool_and(col: ColumnOrName): Column {
  return invoke('bool_and', col);
}

/**
 * Another name for {@link bool_and}.
 *
 * @example
 * df.groupBy('day').agg(every('paid'));
 */
export function every(col: ColumnOrName): Column {
  return invoke('every', col);
}

/**
 * Whether a condition is true for any row of a group.
 *
 * @example
 * df.groupBy('day').agg(bool_or('late'));
 */
export function bool_or(col: ColumnOrName): Column {
  return invoke('bool_or', col);
}

/**
 * Another name for {@link bool_or}.
 *
 * @example
 * df.groupBy('day').agg(some('late'));
 */
export function some(col: ColumnOrName): Column {
  return invoke('some', col);
}

/**
 * Another name for {@link bool_or}.
 *
 * @example
 * df.groupBy('day').agg(any('late'));
 */
export function any(col: ColumnOrName): Column {
  return invoke('any', col);
}
