// The schema and the options of the JSON and CSV functions.
import type { Column } from '../column';
import { mergeOptions, type Options } from '../files/options';
import { DataType } from '../types/data-type';
import { asLiteral, invoke } from './invoke';

/** A type, a schema in DDL, or a constant Column that gives one. */
export type RecordSchema = DataType | string | Column;

export function schemaLiteral(schema: RecordSchema): Column | undefined {
  return asLiteral(schema instanceof DataType ? schema.json() : schema);
}

export function optionsMap(options: Options = {}): Column | undefined {
  const texts = Object.entries(mergeOptions({}, options)).flat();
  return texts.length > 0 ? invoke('map', ...texts.map(asLiteral)) : undefined;
}
