import type { Field } from '../../types/sql-type';
import type { Value } from '../../types/value';
import { vectorOf } from '../../vector/build';
import type { FlatVector } from '../../vector/vector';
import { importer } from './from-javascript';
import { cellName, placed } from './misfit';
import { packPlain } from './pack-plain';

/** The rows from `start` up to `end` of a column of users' values. */
export function importColumn(values: ArrayLike<unknown>, field: Field, start: number, end: number): FlatVector {
  const packed = packPlain(values, field.type, start, end);
  if (packed && (field.nullable || !packed.validity)) return packed;
  const convert = importer(field.type, field.nullable);
  const imported = new Array<Value>(end - start);
  let row = start;
  try {
    for (; row < end; row++) imported[row - start] = convert(values[row]);
  } catch (error) {
    throw placed(error, cellName(row, field.name));
  }
  return vectorOf(field.type, imported);
}
