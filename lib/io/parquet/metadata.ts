// The parts of the format's parquet.thrift that are used here.
import type { CodecName } from '../codecs/codecs';
import { binary, bool, i32, i64, i8, list, struct, text, type ValueOf } from './thrift';

export const MAGIC = 'PAR1';

export const Physical = {
  Boolean: 0,
  Int32: 1,
  Int64: 2,
  Int96: 3,
  Float: 4,
  Double: 5,
  Bytes: 6,
  FixedBytes: 7,
} as const;

export const Repetition = { Required: 0, Optional: 1, Repeated: 2 } as const;

/** The annotations that came before logical types. Each run of integers is 8, 16, 32 and 64 bits. */
export const Converted = {
  Utf8: 0,
  Map: 1,
  MapKeyValue: 2,
  List: 3,
  Enum: 4,
  Decimal: 5,
  Date: 6,
  TimeMillis: 7,
  TimeMicros: 8,
  TimestampMillis: 9,
  TimestampMicros: 10,
  Uint8: 11,
  Int8: 15,
  Int16: 16,
  Json: 19,
  Interval: 21,
} as const;

export const Encoding = {
  Plain: 0,
  PlainDictionary: 2,
  Rle: 3,
  BitPacked: 4,
  DeltaIntegers: 5,
  DeltaLengths: 6,
  DeltaBytes: 7,
  Dictionary: 8,
  ByteStreamSplit: 9,
} as const;

export const PageType = { Data: 0, Dictionary: 2, DataV2: 3 } as const;

/** By their numbers. The gap is LZO. */
export const CODECS: readonly (CodecName | undefined)[] = [
  'uncompressed',
  'snappy',
  'gzip',
  undefined,
  'brotli',
  'lz4_hadoop',
  'zstd',
  'lz4_raw',
];

const mark = struct({}, {});

const timeUnit = struct({}, { millis: [1, mark], micros: [2, mark], nanos: [3, mark] });

const logicalType = struct(
  {},
  {
    string: [1, mark],
    map: [2, mark],
    list: [3, mark],
    enum: [4, mark],
    decimal: [5, struct({ scale: [1, i32], precision: [2, i32] }, {})],
    date: [6, mark],
    time: [7, mark],
    timestamp: [8, struct({ isAdjustedToUtc: [1, bool], unit: [2, timeUnit] }, {})],
    integer: [10, struct({ bitWidth: [1, i8], isSigned: [2, bool] }, {})],
    unknown: [11, mark],
    json: [12, mark],
    float16: [15, mark],
    variant: [16, mark],
    geometry: [17, mark],
    geography: [18, mark],
  },
);

const schemaElement = struct(
  { name: [4, text] },
  {
    type: [1, i32],
    typeLength: [2, i32],
    repetition: [3, i32],
    childCount: [5, i32],
    converted: [6, i32],
    scale: [7, i32],
    precision: [8, i32],
    logical: [10, logicalType],
  },
);

const statistics = struct(
  {},
  {
    // Old writers found these by comparing every type as if it were signed.
    signedMax: [1, binary],
    signedMin: [2, binary],
    nullCount: [3, i64],
    max: [5, binary],
    min: [6, binary],
  },
);

const columnMetadata = struct(
  {
    type: [1, i32],
    encodings: [2, list(i32)],
    path: [3, list(text)],
    codec: [4, i32],
    valueCount: [5, i64],
    unpackedSize: [6, i64],
    packedSize: [7, i64],
    dataOffset: [9, i64],
  },
  { dictionaryOffset: [11, i64], statistics: [12, statistics] },
);

const columnChunk = struct(
  {},
  { filePath: [1, text], offset: [2, i64], metadata: [3, columnMetadata], encryption: [8, mark] },
);

const rowGroup = struct({ columns: [1, list(columnChunk)], bytes: [2, i64], rows: [3, i64] }, {});

export const fileMetadata = struct(
  {
    version: [1, i32],
    schema: [2, list(schemaElement)],
    rows: [3, i64],
    rowGroups: [4, list(rowGroup)],
  },
  {
    properties: [5, list(struct({ key: [1, text] }, { value: [2, text] }))],
    createdBy: [6, text],
    columnOrders: [7, list(struct({}, { byType: [1, mark], total: [2, mark] }))],
  },
);

const dataPage = struct(
  {
    count: [1, i32],
    encoding: [2, i32],
    definitionEncoding: [3, i32],
    repetitionEncoding: [4, i32],
  },
  {},
);

const dataPageV2 = struct(
  { count: [1, i32], encoding: [4, i32], definitionBytes: [5, i32], repetitionBytes: [6, i32] },
  { isPacked: [7, bool] },
);

export const pageHeader = struct(
  { type: [1, i32], unpackedSize: [2, i32], packedSize: [3, i32] },
  {
    checksum: [4, i32],
    data: [5, dataPage],
    dictionary: [7, struct({ count: [1, i32], encoding: [2, i32] }, {})],
    dataV2: [8, dataPageV2],
  },
);

export type LogicalType = ValueOf<typeof logicalType>;
export type SchemaElement = ValueOf<typeof schemaElement>;
export type Statistics = ValueOf<typeof statistics>;
export type ColumnMetadata = ValueOf<typeof columnMetadata>;
export type RowGroup = ValueOf<typeof rowGroup>;
export type FileMetadata = ValueOf<typeof fileMetadata>;
export type PageHeader = ValueOf<typeof pageHeader>;
