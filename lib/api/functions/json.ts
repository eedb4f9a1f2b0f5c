import type { Column } from '../column';
import type { Options } from '../files/options';
import { asLiteral, invoke, type ColumnOrName, type ListOf } from './invoke';
import { optionsMap, schemaLiteral, type RecordSchema } from './record-arguments';

/**
 * Reads JSON as a struct, an array or a map. What does not fit the schema is NULL.
 *
 * @example df.select(from_json('body', 'id BIGINT, seen DATE', { dateFormat: 'd/M/y' }))
 */
export function from_json(col: ColumnOrName, schema: RecordSchema, options?: Options): Column {
  return invoke('from_json', col, schemaLiteral(schema), optionsMap(options));
}

/**
 * Writes a struct, an array or a map as JSON.
 *
 * @example df.select(to_json(struct('id', 'tags'), { ignoreNullFields: false }))
 */
export function to_json(col: ColumnOrName, options?: Options): Column {
  return invoke('to_json', col, optionsMap(options));
}

/**
 * The type of a constant JSON text, in the form that `from_json` takes.
 *
 * @example df.select(from_json('body', schema_of_json('{"id": 1}')))
 */
export function schema_of_json(json: Column | string, options?: Options): Column {
  return invoke('schema_of_json', asLiteral(json), optionsMap(options));
}

/**
 * What a path leads to in a JSON text, as text.
 *
 * @example df.select(get_json_object('body', '$.items[0].name'))
 */
export function get_json_object(col: ColumnOrName, path: Column | string): Column {
  return invoke('get_json_object', col, asLiteral(path));
}

/**
 * The named members of a JSON object as text, in the columns `c0`, `c1` and so on.
 *
 * @example df.select(json_tuple('body', 'id', 'name'))
 */
export function json_tuple(col: ColumnOrName, ...fields: ListOf<Column | string>): Column {
  return invoke('json_tuple', col, ...fields.flat().map(asLiteral));
}

/**
 * The number of elements in a JSON array, or NULL for any other text.
 *
 * @example df.select(json_array_length('items'))
 */
export function json_array_length(col: ColumnOrName): Column {
  return invoke('json_array_length', col);
}

/**
 * The names of a JSON object's own members, or NULL for any other text.
 *
 * @example df.select(json_object_keys('body'))
 */
export function json_object_keys(col: ColumnOrName): Column {
  return invoke('json_object_keys', col);
}
