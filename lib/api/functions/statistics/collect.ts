import type { Column } from '../../column';
import { asLiteral, invoke, invokeWith, type ColumnOrName } from '../invoke';

/**
 * The values that are not NULL, in the order of their rows.
 *
 * @example
 * df.groupBy('day').agg(collect_list('price'));
 */
export function collect_list(col: ColumnOrName): Column {
  return invoke('collect_list', col);
}

/**
 * Another name for {@link collect_list}.
 *
 * @example
 * df.groupBy('day').agg(array_agg('price'));
 */
export function array_agg(col: ColumnOrName): Column {
  return invoke('array_agg', col);
}

/**
 * The distinct values that are not NULL.
 *
 * @example
 * df.groupBy('day').agg(collect_set('price'));
 */
export function collect_set(col: ColumnOrName): Column {
  return invoke('collect_set', col);
}

/**
 * The distinct elements of all the arrays, without NULL.
 *
 * @example
 * df.groupBy('day').agg(collect_union('tags'));
 */
export function collect_union(col: ColumnOrName): Column {
  return invoke('collect_union', col);
}

/**
 * The strings or binary values that are not NULL, joined into one.
 *
 * @example
 * df.groupBy('day').agg(listagg('name', ', '));
 */
export function listagg(col: ColumnOrName, delimiter?: Column | string | Uint8Array): Column {
  return invoke('listagg', col, asLiteral(delimiter));
}

/**
 * Another name for {@link listagg}.
 *
 * @example
 * df.groupBy('day').agg(string_agg('name', ', '));
 */
export function string_agg(col: ColumnOrName, delimiter?: Column | string | Uint8Array): Column {
  return invoke('string_agg', col, asLiteral(delimiter));
}

/**
 * Like {@link listagg}, with each value once.
 *
 * @example
 * df.groupBy('day').agg(listagg_distinct('name', ', '));
 */
export function listagg_distinct(
  col: ColumnOrName,
  delimiter?: Column | string | Uint8Array,
): Column {
  return invokeWith('listagg', { distinct: true }, col, asLiteral(delimiter));
}

/**
 * Another name for {@link listagg_distinct}.
 *
 * @example
 * df.groupBy('day').agg(string_agg_distinct('name', ', '));
 */
export function string_agg_distinct(
  col: ColumnOrName,
  delimiter?: Column | string | Uint8Array,
): Column {
  return listagg_distinct(col, delimiter);
}
