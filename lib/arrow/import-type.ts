import { AnalysisException } from '../errors/spark-error';
import * as sql from '../types/sql-type';
import type { SqlType } from '../types/sql-type';
import { FloatPrecision, IntervalUnit, TypeId, type ArrowType } from './structure';

/** The narrowest type that holds every integer of this width. */
export function integerType(bits: number, signed: boolean): SqlType | undefined {
  const types = [sql.TINYINT, sql.SMALLINT, sql.INT, sql.BIGINT, sql.decimalType(20, 0)];
  const index = [8, 16, 32, 64].indexOf(bits);
  return index < 0 ? undefined : types[signed ? index : index + 1];
}

/** The type of a file's decimals, if Spark has one. */
export function fittingDecimal(precision: number, scale: number): SqlType | undefined {
  const digits = Math.max(precision, scale);
  const fits = precision > 0 && scale >= 0 && digits <= sql.MAX_PRECISION;
  return fits ? sql.decimalType(digits, scale) : undefined;
}

function matchingType(type: ArrowType, column: string): SqlType | undefined {
  const children = type.children ?? [];
  switch (type.typeId) {
    case TypeId.Null:
      return sql.VOID;
    case TypeId.Bool:
      return sql.BOOLEAN;
    case TypeId.Int:
      return integerType(type.bitWidth ?? 0, type.isSigned ?? true);
    case TypeId.Float:
      return type.precision === FloatPrecision.Double ? sql.DOUBLE : sql.FLOAT;
    case TypeId.Decimal:
      return fittingDecimal(type.precision ?? 0, type.scale ?? 0);
    case TypeId.Utf8:
    case TypeId.LargeUtf8:
    case TypeId.Utf8View:
      return sql.STRING;
    case TypeId.Binary:
    case TypeId.LargeBinary:
    case TypeId.BinaryView:
    case TypeId.FixedSizeBinary:
      return sql.BINARY;
    case TypeId.Date:
      return sql.DATE;
    case TypeId.Timestamp:
      return type.timezone ? sql.TIMESTAMP : sql.TIMESTAMP_NTZ;
    case TypeId.Duration:
      return sql.DAY_TIME;
    case TypeId.Interval:
      return type.unit === IntervalUnit.YearMonth ? sql.YEAR_MONTH : sql.CALENDAR_INTERVAL;
    case TypeId.List:
    case TypeId.LargeList:
    case TypeId.FixedSizeList:
    case TypeId.ListView:
    case TypeId.LargeListView:
      return sql.arrayType(importType(children[0].type, column));
    case TypeId.Map: {
      const [key, value] = children[0].type.children ?? [];
      return sql.mapType(importType(key.type, column), importType(value.type, column));
    }
    case TypeId.Struct:
      return sql.structType(
        children.map(({ name, type }) => sql.field(name, importType(type, `${column}.${name}`))),
      );
    case TypeId.Dictionary:
      return type.dictionary && importType(type.dictionary, column);
    case TypeId.RunEndEncoded:
      return importType(children[1].type, column);
    default:
      return undefined;
  }
}

/** Whatever is nested may be null, since Arrow does not enforce what its fields declare. */
export function importType(type: ArrowType, column: string): SqlType {
  const match = matchingType(type, column);
  if (match) return match;
  const name = Object.entries(TypeId).find(([, id]) => id === type.typeId)?.[0] ?? type.typeId;
  const detail = type.typeId === TypeId.Decimal ? `(${type.precision}, ${type.scale})` : '';
  throw new AnalysisException(
    'UNSUPPORTED_ARROWTYPE',
    `Column \`${column}\` has the Arrow type ${name}${detail}, which no type here can hold. ` +
      'Convert the column or leave it out.',
  );
}
