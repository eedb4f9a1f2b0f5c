import type { Column } from '../column';
import { invoke, type ColumnOrName, type ListOf } from './invoke';

/**
 * A row for each element of an array (`col`) or entry of a map (`key`, `value`).
 *
 * @example
 * df.select(explode('tags'));
 */
export function explode(col: ColumnOrName): Column {
  return invoke('explode', col);
}

/**
 * Like {@link explode}, with one row of NULLs for an empty or NULL input.
 *
 * @example
 * df.select(explode_outer('tags'));
 */
export function explode_outer(col: ColumnOrName): Column {
  return invoke('explode_outer', col);
}

/**
 * Like {@link explode}, with a first column `pos` that counts from 0.
 *
 * @example
 * df.select(posexplode('tags'));
 */
export function posexplode(col: ColumnOrName): Column {
  return invoke('posexplode', col);
}

/**
 * Like {@link posexplode}, with one row of NULLs for an empty or NULL input.
 *
 * @example
 * df.select(posexplode_outer('tags'));
 */
export function posexplode_outer(col: ColumnOrName): Column {
  return invoke('posexplode_outer', col);
}

/**
 * A row for each struct in an array, with a column for each field.
 *
 * @example
 * df.select(inline('items'));
 */
export function inline(col: ColumnOrName): Column {
  return invoke('inline', col);
}

/**
 * Like {@link inline}, with one row of NULLs for an empty or NULL input.
 *
 * @example
 * df.select(inline_outer('items'));
 */
export function inline_outer(col: ColumnOrName): Column {
  return invoke('inline_outer', col);
}

/**
 * Lays the other columns out in as many rows as the first, a literal, says.
 *
 * @example
 * df.select(stack(lit(2), 'low', 'high'));
 */
export function stack(...cols: ListOf<ColumnOrName>): Column {
  return invoke('stack', ...cols.flat());
}
