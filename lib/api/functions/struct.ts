import type { Column } from '../column';
import { invoke, type ColumnOrName, type ListOf } from './invoke';

/**
 * A struct of the columns, whose fields take their names.
 *
 * @example
 * df.select(struct('city', 'country'));
 */
export function struct(...cols: ListOf<ColumnOrName>): Column {
  return invoke('struct', ...cols.flat());
}

/**
 * A struct from pairs of a literal name and a value.
 *
 * @example
 * df.select(named_struct(lit('town'), 'city'));
 */
export function named_struct(...cols: ListOf<ColumnOrName>): Column {
  return invoke('named_struct', ...cols.flat());
}
