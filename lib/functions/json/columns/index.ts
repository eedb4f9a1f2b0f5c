import { containsType, type SqlType, type StructType } from '../../../types/sql-type';
import { newBitmap } from '../../../vector/bitmap';
import { decimalParser } from '../../records/decimals';
import type { OptionSource } from '../../records/options';
import { BinaryValues, StringValues } from './bytes';
import { Column, misfit, type Values } from './column';
import * as fixed from './fixed';
import { ListValues, StructValues } from './nested';
import { DatetimeValues, IntervalValues } from './temporal';

export interface Reading extends OptionSource {
  /** Whether a value that is read as STRING, and is not one, is kept as it was written. */
  readonly verbatim: boolean;
}

/** The names of an object's members are strings, so no other map can be read. */
export function hasUnreadableMap(type: SqlType): boolean {
  return containsType(type, (each) => each.kind === 'map' && each.key.kind !== 'string');
}

export function structValues(type: StructType, reading: Reading, corrupt?: number): StructValues {
  const members = type.fields.map((member) => columnOf(member.type, reading));
  return new StructValues(type, members, corrupt);
}

export function columnOf(type: SqlType, reading: Reading): Column {
  return new Column(type, valuesOf(type, reading));
}

export function valuesOf(type: SqlType, reading: Reading): Values {
  switch (type.kind) {
    case 'boolean':
      return new fixed.BooleanValues();
    case 'tinyint':
    case 'smallint':
    case 'int':
      return new fixed.IntegerValues(type);
    case 'bigint':
      return new fixed.LongValues(type);
    case 'float':
    case 'double':
      return new fixed.FloatingValues(type);
    case 'decimal':
      return new fixed.DecimalValues(type, decimalParser(reading));
    case 'string':
      return new StringValues(reading.verbatim);
    case 'binary':
      return new BinaryValues();
    case 'array':
      return new ListValues(columnOf(type.element, reading));
    case 'map':
      return new ListValues(columnOf(type.value, reading), columnOf(type.key, reading));
    case 'struct':
      return structValues(type, reading);
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz':
      return new DatetimeValues(type.kind, reading);
    case 'void':
      return { store: misfit, buffers: (rows) => ({ values: newBitmap(rows) }) };
    default:
      return new IntervalValues(type);
  }
}
