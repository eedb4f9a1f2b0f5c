import type { Column } from '../../column';
import { invoke, type ColumnOrName } from '../invoke';

/**
 * The middle value, or the mean of the two in the middle.
 *
 * @example
 * df.groupBy('day').agg(median('price'));
 */
export function median(col: ColumnOrName): Column {
  return invoke('median', col);
}

/**
 * The exact, interpolated percentile for a fraction from 0 to 1, or for each in an array.
 *
 * @example
 * df.groupBy('day').agg(percentile('price', [0.5, 0.99]));
 */
export function percentile(
  col: ColumnOrName,
  percentage: Column | number | readonly number[],
  frequency?: Column | number,
): Column {
  return invoke('percentile', col, percentage, frequency);
}

/**
 * A value whose rank is within `1 / accuracy` of the percentile. The default is 10,000.
 *
 * @example
 * df.groupBy('day').agg(percentile_approx('price', 0.99));
 */
export function percentile_approx(
  col: ColumnOrName,
  percentage: Column | number | readonly number[],
  accuracy?: Column | number,
): Column {
  return invoke('percentile_approx', col, percentage, accuracy);
}

/**
 * Another name for {@link percentile_approx}.
 *
 * @example
 * df.groupBy('day').agg(approx_percentile('price', 0.99));
 */
export function approx_percentile(
  col: ColumnOrName,
  percentage: Column | number | readonly number[],
  accuracy?: Column | number,
): Column {
  return invoke('approx_percentile', col, percentage, accuracy);
}

/**
 * The most frequent value. Of several it is any, or with `deterministic` the least.
 *
 * @example
 * df.groupBy('day').agg(mode('price'));
 */
export function mode(col: ColumnOrName, deterministic?: boolean): Column {
  return invoke('mode', col, deterministic);
}

/**
 * An approximate histogram, as structs of a centre `x` and a height `y`.
 *
 * @example
 * df.groupBy('day').agg(histogram_numeric('price', 20));
 */
export function histogram_numeric(col: ColumnOrName, nBins: Column | number): Column {
  return invoke('histogram_numeric', col, nBins);
}

/**
 * An estimate of the number of distinct values, with a relative error `rsd` of 0.05 by default.
 *
 * @example
 * df.groupBy('day').agg(approx_count_distinct('user'));
 */
export function approx_count_distinct(col: ColumnOrName, rsd?: number): Column {
  return invoke('approx_count_distinct', col, rsd);
}

/**
 * The value in the row where `ord` is greatest, or an array of those in the top `k` rows.
 *
 * @example
 * df.groupBy('day').agg(max_by('name', 'price'));
 */
export function max_by(col: ColumnOrName, ord: ColumnOrName, k?: number): Column {
  return invoke('max_by', col, ord, k);
}

/**
 * The value in the row where `ord` is least, or an array of those in the bottom `k` rows.
 *
 * @example
 * df.groupBy('day').agg(min_by('name', 'price'));
 */
export function min_by(col: ColumnOrName, ord: ColumnOrName, k?: number): Column {
  return invoke('min_by', col, ord, k);
}
