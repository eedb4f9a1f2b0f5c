import { notImplemented } from '../../errors/spark-error';
import { DAY_TIME_UNITS } from '../../types/interval-text';
import { nanosecondsLeave } from '../../types/nanoseconds';
import * as sql from '../../types/sql-type';
import type { Field, SimpleType, SqlType } from '../../types/sql-type';
import { typeToJson } from '../../types/type-json';
import type { Message } from '../protocol/schema';

type DataType = Message<'DataType'>;

const YEAR_MONTH_UNITS: readonly sql.YearMonthUnit[] = ['year', 'month'];

/** What the protocol calls each type without parameters, as a type and as a literal. */
export const SIMPLE_NAMES = {
  void: 'null',
  boolean: 'boolean',
  tinyint: 'byte',
  smallint: 'short',
  int: 'integer',
  bigint: 'long',
  float: 'float',
  double: 'double',
  string: 'string',
  binary: 'binary',
  date: 'date',
  timestamp: 'timestamp',
  timestamp_ntz: 'timestampNtz',
  calendarInterval: 'calendarInterval',
} as const satisfies Record<SimpleType['kind'], keyof DataType>;

export function schemaJson(fields: readonly Field[]): string {
  return JSON.stringify(typeToJson(sql.structType(fields)));
}

export function toDataType(type: SqlType): DataType {
  switch (type.kind) {
    case 'decimal':
      return { decimal: type };
    case 'yearMonthInterval':
    case 'dayTimeInterval': {
      const units: readonly string[] =
        type.kind === 'dayTimeInterval' ? DAY_TIME_UNITS : YEAR_MONTH_UNITS;
      return {
        [type.kind]: { startField: units.indexOf(type.start), endField: units.indexOf(type.end) },
      };
    }
    case 'nanoTimestamp':
      throw nanosecondsLeave();
    case 'array':
      return { array: { elementType: toDataType(type.element), containsNull: type.containsNull } };
    case 'map': {
      const [keyType, valueType] = [type.key, type.value].map(toDataType);
      return { map: { keyType, valueType, valueContainsNull: type.valueContainsNull } };
    }
    case 'struct': {
      const fields = type.fields.map(({ name, type, nullable, metadata }) => ({
        name,
        dataType: toDataType(type),
        nullable,
        metadata: metadata && JSON.stringify(metadata),
      }));
      return { struct: { fields } };
    }
    default:
      return { [SIMPLE_NAMES[type.kind]]: {} };
  }
}

function unitsFrom<Unit>(
  units: readonly Unit[],
  { startField = 0, endField = units.length - 1 }: Message<'IntervalType'>,
): { start: Unit; end: Unit } {
  return { start: units[startField], end: units[endField] };
}

function typeFrom(column: string, dataType: DataType = {}): SqlType {
  const { decimal, yearMonthInterval, dayTimeInterval, array, map, struct, udt } = dataType;
  if (decimal) return sql.decimalType(decimal.precision ?? 10, decimal.scale ?? 0);
  if (yearMonthInterval)
    return { kind: 'yearMonthInterval', ...unitsFrom(YEAR_MONTH_UNITS, yearMonthInterval) };
  if (dayTimeInterval)
    return { kind: 'dayTimeInterval', ...unitsFrom(DAY_TIME_UNITS, dayTimeInterval) };
  if (array) return sql.arrayType(typeFrom(column, array.elementType), !!array.containsNull);
  if (map)
    return sql.mapType(
      typeFrom(column, map.keyType),
      typeFrom(column, map.valueType),
      !!map.valueContainsNull,
    );
  if (struct) return sql.structType(fieldsFrom(dataType));
  if (udt) return typeFrom(column, udt.sqlType);
  if (dataType.char || dataType.varChar) return sql.STRING;
  const [name = 'unknown'] = Object.keys(dataType);
  const [kind] = Object.entries(SIMPLE_NAMES).find(([, simple]) => simple === name) ?? [];
  if (kind) return { kind } as SimpleType;
  throw notImplemented(
    `the ${name.toUpperCase()} type of \`${column}\`: cast it to STRING in the query`,
  );
}

export function fieldsFrom({ struct }: DataType): Field[] {
  return (struct?.fields ?? []).map(
    ({ name = '', dataType, nullable = false, metadata = '{}' }) => ({
      ...sql.field(name, typeFrom(name, dataType), nullable),
      ...(metadata !== '{}' && { metadata: JSON.parse(metadata) as Field['metadata'] }),
    }),
  );
}
