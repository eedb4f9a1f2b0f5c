import { MAX_NARROW_PRECISION, type SqlType } from '../types/sql-type';
import { allSet } from './bitmap';

export type NumericArray =
  Uint8Array | Int8Array | Int16Array | Int32Array | BigInt64Array | Float32Array | Float64Array;

/** A column of values. Vectors are never changed once made, and their buffers may be shared. */
export type Vector = FlatVector | DictionaryVector | ConstantVector;

/**
 * Arrow's layout as a plain object. Row 0 is at index 0 of every buffer, bitmaps too. A buffer may
 * be longer than the rows need, and what lies past them or under a null means nothing.
 */
export interface FlatVector {
  readonly encoding: 'flat';
  readonly type: SqlType;
  readonly length: number;
  /**
   * One bit a row, set where it is not null. It may be left out if no row is, but only `hasNulls`
   * tells whether one is. A VOID vector has it all clear.
   */
  readonly validity: Uint8Array | null;
  /** Laid out as `layoutOf` says. */
  readonly values: NumericArray;
  /** Where each row starts in `values` or `children`, and where the last ends. May start above 0. */
  readonly offsets: Int32Array;
  /** An array's elements, a map's keys and values, or a struct's fields. */
  readonly children: readonly FlatVector[];
}

/**
 * Row `i` is row `indices[i]` of `dictionary`, or null where the index is -1. Besides holding
 * repeated values, this is how filters and joins pick rows without copying them.
 */
export interface DictionaryVector {
  readonly encoding: 'dictionary';
  readonly type: SqlType;
  readonly length: number;
  readonly indices: Int32Array;
  readonly dictionary: FlatVector;
  /** Set if it is known that no index is -1. */
  readonly isComplete: boolean;
}

/** Every row is the one row of `value`. */
export interface ConstantVector {
  readonly encoding: 'constant';
  readonly type: SqlType;
  readonly length: number;
  readonly value: FlatVector;
}

export interface Batch {
  readonly length: number;
  readonly columns: readonly Vector[];
}

/**
 * How `values` holds a type. `i128` is two elements of a `BigInt64Array` a row: a wide decimal's low
 * and high half, or a calendar interval's months and days (as two 32-bit integers) and microseconds.
 */
export type Layout = FixedLayout | 'bit' | 'bytes' | 'list' | 'struct';
export type FixedLayout = 'i8' | 'i16' | 'i32' | 'i64' | 'i128' | 'f32' | 'f64';

const LAYOUTS: Readonly<Record<SqlType['kind'], Layout>> = {
  void: 'bit',
  boolean: 'bit',
  tinyint: 'i8',
  smallint: 'i16',
  int: 'i32',
  bigint: 'i64',
  float: 'f32',
  double: 'f64',
  decimal: 'i64',
  string: 'bytes',
  binary: 'bytes',
  date: 'i32',
  timestamp: 'i64',
  timestamp_ntz: 'i64',
  nanoTimestamp: 'i128',
  yearMonthInterval: 'i32',
  dayTimeInterval: 'i64',
  calendarInterval: 'i128',
  array: 'list',
  map: 'list',
  struct: 'struct',
};

export function layoutOf(type: SqlType): Layout {
  const wide = type.kind === 'decimal' && type.precision > MAX_NARROW_PRECISION;
  return wide ? 'i128' : LAYOUTS[type.kind];
}

/** The bytes that one value takes. */
export const WIDTHS: Readonly<Record<FixedLayout, number>> = {
  i8: 1,
  i16: 2,
  i32: 4,
  i64: 8,
  i128: 16,
  f32: 4,
  f64: 8,
};

export function isFixed(layout: Layout): layout is FixedLayout {
  return layout in WIDTHS;
}

/** Whether a value is one integer of at most 64 bits, as a date or a narrow decimal is too. */
export function hasIntegerLayout(type: SqlType): boolean {
  return ['bit', 'i8', 'i16', 'i32', 'i64'].includes(layoutOf(type));
}

interface ArrayClass {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): NumericArray;
  readonly BYTES_PER_ELEMENT: number;
}

const ARRAYS: Readonly<Record<FixedLayout, ArrayClass>> = {
  i8: Int8Array,
  i16: Int16Array,
  i32: Int32Array,
  i64: BigInt64Array,
  i128: BigInt64Array,
  f32: Float32Array,
  f64: Float64Array,
};

/** `rows` values of a fixed layout, over the memory that `bytes` starts at. */
export function viewValues(
  layout: FixedLayout,
  bytes: ArrayBufferView,
  rows: number,
): NumericArray {
  const Values = ARRAYS[layout];
  const length = (rows * WIDTHS[layout]) / Values.BYTES_PER_ELEMENT;
  return new Values(bytes.buffer, bytes.byteOffset, length);
}

export function bytesOf(array: ArrayBufferView): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}

const NO_VALUES = new Uint8Array(0);
const NO_OFFSETS = new Int32Array(0);

export type Buffers = Partial<Pick<FlatVector, 'validity' | 'values' | 'offsets' | 'children'>>;

export function flatVector(type: SqlType, length: number, buffers: Buffers): FlatVector {
  const { validity = null, values = NO_VALUES, offsets = NO_OFFSETS, children = [] } = buffers;
  return { encoding: 'flat', type, length, validity, values, offsets, children };
}

export function hasNulls({ validity, length }: FlatVector): boolean {
  return validity !== null && !allSet(validity, length);
}

export function dictionaryVector(
  dictionary: FlatVector,
  indices: Int32Array,
  isComplete = false,
): DictionaryVector {
  const { type } = dictionary;
  return { encoding: 'dictionary', type, length: indices.length, indices, dictionary, isComplete };
}

export function constantVector(value: FlatVector, length: number): ConstantVector {
  return { encoding: 'constant', type: value.type, length, value };
}

export function countRows(batches: readonly { readonly length: number }[]): number {
  return batches.reduce((rows, batch) => rows + batch.length, 0);
}
