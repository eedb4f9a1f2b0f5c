import { typeName, type Field, type SqlType } from './sql-type';

/** A data type in Spark's JSON form. */
export type TypeJson = string | { readonly type: string; readonly [property: string]: unknown };

const JSON_NAMES: Partial<Record<SqlType['kind'], string>> = {
  tinyint: 'byte',
  smallint: 'short',
  int: 'integer',
  bigint: 'long',
  calendarInterval: 'interval',
};

export function jsonName({ kind }: SqlType): string {
  return JSON_NAMES[kind] ?? kind.toLowerCase();
}

export function fieldToJson({
  name,
  type,
  nullable,
  metadata = {},
}: Field): Record<string, unknown> {
  return { name, type: typeToJson(type), nullable, metadata };
}

export function typeToJson(type: SqlType): TypeJson {
  switch (type.kind) {
    case 'array':
      return {
        type: 'array',
        elementType: typeToJson(type.element),
        containsNull: type.containsNull,
      };
    case 'map': {
      const [keyType, valueType] = [type.key, type.value].map(typeToJson);
      return { type: 'map', keyType, valueType, valueContainsNull: type.valueContainsNull };
    }
    case 'struct':
      return { type: 'struct', fields: type.fields.map(fieldToJson) };
    default:
      return JSON_NAMES[type.kind] ?? typeName(type);
  }
}
