// Spark keeps its own schema in a property of the file. It alone tells an interval from an integer.
import type { Settings } from '../../plan/settings';
import { parseDataType } from '../../sql';
import * as sql from '../../types/sql-type';
import type { Field, SqlType } from '../../types/sql-type';
import { columnOf } from './columns';
import { propertyOf, type Footer } from './footer';

export const SPARK_SCHEMA = 'org.apache.spark.sql.parquet.row.metadata';

const INTERVALS: Partial<Record<SqlType['kind'], RegExp>> = {
  int: /^interval (year|month|year to month)$/,
  bigint:
    /^interval (day( to (hour|minute|second))?|hour( to (minute|second))?|minute( to second)?|second)$/,
};

function refineFields(fields: readonly Field[], json: unknown): Field[] {
  const declared: unknown = Object(json).fields;
  return fields.map((field, index) => {
    const { name, type, metadata } = Object(Array.isArray(declared) && declared[index]);
    if (name !== field.name) return field;
    const described = Object.keys(Object(metadata)).length > 0 && { metadata: Object(metadata) };
    return { ...field, type: refine(field.type, type), ...described };
  });
}

function refine(type: SqlType, json: unknown): SqlType {
  const { elementType, keyType, valueType } = Object(json);
  switch (type.kind) {
    case 'array':
      return sql.arrayType(refine(type.element, elementType));
    case 'map':
      return sql.mapType(refine(type.key, keyType), refine(type.value, valueType));
    case 'struct':
      return sql.structType(refineFields(type.fields, json));
    default:
      return typeof json === 'string' && INTERVALS[type.kind]?.test(json)
        ? parseDataType(json)
        : type;
  }
}

function parseOrNothing(text: string | undefined): unknown {
  try {
    return JSON.parse(text ?? 'null');
  } catch {
    return null;
  }
}

export function fieldsOf(footer: Footer, settings: Settings): Field[] {
  const stored = footer.fields.map((node) => sql.field(node.name, columnOf(node, settings).type));
  return refineFields(stored, parseOrNothing(propertyOf(footer, SPARK_SCHEMA)));
}
