import type { Column } from '../column';
import { asLiteral, invoke, type ColumnOrLiteral, type ColumnOrName, type ListOf } from './invoke';

/**
 * The number of elements of an array or a map. Without ANSI, that of NULL is -1.
 *
 * @example
 * df.select(size('tags'));
 */
export function size(col: ColumnOrName): Column {
  return invoke('size', col);
}

/**
 * Another name for {@link size}.
 *
 * @example
 * df.select(cardinality('tags'));
 */
export function cardinality(col: ColumnOrName): Column {
  return invoke('cardinality', col);
}

/**
 * The number of elements of an array, or NULL for NULL.
 *
 * @example
 * df.select(array_size('tags'));
 */
export function array_size(col: ColumnOrName): Column {
  return invoke('array_size', col);
}

/**
 * An array's element at a position from 1, or back from -1, or a map's value for a key.
 *
 * @example
 * df.select(element_at('tags', -1));
 */
export function element_at(col: ColumnOrName, extraction: ColumnOrLiteral): Column {
  return invoke('element_at', col, asLiteral(extraction ?? null));
}

/**
 * Like {@link element_at}, but NULL past the end. A string here names a column.
 *
 * @example
 * df.select(try_element_at('tags', 5));
 */
export function try_element_at(col: ColumnOrName, extraction: ColumnOrName | number): Column {
  return invoke('try_element_at', col, extraction);
}

/**
 * Strings, binary values or arrays joined end to end, or NULL if one of them is NULL.
 *
 * @example
 * df.select(concat('prefix', 'name'));
 */
export function concat(...cols: ListOf<ColumnOrName>): Column {
  return invoke('concat', ...cols.flat());
}

/**
 * A string, a binary value or an array, backwards.
 *
 * @example
 * df.select(reverse('tags'));
 */
export function reverse(col: ColumnOrName): Column {
  return invoke('reverse', col);
}
