import { fittingDecimal, integerType } from '../../arrow/import-type';
import { TimeUnit } from '../../arrow/structure';
import { AnalysisException } from '../../errors/spark-error';
import { flag, type Settings } from '../../plan/settings';
import * as sql from '../../types/sql-type';
import type { SqlType } from '../../types/sql-type';
import { Converted, Physical, type LogicalType, type SchemaElement } from './metadata';

/** How a leaf column is stored, and what it is read as. */
export interface LeafType {
  readonly type: SqlType;
  readonly physical: number;
  /** The bytes in a stored value, or 0 for booleans and byte arrays. */
  readonly width: number;
  readonly unsigned?: boolean;
  readonly unit?: number;
}

export const PHYSICAL_WIDTHS: readonly number[] = [0, 4, 8, 12, 4, 8, 0];

export function unsupportedType(column: string, type: string): AnalysisException {
  return new AnalysisException(
    'PARQUET_TYPE_NOT_SUPPORTED',
    `Column \`${column}\` has the Parquet type ${type}, which no type here can hold. ` +
      'Give a schema that leaves it out.',
  );
}

/** An old annotation as the logical type that replaced it. */
function logicalOf({
  logical,
  converted = -1,
  precision = 0,
  scale = 0,
}: SchemaElement): LogicalType {
  if (logical && Object.keys(logical).length > 0) return logical;
  if (converted >= Converted.Uint8 && converted < Converted.Json) {
    const bitWidth = 8 << ((converted - Converted.Uint8) % 4);
    return { integer: { bitWidth, isSigned: converted >= Converted.Int8 } };
  }
  const replacements: Record<number, LogicalType> = {
    [Converted.Utf8]: { string: {} },
    [Converted.Enum]: { enum: {} },
    [Converted.Json]: { json: {} },
    [Converted.Decimal]: { decimal: { precision, scale } },
    [Converted.Date]: { date: {} },
    [Converted.TimeMillis]: { time: {} },
    [Converted.TimeMicros]: { time: {} },
    [Converted.TimestampMillis]: { timestamp: { isAdjustedToUtc: true, unit: { millis: {} } } },
    [Converted.TimestampMicros]: { timestamp: { isAdjustedToUtc: true, unit: { micros: {} } } },
  };
  return replacements[converted] ?? {};
}

function annotatedType(
  element: SchemaElement,
  logical: LogicalType,
  settings: Settings,
): SqlType | undefined {
  const { type: physical = -1, typeLength } = element;
  const storedAs = (types: readonly number[], type: SqlType | undefined): SqlType | undefined =>
    types.includes(physical) ? type : undefined;
  const { Int32, Int64, Bytes, FixedBytes } = Physical;
  const { decimal, integer, timestamp } = logical;
  if (logical.time || logical.geometry || logical.geography) return undefined;
  if (logical.unknown) return sql.VOID;
  if (logical.string || logical.enum || logical.json)
    return storedAs([Bytes, FixedBytes], sql.STRING);
  if (logical.date) return storedAs([Int32], sql.DATE);
  if (logical.float16) return storedAs(typeLength === 2 ? [FixedBytes] : [], sql.FLOAT);
  if (decimal) {
    return storedAs(
      [Int32, Int64, Bytes, FixedBytes],
      fittingDecimal(decimal.precision, decimal.scale),
    );
  }
  if (integer) {
    const { bitWidth, isSigned } = integer;
    return storedAs([bitWidth === 64 ? Int64 : Int32], integerType(bitWidth, isSigned));
  }
  if (timestamp) {
    const local = flag(settings, 'spark.sql.parquet.inferTimestampNTZ.enabled', true);
    return storedAs(
      [Int64],
      local && !timestamp.isAdjustedToUtc ? sql.TIMESTAMP_NTZ : sql.TIMESTAMP,
    );
  }
  if (element.converted === Converted.Interval) {
    return storedAs(typeLength === 12 ? [FixedBytes] : [], sql.CALENDAR_INTERVAL);
  }
  const bytes = flag(settings, 'spark.sql.parquet.binaryAsString', false) ? sql.STRING : sql.BINARY;
  const { BOOLEAN, INT, BIGINT, TIMESTAMP, FLOAT, DOUBLE, BINARY } = sql;
  return [BOOLEAN, INT, BIGINT, TIMESTAMP, FLOAT, DOUBLE, bytes, BINARY][physical];
}

export function leafType(element: SchemaElement, column: string, settings: Settings): LeafType {
  const { type: physical = -1, typeLength = 0 } = element;
  const logical = logicalOf(element);
  const type = annotatedType(element, logical, settings);
  const width = PHYSICAL_WIDTHS[physical] ?? typeLength;
  if (!type || (physical === Physical.FixedBytes && width <= 0)) {
    const { decimal } = logical;
    const stored = Object.keys(Physical)[physical] ?? physical;
    const digits = decimal ? `(${decimal.precision}, ${decimal.scale})` : '';
    const [annotation = 'plain'] = Object.keys(logical);
    throw unsupportedType(column, `${annotation.toUpperCase()}${digits} (stored as ${stored})`);
  }
  const { millis, nanos } = logical.timestamp?.unit ?? {};
  const unit = millis ? TimeUnit.Millisecond : nanos ? TimeUnit.Nanosecond : TimeUnit.Microsecond;
  return { type, physical, width, unit, unsigned: logical.integer?.isSigned === false };
}
