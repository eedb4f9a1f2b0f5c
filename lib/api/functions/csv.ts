import type { Column } from '../column';
import type { Options } from '../files/options';
import { asLiteral, invoke, type ColumnOrName } from './invoke';
import { optionsMap, schemaLiteral, type RecordSchema } from './record-arguments';

/**
 * Reads one CSV record as a struct. A field that does not fit the schema is NULL.
 *
 * @example df.select(from_csv('line', 'id INT, city STRING', { sep: ';' }))
 */
export function from_csv(col: ColumnOrName, schema: RecordSchema, options?: Options): Column {
  return invoke('from_csv', col, schemaLiteral(schema), optionsMap(options));
}

/**
 * Writes a struct as one CSV record.
 *
 * @example df.select(to_csv(struct('id', 'city'), { quoteAll: true }))
 */
export function to_csv(col: ColumnOrName, options?: Options): Column {
  return invoke('to_csv', col, optionsMap(options));
}

/**
 * The type of a constant CSV record, in the form that `from_csv` takes.
 *
 * @example df.select(from_csv('line', schema_of_csv('1,Oslo')))
 */
export function schema_of_csv(csv: Column | string, options?: Options): Column {
  return invoke('schema_of_csv', asLiteral(csv), optionsMap(options));
}
