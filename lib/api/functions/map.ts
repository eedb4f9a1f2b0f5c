import type { Column } from '../column';
import { asLiteral, invoke, type ColumnOrLiteral, type ColumnOrName, type ListOf } from './invoke';

/**
 * A map from pairs of a key and a value: SQL's `map`.
 *
 * @example
 * df.select(create_map('name', 'price'));
 */
export function create_map(...cols: ListOf<ColumnOrName>): Column {
  return invoke('map', ...cols.flat());
}

/**
 * A map from an array of keys and an equally long array of values.
 *
 * @example
 * df.select(map_from_arrays('tags', 'scores'));
 */
export function map_from_arrays(col1: ColumnOrName, col2: ColumnOrName): Column {
  return invoke('map_from_arrays', col1, col2);
}

/**
 * A map from an array of structs, each a key and its value.
 *
 * @example
 * df.select(map_from_entries('pairs'));
 */
export function map_from_entries(col: ColumnOrName): Column {
  return invoke('map_from_entries', col);
}

/**
 * One map with the entries of all the maps.
 *
 * @example
 * df.select(map_concat('defaults', 'extras'));
 */
export function map_concat(...cols: ListOf<ColumnOrName>): Column {
  return invoke('map_concat', ...cols.flat());
}

/**
 * A map from text that two regular expressions divide, by default `,` and `:`.
 *
 * @example
 * df.select(str_to_map('query', lit('&'), lit('=')));
 */
export function str_to_map(
  text: ColumnOrName,
  pairDelim?: ColumnOrName,
  keyValueDelim?: ColumnOrName,
): Column {
  return invoke('str_to_map', text, pairDelim ?? asLiteral(','), keyValueDelim);
}

/**
 * Whether the map has a key.
 *
 * @example
 * df.select(map_contains_key('prices', 'tea'));
 */
export function map_contains_key(col: ColumnOrName, value: ColumnOrLiteral): Column {
  return invoke('map_contains_key', col, asLiteral(value ?? null));
}

/**
 * The keys of a map.
 *
 * @example
 * df.select(map_keys('prices'));
 */
export function map_keys(col: ColumnOrName): Column {
  return invoke('map_keys', col);
}

/**
 * The values of a map, in the order of its keys.
 *
 * @example
 * df.select(map_values('prices'));
 */
export function map_values(col: ColumnOrName): Column {
  return invoke('map_values', col);
}

/**
 * The entries of a map, as structs of `key` and `value`.
 *
 * @example
 * df.select(map_entries('prices'));
 */
export function map_entries(col: ColumnOrName): Column {
  return invoke('map_entries', col);
}
