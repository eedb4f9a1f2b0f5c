import type { Column } from '../../column';
import { asLiteral, invoke, type ColumnOrLiteral, type ColumnOrName } from '../invoke';

/**
 * The element at an index that counts from 0, or NULL if there is none.
 *
 * @example
 * df.select(get('tags', 0));
 */
export function get(col: ColumnOrName, index: ColumnOrName | number): Column {
  return invoke('get', col, index);
}

/**
 * Whether an element equals a value. NULL if none does but one is NULL.
 *
 * @example
 * df.select(array_contains('tags', 'sale'));
 */
export function array_contains(col: ColumnOrName, value: ColumnOrLiteral): Column {
  return invoke('array_contains', col, asLiteral(value ?? null));
}

/**
 * Where a value first is, counting from 1, or 0 if it is not there.
 *
 * @example
 * df.select(array_position('tags', 'sale'));
 */
export function array_position(col: ColumnOrName, value: ColumnOrLiteral): Column {
  return invoke('array_position', col, asLiteral(value ?? null));
}

/**
 * The greatest element that is not NULL.
 *
 * @example
 * df.select(array_max('scores'));
 */
export function array_max(col: ColumnOrName): Column {
  return invoke('array_max', col);
}

/**
 * The least element that is not NULL.
 *
 * @example
 * df.select(array_min('scores'));
 */
export function array_min(col: ColumnOrName): Column {
  return invoke('array_min', col);
}

/**
 * The elements as one string. NULLs are left out unless they have a replacement.
 *
 * @example
 * df.select(array_join('tags', ', '));
 */
export function array_join(
  col: ColumnOrName,
  delimiter: string,
  null_replacement?: string,
): Column {
  return invoke('array_join', col, asLiteral(delimiter), asLiteral(null_replacement));
}
