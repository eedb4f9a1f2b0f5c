import type { Column } from '../column';
import { invoke, type ColumnOrLiteral, type ColumnOrName } from './invoke';

/**
 * Whether a value is NULL.
 *
 * @example
 * df.filter(isnull('email'));
 */
export function isnull(col: ColumnOrName): Column {
  return invoke('isnull', col);
}

/**
 * Whether a value is anything but NULL.
 *
 * @example
 * df.filter(isnotnull('email'));
 */
export function isnotnull(col: ColumnOrName): Column {
  return invoke('isnotnull', col);
}

/**
 * Whether a number is NaN. False for NULL.
 *
 * @example
 * df.filter(isnan('ratio'));
 */
export function isnan(col: ColumnOrName): Column {
  return invoke('isnan', col);
}

/**
 * Equality under which NULL equals NULL and nothing else.
 *
 * @example
 * df.filter(equal_null('before', 'after'));
 */
export function equal_null(col1: ColumnOrName, col2: ColumnOrLiteral): Column {
  return invoke('equal_null', col1, col2);
}

/**
 * The opposite of a condition.
 *
 * @example
 * df.filter(not('active'));
 */
export function not(col: ColumnOrName): Column {
  return invoke('not', col);
}
