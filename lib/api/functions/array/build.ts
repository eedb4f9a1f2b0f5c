import type { Column } from '../../column';
import { asLiteral, invoke, type ColumnOrLiteral, type ColumnOrName, type ListOf } from '../invoke';

/**
 * An array of the columns, in the type that they all meet in.
 *
 * @example
 * df.select(array('low', 'high'));
 */
export function array(...cols: ListOf<ColumnOrName>): Column {
  return invoke('array', ...cols.flat());
}

/**
 * An array that holds the value `count` times.
 *
 * @example
 * df.select(array_repeat('tag', 3));
 */
export function array_repeat(col: ColumnOrName, count: ColumnOrName | number): Column {
  return invoke('array_repeat', col, count);
}

/**
 * The integers, dates or timestamps from `start` to `stop`, both included.
 *
 * @example
 * df.select(sequence('first', 'last'));
 */
export function sequence(
  start: ColumnOrName | number,
  stop: ColumnOrName | number,
  step?: ColumnOrName | number,
): Column {
  return invoke('sequence', start, stop, step);
}

/**
 * An array of structs, the nth of which holds the nth element of each array.
 *
 * @example
 * df.select(arrays_zip('tags', 'scores'));
 */
export function arrays_zip(...cols: ListOf<ColumnOrName>): Column {
  return invoke('arrays_zip', ...cols.flat());
}

/**
 * The elements of an array of arrays as one array.
 *
 * @example
 * df.select(flatten('pages'));
 */
export function flatten(col: ColumnOrName): Column {
  return invoke('flatten', col);
}

/**
 * The array with a value at its end.
 *
 * @example
 * df.select(array_append('tags', 'new'));
 */
export function array_append(col: ColumnOrName, value: ColumnOrLiteral): Column {
  return invoke('array_append', col, asLiteral(value ?? null));
}

/**
 * The array with a value at its start.
 *
 * @example
 * df.select(array_prepend('tags', 'new'));
 */
export function array_prepend(col: ColumnOrName, value: ColumnOrLiteral): Column {
  return invoke('array_prepend', col, asLiteral(value ?? null));
}

/**
 * The array with a value at a position from 1, or back from -1.
 *
 * @example
 * df.select(array_insert('tags', 2, 'new'));
 */
export function array_insert(
  arr: ColumnOrName,
  pos: ColumnOrName | number,
  value: ColumnOrLiteral,
): Column {
  return invoke('array_insert', arr, pos, asLiteral(value ?? null));
}

/**
 * The array without the elements that equal a value.
 *
 * @example
 * df.select(array_remove('tags', 'old'));
 */
export function array_remove(col: ColumnOrName, element: ColumnOrLiteral): Column {
  return invoke('array_remove', col, asLiteral(element ?? null));
}

/**
 * The array without its NULLs.
 *
 * @example
 * df.select(array_compact('tags'));
 */
export function array_compact(col: ColumnOrName): Column {
  return invoke('array_compact', col);
}

/**
 * Up to `length` elements from a position from 1, or back from -1.
 *
 * @example
 * df.select(slice('tags', 1, 3));
 */
export function slice(
  x: ColumnOrName,
  start: ColumnOrName | number,
  length: ColumnOrName | number,
): Column {
  return invoke('slice', x, start, length);
}

/**
 * The array in order, ascending by default. NULL counts as the least element.
 *
 * @example
 * df.select(sort_array('scores', false));
 */
export function sort_array(col: ColumnOrName, asc?: boolean): Column {
  return invoke('sort_array', col, asc);
}

/**
 * The elements in a random order.
 *
 * @example
 * df.select(shuffle('cards', 42));
 */
export function shuffle(col: ColumnOrName, seed?: Column | number | bigint): Column {
  return invoke('shuffle', col, seed);
}
