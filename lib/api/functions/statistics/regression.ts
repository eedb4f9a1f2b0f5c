import type { Column } from '../../column';
import { invoke, type ColumnOrName } from '../invoke';

/**
 * Pearson's correlation, or NULL if either column never changes.
 *
 * @example
 * df.groupBy('day').agg(corr('sales', 'price'));
 */
export function corr(col1: ColumnOrName, col2: ColumnOrName): Column {
  return invoke('corr', col1, col2);
}

/**
 * The covariance of a whole population.
 *
 * @example
 * df.groupBy('day').agg(covar_pop('sales', 'price'));
 */
export function covar_pop(col1: ColumnOrName, col2: ColumnOrName): Column {
  return invoke('covar_pop', col1, col2);
}

/**
 * The covariance of a sample, or NULL for a single pair.
 *
 * @example
 * df.groupBy('day').agg(covar_samp('sales', 'price'));
 */
export function covar_samp(col1: ColumnOrName, col2: ColumnOrName): Column {
  return invoke('covar_samp', col1, col2);
}

/**
 * The number of pairs with no NULL.
 *
 * @example
 * df.groupBy('day').agg(regr_count('sales', 'price'));
 */
export function regr_count(y: ColumnOrName, x: ColumnOrName): Column {
  return invoke('regr_count', y, x);
}

/**
 * The mean of `x` over the pairs with no NULL.
 *
 * @example
 * df.groupBy('day').agg(regr_avgx('sales', 'price'));
 */
export function regr_avgx(y: ColumnOrName, x: ColumnOrName): Column {
  return invoke('regr_avgx', y, x);
}

/**
 * The mean of `y` over the pairs with no NULL.
 *
 * @example
 * df.groupBy('day').agg(regr_avgy('sales', 'price'));
 */
export function regr_avgy(y: ColumnOrName, x: ColumnOrName): Column {
  return invoke('regr_avgy', y, x);
}

/**
 * The slope of the least-squares line.
 *
 * @example
 * df.groupBy('day').agg(regr_slope('sales', 'price'));
 */
export function regr_slope(y: ColumnOrName, x: ColumnOrName): Column {
  return invoke('regr_slope', y, x);
}

/**
 * The `y` of the least-squares line where `x` is 0.
 *
 * @example
 * df.groupBy('day').agg(regr_intercept('sales', 'price'));
 */
export function regr_intercept(y: ColumnOrName, x: ColumnOrName): Column {
  return invoke('regr_intercept', y, x);
}

/**
 * The share of the variance of `y` that the least-squares line explains.
 *
 * @example
 * df.groupBy('day').agg(regr_r2('sales', 'price'));
 */
export function regr_r2(y: ColumnOrName, x: ColumnOrName): Column {
  return invoke('regr_r2', y, x);
}

/**
 * The sum of the squared deviations of `x`.
 *
 * @example
 * df.groupBy('day').agg(regr_sxx('sales', 'price'));
 */
export function regr_sxx(y: ColumnOrName, x: ColumnOrName): Column {
  return invoke('regr_sxx', y, x);
}

/**
 * The sum of the squared deviations of `y`.
 *
 * @example
 * df.groupBy('day').agg(regr_syy('sales', 'price'));
 */
export function regr_syy(y: ColumnOrName, x: ColumnOrName): Column {
  return invoke('regr_syy', y, x);
}

/**
 * The sum of the products of the deviations of `x` and `y`.
 *
 * @example
 * df.groupBy('day').agg(regr_sxy('sales', 'price'));
 */
export function regr_sxy(y: ColumnOrName, x: ColumnOrName): Column {
  return invoke('regr_sxy', y, x);
}
