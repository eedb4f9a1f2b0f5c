import type { Data, DataType, RecordBatch, Schema, Table } from 'apache-arrow';
import { SparkError } from '../errors/spark-error';
import type { Field } from '../types/sql-type';
import { bitmapBytes, countSetBits } from '../vector/bitmap';
import { flatten } from '../vector/gather';
import { sliceFlat } from '../vector/slice';
import { layoutOf, WIDTHS, type Batch, type FixedLayout, type FlatVector } from '../vector/vector';
import { exportField } from './export-type';
import { isPresent, view } from './import-buffers';
import type { ArrowModule } from './module';
import { resizeIntegers } from './numbers';

function exportCalendarIntervals({ values, length, validity }: FlatVector): BigInt64Array {
  return view(BigInt64Array, values, 2 * length).map((half, at) => {
    if (at % 2 === 0 || !isPresent(validity, at >>> 1)) return half;
    if (BigInt.asIntN(64, half * 1000n) === half * 1000n) return half * 1000n;
    const message = `An interval of ${half} microseconds is too long for Arrow. Cast it to STRING.`;
    throw new SparkError('CALENDAR_INTERVAL_ARROW_VALUE_OUT_OF_RANGE', message);
  });
}

function exportFixed(vector: FlatVector, layout: FixedLayout): ArrayBufferView {
  const { type, values, length } = vector;
  if (type.kind === 'calendarInterval') return exportCalendarIntervals(vector);
  if (type.kind !== 'decimal') return values.subarray(0, length);
  const from = WIDTHS[layout] / 4;
  return resizeIntegers(view(Int32Array, values, from * length), { from, to: 4 }, null);
}

function exportData(arrow: ArrowModule, vector: FlatVector, type: DataType): Data {
  const { length, validity } = vector;
  const layout = layoutOf(vector.type);
  const make = (buffers: object): Data =>
    arrow.makeData({
      type,
      length,
      nullCount: validity ? length - countSetBits(validity, length) : 0,
      nullBitmap: validity?.subarray(0, bitmapBytes(length)),
      ...buffers,
    });
  const members = (struct: DataType, start: number, end: number): Data[] =>
    vector.children.map((child, index) =>
      exportData(arrow, sliceFlat(child, start, end), struct.children[index].type),
    );
  if (layout === 'bit') return make({ data: vector.values });
  if (layout === 'struct') return make({ children: members(type, 0, length) });
  if (layout !== 'bytes' && layout !== 'list') {
    const values = exportFixed(vector, layout);
    const count = values.byteLength / type.ArrayType.BYTES_PER_ELEMENT;
    return make({ data: view(type.ArrayType, values, count) });
  }
  // Some readers of Arrow take the first offset to be zero.
  const offsets = length === 0 ? new Int32Array(1) : vector.offsets.subarray(0, length + 1);
  const [start, end] = [offsets[0], offsets[length]];
  const valueOffsets = start === 0 ? offsets : offsets.map((offset) => offset - start);
  if (layout === 'bytes') return make({ valueOffsets, data: vector.values.subarray(start, end) });
  if (vector.type.kind === 'array')
    return make({ valueOffsets, child: members(type, start, end)[0] });
  const entries = type.children[0].type;
  const children = members(entries, start, end);
  return make({ valueOffsets, child: structData(arrow, entries, end - start, children) });
}

function structData(arrow: ArrowModule, type: DataType, length: number, children: Data[]): Data {
  return new arrow.Data(type, 0, length, 0, undefined, children);
}

/** `timeZone` labels the TIMESTAMP columns. */
export function toArrowSchema(
  arrow: ArrowModule,
  fields: readonly Field[],
  timeZone = 'UTC',
): Schema {
  return new arrow.Schema(fields.map((each) => exportField(arrow, each, timeZone)));
}

export function toRecordBatch(arrow: ArrowModule, schema: Schema, batch: Batch): RecordBatch {
  const children = batch.columns.map((column, index) =>
    exportData(arrow, flatten(column), schema.fields[index].type),
  );
  const data = structData(arrow, new arrow.Struct(schema.fields), batch.length, children);
  // The constructor merges columns that share a name, so it is not shown them.
  return Object.assign(new arrow.RecordBatch(new arrow.Schema([]), undefined), { schema, data });
}

export function toArrowTable(arrow: ArrowModule, schema: Schema, batches: readonly Batch[]): Table {
  return new arrow.Table(
    schema,
    batches.map((batch) => toRecordBatch(arrow, schema, batch)),
  );
}
