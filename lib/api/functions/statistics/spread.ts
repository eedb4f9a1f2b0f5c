import type { Column } from '../../column';
import { invoke, type ColumnOrName } from '../invoke';

/**
 * The variance of a sample, or NULL for a single value.
 *
 * @example
 * df.groupBy('day').agg(var_samp('price'));
 */
export function var_samp(col: ColumnOrName): Column {
  return invoke('var_samp', col);
}

/**
 * Another name for {@link var_samp}.
 *
 * @example
 * df.groupBy('day').agg(variance('price'));
 */
export function variance(col: ColumnOrName): Column {
  return invoke('variance', col);
}

/**
 * The variance of a whole population.
 *
 * @example
 * df.groupBy('day').agg(var_pop('price'));
 */
export function var_pop(col: ColumnOrName): Column {
  return invoke('var_pop', col);
}

/**
 * The standard deviation of a sample, or NULL for a single value.
 *
 * @example
 * df.groupBy('day').agg(stddev_samp('price'));
 */
export function stddev_samp(col: ColumnOrName): Column {
  return invoke('stddev_samp', col);
}

/**
 * Another name for {@link stddev_samp}.
 *
 * @example
 * df.groupBy('day').agg(stddev('price'));
 */
export function stddev(col: ColumnOrName): Column {
  return invoke('stddev', col);
}

/**
 * Another name for {@link stddev_samp}.
 *
 * @example
 * df.groupBy('day').agg(std('price'));
 */
export function std(col: ColumnOrName): Column {
  return invoke('std', col);
}

/**
 * The standard deviation of a whole population.
 *
 * @example
 * df.groupBy('day').agg(stddev_pop('price'));
 */
export function stddev_pop(col: ColumnOrName): Column {
  return invoke('stddev_pop', col);
}

/**
 * How lopsided the values are, or NULL if all are equal.
 *
 * @example
 * df.groupBy('day').agg(skewness('price'));
 */
export function skewness(col: ColumnOrName): Column {
  return invoke('skewness', col);
}

/**
 * How much heavier the tails are than those of a normal distribution.
 *
 * @example
 * df.groupBy('day').agg(kurtosis('price'));
 */
export function kurtosis(col: ColumnOrName): Column {
  return invoke('kurtosis', col);
}

/**
 * The values multiplied together, as a DOUBLE.
 *
 * @example
 * df.groupBy('day').agg(product('price'));
 */
export function product(col: ColumnOrName): Column {
  return invoke('product', col);
}
