// The parts of apache-arrow's objects that are read here. Any copy or version of that library has
// them, and the IPC reader builds them as plain data.

/** The format's own numbers for its types, and apache-arrow's for a dictionary. */
export const TypeId = {
  Dictionary: -1,
  Null: 1,
  Int: 2,
  Float: 3,
  Binary: 4,
  Utf8: 5,
  Bool: 6,
  Decimal: 7,
  Date: 8,
  Time: 9,
  Timestamp: 10,
  Interval: 11,
  List: 12,
  Struct: 13,
  Union: 14,
  FixedSizeBinary: 15,
  FixedSizeList: 16,
  Map: 17,
  Duration: 18,
  LargeBinary: 19,
  LargeUtf8: 20,
  LargeList: 21,
  RunEndEncoded: 22,
  BinaryView: 23,
  Utf8View: 24,
  ListView: 25,
  LargeListView: 26,
} as const;

export const FloatPrecision = { Half: 0, Single: 1, Double: 2 } as const;
export const DateUnit = { Day: 0, Millisecond: 1 } as const;
export const TimeUnit = { Second: 0, Millisecond: 1, Microsecond: 2, Nanosecond: 3 } as const;
export const IntervalUnit = { YearMonth: 0, DayTime: 1, MonthDayNano: 2 } as const;

export interface ArrowType {
  readonly typeId: number;
  readonly children?: readonly ArrowField[] | null;
  readonly bitWidth?: number;
  readonly isSigned?: boolean;
  readonly precision?: number;
  readonly scale?: number;
  readonly unit?: number;
  readonly timezone?: string | null;
  readonly byteWidth?: number;
  readonly listSize?: number;
  /** A dictionary's id, and the types of its indices and values. */
  readonly id?: number;
  readonly indices?: ArrowType;
  readonly dictionary?: ArrowType;
}

export interface ArrowField {
  readonly name: string;
  readonly type: ArrowType;
  readonly nullable: boolean;
}

export interface ArrowData {
  readonly type: ArrowType;
  readonly length: number;
  /** Where row 0 is in the bitmaps. The other buffers of a slice already start at row 0. */
  readonly offset: number;
  readonly nullCount: number;
  readonly nullBitmap?: Uint8Array;
  /** Values, dictionary indices, views, or the sizes of a list view. */
  readonly values?: ArrayBufferView;
  readonly valueOffsets?: ArrayBufferView;
  readonly variadicBuffers?: readonly Uint8Array[];
  readonly children: readonly ArrowData[];
  readonly dictionary?: { readonly data: readonly ArrowData[] };
}

/** A `Table`, whose `data` is a list, or a `RecordBatch`. */
export interface ArrowTabular {
  readonly schema: { readonly fields: readonly ArrowField[] };
  readonly data: ArrowData | readonly ArrowData[];
}

export function isArrowTabular(value: unknown): value is ArrowTabular {
  const { schema, data, numRows } = Object(value);
  return typeof numRows === 'number' && Array.isArray(schema?.fields) && Object(data) === data;
}
