// The numbers are the positions of fields in the tables of the format's Schema.fbs.
import { DateUnit, TimeUnit, TypeId, type ArrowField, type ArrowType } from '../../arrow/structure';
import { notImplemented } from '../../errors/spark-error';
import { damaged } from '../file-errors';
import { checkDepth } from '../limits';
import type { FlatTable } from './flatbuffer';

function parametersOf(typeId: number, table: FlatTable | undefined): Partial<ArrowType> {
  const integer = (field: number, bytes: number, otherwise = 0): number =>
    table?.integer(field, bytes, otherwise) ?? otherwise;
  switch (typeId) {
    case TypeId.Int:
      return { bitWidth: integer(0, 4), isSigned: integer(1, 1) !== 0 };
    case TypeId.Float:
      return { precision: integer(0, 2) };
    case TypeId.Decimal:
      return { precision: integer(0, 4), scale: integer(1, 4), bitWidth: integer(2, 4, 128) };
    case TypeId.Date:
      return { unit: integer(0, 2, DateUnit.Millisecond) };
    case TypeId.Duration:
      return { unit: integer(0, 2, TimeUnit.Millisecond) };
    case TypeId.Timestamp:
      return { unit: integer(0, 2), timezone: table?.text(1) };
    case TypeId.Interval:
    case TypeId.Union:
      return { unit: integer(0, 2) };
    case TypeId.FixedSizeBinary:
      return { byteWidth: integer(0, 4) };
    case TypeId.FixedSizeList:
      return { listSize: integer(0, 4) };
    default:
      return {};
  }
}

export function readSchema(schema: FlatTable | undefined): ArrowField[] {
  if (!schema) throw damaged('it has no schema');
  if (schema.integer(0, 2) !== 0) throw notImplemented('big-endian Arrow files');
  // Tables can be shared, so a small buffer could otherwise describe a vast tree.
  let allowed = schema.bufferBytes / 4;
  const readField = (field: FlatTable, depth: number): ArrowField => {
    checkDepth(depth);
    if (--allowed < 0) throw damaged('its schema repeats itself');
    const typeId = field.integer(2, 1);
    if (typeId <= 0) throw damaged('a column has no type');
    const children = field.tables(5).map((child) => readField(child, depth + 1));
    let type: ArrowType = { typeId, children, ...parametersOf(typeId, field.table(3)) };
    const encoding = field.table(4);
    if (encoding) {
      const index = encoding.table(1);
      const width = index ? parametersOf(TypeId.Int, index) : { bitWidth: 32, isSigned: true };
      const [id, indices] = [encoding.integer(0, 8), { typeId: TypeId.Int, ...width }];
      type = { typeId: TypeId.Dictionary, id, indices, dictionary: type };
    }
    return { name: field.text(0) ?? '', type, nullable: true };
  };
  return schema.tables(1).map((field) => readField(field, 0));
}
