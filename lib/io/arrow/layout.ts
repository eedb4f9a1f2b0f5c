import { DateUnit, IntervalUnit, TypeId, type ArrowType } from '../../arrow/structure';

const DENSE_UNION = 1;

export function hasViews({ typeId }: ArrowType): boolean {
  return typeId === TypeId.BinaryView || typeId === TypeId.Utf8View;
}

/** How many buffers a column has in a record batch, not counting its children or variadic ones. */
export function bufferCount({ typeId, unit }: ArrowType, unionValidity: boolean): number {
  switch (typeId) {
    case TypeId.Null:
    case TypeId.RunEndEncoded:
      return 0;
    case TypeId.Struct:
    case TypeId.FixedSizeList:
      return 1;
    case TypeId.Union:
      return Number(unionValidity) + (unit === DENSE_UNION ? 2 : 1);
    case TypeId.Binary:
    case TypeId.Utf8:
    case TypeId.LargeBinary:
    case TypeId.LargeUtf8:
    case TypeId.ListView:
    case TypeId.LargeListView:
      return 3;
    default:
      return 2;
  }
}

/** The bytes that a row takes in the buffer that follows the validity: of values, or of offsets. */
export function rowBytes(type: ArrowType): number {
  switch (type.typeId) {
    case TypeId.Dictionary:
      return (type.indices?.bitWidth ?? 0) / 8;
    case TypeId.Int:
    case TypeId.Decimal:
      return (type.bitWidth ?? 0) / 8;
    case TypeId.Float:
      return 2 << (type.precision ?? 0);
    case TypeId.Date:
      return type.unit === DateUnit.Day ? 4 : 8;
    case TypeId.Interval:
      return 4 << (type.unit ?? IntervalUnit.YearMonth);
    case TypeId.FixedSizeBinary:
      return type.byteWidth ?? 0;
    case TypeId.Binary:
    case TypeId.Utf8:
    case TypeId.List:
    case TypeId.ListView:
    case TypeId.Map:
      return 4;
    default:
      return hasViews(type) ? 16 : 8;
  }
}
