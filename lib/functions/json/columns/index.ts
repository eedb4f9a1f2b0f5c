import { containsType, type SqlType, type StructType } from '../../../types/sql-type';
import { decimalParser } from '../../records/decimals';
import type { OptionSource } from '../../records/options';
import { BinaryColumn, StringColumn } from './bytes';
import type { Column } from './column';
import * as fixed from './fixed';
import { ListColumn, StructColumn } from './nested';
import { ParsedColumn } from './parsed';

export interface Reading extends OptionSource {
  /** Whether a value that is read as STRING, and is not one, is kept as it was written. */
  readonly verbatim: boolean;
}

/** The names of an object's members are strings, so no other map can be read. */
export function hasUnreadableMap(type: SqlType): boolean {
  return containsType(type, (each) => each.kind === 'map' && each.key.kind !== 'string');
}

export function structColumn(type: StructType, reading: Reading, unread?: number): StructColumn {
  const members = type.fields.map((member) => columnOf(member.type, reading));
  return new StructColumn(type, members, unread);
}

export function columnOf(type: SqlType, reading: Reading): Column {
  switch (type.kind) {
    case 'boolean':
      return new fixed.BooleanColumn(type);
    case 'tinyint':
    case 'smallint':
    case 'int':
      return new fixed.IntegerColumn(type);
    case 'bigint':
      return new fixed.LongColumn(type);
    case 'float':
    case 'double':
      return new fixed.FloatingColumn(type);
    case 'decimal':
      return new fixed.DecimalColumn(type, decimalParser(reading));
    case 'string':
      return new StringColumn(reading.verbatim);
    case 'binary':
      return new BinaryColumn(type);
    case 'array':
      return new ListColumn(type, columnOf(type.element, reading));
    case 'map':
      return new ListColumn(type, columnOf(type.value, reading), new StringColumn(true));
    case 'struct':
      return structColumn(type, reading);
    default:
      return new ParsedColumn(type, reading);
  }
}
