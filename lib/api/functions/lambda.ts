import type { Column } from '../column';
import { invoke, lambda, type ColumnOrName } from './invoke';

/**
 * An array of the result of `f` for each element. The index counts from 0.
 *
 * @example
 * df.select(transform('scores', (x) => x.multiply(2)));
 */
export function transform(
  col: ColumnOrName,
  f: (element: Column, index: Column) => Column,
): Column {
  return invoke('transform', col, lambda(f));
}

/**
 * The elements for which `f` is true. The index counts from 0.
 *
 * @example
 * df.select(filter('scores', (x) => x.gt(0)));
 */
export function filter(col: ColumnOrName, f: (element: Column, index: Column) => Column): Column {
  return invoke('filter', col, lambda(f));
}

/**
 * Whether `f` is true for some element.
 *
 * @example
 * df.select(exists('scores', (x) => x.gt(90)));
 */
export function exists(col: ColumnOrName, f: (element: Column) => Column): Column {
  return invoke('exists', col, lambda(f));
}

/**
 * Whether `f` is true for every element.
 *
 * @example
 * df.select(forall('scores', (x) => x.gt(0)));
 */
export function forall(col: ColumnOrName, f: (element: Column) => Column): Column {
  return invoke('forall', col, lambda(f));
}

/**
 * Folds the elements into one value. `merge` must give the type of `initialValue`.
 *
 * @example
 * df.select(aggregate('scores', lit(0), (sum, x) => sum.plus(x)));
 */
export function aggregate(
  col: ColumnOrName,
  initialValue: ColumnOrName,
  merge: (state: Column, element: Column) => Column,
  finish?: (state: Column) => Column,
): Column {
  return invoke('aggregate', col, initialValue, lambda(merge), finish && lambda(finish));
}

/**
 * Another name for {@link aggregate}.
 *
 * @example
 * df.select(reduce('scores', lit(0), (sum, x) => sum.plus(x)));
 */
export function reduce(
  col: ColumnOrName,
  initialValue: ColumnOrName,
  merge: (state: Column, element: Column) => Column,
  finish?: (state: Column) => Column,
): Column {
  return invoke('reduce', col, initialValue, lambda(merge), finish && lambda(finish));
}

/**
 * Combines two arrays element by element. The shorter is padded with NULLs.
 *
 * @example
 * df.select(zip_with('prices', 'counts', (a, b) => a.multiply(b)));
 */
export function zip_with(
  left: ColumnOrName,
  right: ColumnOrName,
  f: (left: Column, right: Column) => Column,
): Column {
  return invoke('zip_with', left, right, lambda(f));
}

/**
 * The array ascending with NULLs last, or by the sign of the INT that `comparator` gives.
 *
 * @example
 * df.select(array_sort('scores', (a, b) => b.minus(a)));
 */
export function array_sort(
  col: ColumnOrName,
  comparator?: (left: Column, right: Column) => Column,
): Column {
  return invoke('array_sort', col, comparator && lambda(comparator));
}

/**
 * The map with each key replaced by the result of `f`.
 *
 * @example
 * df.select(transform_keys('prices', (key, _value) => upper(key)));
 */
export function transform_keys(
  col: ColumnOrName,
  f: (key: Column, value: Column) => Column,
): Column {
  return invoke('transform_keys', col, lambda(f));
}

/**
 * The map with each value replaced by the result of `f`.
 *
 * @example
 * df.select(transform_values('prices', (_key, value) => value.plus(1)));
 */
export function transform_values(
  col: ColumnOrName,
  f: (key: Column, value: Column) => Column,
): Column {
  return invoke('transform_values', col, lambda(f));
}

/**
 * The entries for which `f` is true.
 *
 * @example
 * df.select(map_filter('prices', (_key, value) => value.gt(5)));
 */
export function map_filter(col: ColumnOrName, f: (key: Column, value: Column) => Column): Column {
  return invoke('map_filter', col, lambda(f));
}

/**
 * Combines two maps key by key. A map that lacks the key gives NULL as its value.
 *
 * @example
 * df.select(map_zip_with('bought', 'sold', (_key, a, b) => a.minus(b)));
 */
export function map_zip_with(
  col1: ColumnOrName,
  col2: ColumnOrName,
  f: (key: Column, left: Column, right: Column) => Column,
): Column {
  return invoke('map_zip_with', col1, col2, lambda(f));
}
