import { AnalysisException } from '../../../errors/spark-error';
import {
  field,
  MAX_NARROW_PRECISION,
  typeSql,
  type DecimalType,
  type Field,
  type SqlType,
} from '../../../types/sql-type';
import { Converted, Physical, Repetition, type SchemaElement } from '../metadata';

type Storage = Omit<SchemaElement, 'name'>;

const MAX_INT32_PRECISION = 9;

function decimalStorage({ precision, scale }: DecimalType): Storage {
  const annotation = {
    converted: Converted.Decimal,
    precision,
    scale,
    logical: { decimal: { precision, scale } },
  };
  if (precision <= MAX_NARROW_PRECISION) {
    return {
      ...annotation,
      type: precision <= MAX_INT32_PRECISION ? Physical.Int32 : Physical.Int64,
    };
  }
  const typeLength = Math.ceil((precision * Math.log2(10) + 1) / 8);
  return { ...annotation, type: Physical.FixedBytes, typeLength };
}

function narrowInteger(bitWidth: number, converted: number): Storage {
  return { type: Physical.Int32, converted, logical: { integer: { bitWidth, isSigned: true } } };
}

function storageOf(type: SqlType): Storage | undefined {
  switch (type.kind) {
    case 'void':
      // Spark stores these as booleans, which Polars refuses.
      return { type: Physical.Int32, logical: { unknown: {} } };
    case 'boolean':
      return { type: Physical.Boolean };
    case 'tinyint':
      return narrowInteger(8, Converted.Int8);
    case 'smallint':
      return narrowInteger(16, Converted.Int16);
    case 'int':
    case 'yearMonthInterval':
      return { type: Physical.Int32 };
    case 'bigint':
    case 'dayTimeInterval':
      return { type: Physical.Int64 };
    case 'float':
      return { type: Physical.Float };
    case 'double':
      return { type: Physical.Double };
    case 'decimal':
      return decimalStorage(type);
    case 'string':
      return { type: Physical.Bytes, converted: Converted.Utf8, logical: { string: {} } };
    case 'binary':
      return { type: Physical.Bytes };
    case 'date':
      return { type: Physical.Int32, converted: Converted.Date, logical: { date: {} } };
    case 'timestamp':
    case 'timestamp_ntz': {
      const timestamp = { isAdjustedToUtc: type.kind === 'timestamp', unit: { micros: {} } };
      return { type: Physical.Int64, converted: Converted.TimestampMicros, logical: { timestamp } };
    }
    default:
      return undefined;
  }
}

/** All but the keys of maps is written as optional, so that a level always means the same. */
function elementsOf(
  { name, type }: Field,
  column: string,
  repetition: number = Repetition.Optional,
): SchemaElement[] {
  const group = (annotation: Storage, inner: string, childCount: number): SchemaElement[] => [
    { name, repetition, childCount: 1, ...annotation },
    { name: inner, repetition: Repetition.Repeated, childCount },
  ];
  if (type.kind === 'array') {
    return [
      ...group({ converted: Converted.List, logical: { list: {} } }, 'list', 1),
      ...elementsOf(field('element', type.element), column),
    ];
  }
  if (type.kind === 'map') {
    return [
      ...group({ converted: Converted.Map, logical: { map: {} } }, 'key_value', 2),
      ...elementsOf(field('key', type.key), column, Repetition.Required),
      ...elementsOf(field('value', type.value), column),
    ];
  }
  if (type.kind === 'struct' && type.fields.length > 0) {
    const members = type.fields.flatMap((member) => elementsOf(member, column));
    return [{ name, repetition, childCount: type.fields.length }, ...members];
  }
  const storage = storageOf(type);
  if (storage) return [{ name, repetition, ...storage }];
  throw new AnalysisException(
    type.kind === 'struct'
      ? 'EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE'
      : 'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
    `Parquet cannot hold the ${typeSql(type)} in column \`${column}\`. Cast it, or write Arrow.`,
  );
}

export function schemaOf(fields: readonly Field[]): SchemaElement[] {
  const root = { name: 'spark_schema', childCount: fields.length };
  return [root, ...fields.flatMap((each) => elementsOf(each, each.name))];
}
