import type { Column } from '../../column';
import { invoke, type ColumnOrName } from '../invoke';

/**
 * The array without repeats.
 *
 * @example
 * df.select(array_distinct('tags'));
 */
export function array_distinct(col: ColumnOrName): Column {
  return invoke('array_distinct', col);
}

/**
 * The elements that are in either array, without repeats.
 *
 * @example
 * df.select(array_union('tags', 'labels'));
 */
export function array_union(col1: ColumnOrName, col2: ColumnOrName): Column {
  return invoke('array_union', col1, col2);
}

/**
 * The elements that are in both arrays, without repeats.
 *
 * @example
 * df.select(array_intersect('tags', 'labels'));
 */
export function array_intersect(col1: ColumnOrName, col2: ColumnOrName): Column {
  return invoke('array_intersect', col1, col2);
}

/**
 * The elements that are in the first array and not in the second, without repeats.
 *
 * @example
 * df.select(array_except('tags', 'labels'));
 */
export function array_except(col1: ColumnOrName, col2: ColumnOrName): Column {
  return invoke('array_except', col1, col2);
}

/**
 * Whether two arrays share an element. NULL if they do not, but a NULL might match.
 *
 * @example
 * df.select(arrays_overlap('tags', 'labels'));
 */
export function arrays_overlap(a1: ColumnOrName, a2: ColumnOrName): Column {
  return invoke('arrays_overlap', a1, a2);
}
