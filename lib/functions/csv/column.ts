// Turns one column's fields into a vector.
import type { SqlType } from '../../types/sql-type';
import { decodeUtf8 } from '../../types/utf8';
import type { Value } from '../../types/value';
import { asValidity, newBitmap, setBit } from '../../vector/bitmap';
import { vectorOf } from '../../vector/build';
import { allocateInt32, checkVectorSize, copyBytes, privateMemory } from '../../vector/memory';
import {
  flatVector,
  isFixed,
  layoutOf,
  viewValues,
  WIDTHS,
  type FlatVector,
} from '../../vector/vector';
import { textOption, type OptionSource } from '../records/options';
import { byteStore, type ByteStore, type Target } from './byte-values';
import { nullMarker, type Cells } from './cells';
import type { CsvOptions } from './options';
import { ABSENT } from './record';
import { respell, type Spelling } from './spellings';
import { textParser, type TextParser } from './text-values';

/** A field that does not fit the type is NULL, and `onMisfit` is told its row. */
export type ColumnReader = (cells: Cells, onMisfit: (row: number) => void) => FlatVector;

/** Longer values are worth a call into the runtime. */
const WORD_COPY_BYTES = 128;

const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** `empty` stands for each field that is present and empty. */
export function bytesColumn(
  type: SqlType,
  { bytes, spans, rows }: Cells,
  empty: Uint8Array = new Uint8Array(0),
): FlatVector {
  const [offsets, present] = [allocateInt32(rows + 1), newBitmap(rows)];
  let size = (offsets[0] = 0);
  for (let row = 0; row < rows; row++) {
    if (spans[2 * row] !== ABSENT) {
      setBit(present, row);
      size += spans[2 * row + 1] - spans[2 * row] || empty.length;
    }
    offsets[row + 1] = size;
  }
  checkVectorSize(size + 3);
  // Words are copied whole, so up to three bytes past a value are read and written.
  const values = privateMemory(size + 3);
  const [from, to, lastWord] = [viewOf(bytes), viewOf(values), bytes.length - 4];
  for (let row = 0; row < rows; row++) {
    let start = spans[2 * row];
    let at = offsets[row];
    const end = spans[2 * row + 1];
    if (end - start > WORD_COPY_BYTES || end > lastWord) copyBytes(bytes, start, end, values, at);
    else for (; start < end; start += 4, at += 4) to.setInt32(at, from.getInt32(start, true), true);
    if (empty.length > 0 && end !== ABSENT && end === spans[2 * row]) values.set(empty, at);
  }
  return flatVector(type, rows, {
    offsets,
    values: values.subarray(0, size),
    validity: asValidity(present, rows),
  });
}

function targetOf(type: SqlType, rows: number): Target {
  const layout = layoutOf(type);
  const memory = isFixed(layout) ? privateMemory(rows * WIDTHS[layout]) : newBitmap(rows);
  const words = new Int32Array(memory.buffer, 0, memory.length >> 2);
  return { values: isFixed(layout) ? viewValues(layout, memory, rows) : memory, words };
}

type CellParser = (bytes: Buffer, start: number, end: number) => Value | undefined;

function storingReader(type: SqlType, store: ByteStore, parse: CellParser): ColumnReader {
  return ({ bytes, spans, rows }, onMisfit) => {
    const [target, present] = [targetOf(type, rows), newBitmap(rows)];
    const { values } = target;
    for (let row = 0; row < rows; row++) {
      const start = spans[2 * row];
      const end = spans[2 * row + 1];
      if (start === ABSENT) continue;
      if (!store(bytes, start, end, target, row)) {
        const value = parse(bytes, start, end);
        if (value === undefined) onMisfit(row);
        if (value === undefined || value === null) continue;
        if (typeof value !== 'boolean') values[row] = value as number | bigint;
        else if (value) setBit(values as Uint8Array, row);
      }
      setBit(present, row);
    }
    return flatVector(type, rows, { values, validity: asValidity(present, rows) });
  };
}

function parsingReader(type: SqlType, parse: CellParser): ColumnReader {
  return ({ bytes, spans, rows }, onMisfit) => {
    const valueAt = (_: unknown, row: number): Value => {
      const value =
        spans[2 * row] === ABSENT ? null : parse(bytes, spans[2 * row], spans[2 * row + 1]);
      if (value === undefined) onMisfit(row);
      return value ?? null;
    };
    return vectorOf(type, Array.from({ length: rows }, valueAt));
  };
}

function spelledParser(type: SqlType, source: OptionSource, spelling: Spelling): TextParser {
  const isNumber = spelling === 'point' || spelling === 'comma';
  const unset = isNumber
    ? { locale: undefined }
    : { dateformat: undefined, timestampformat: undefined };
  const options = spelling === 'plain' ? source.options : { ...source.options, ...unset };
  const parse = textParser(type, { ...source, options });
  const special = isNumber && type.kind !== 'decimal' && spelling === 'point';
  return (text) => {
    if (text.trim() === '') return null;
    const respelled = respell(text, spelling);
    if (respelled !== undefined) return parse(respelled);
    return special ? parse(text.trim()) : undefined;
  };
}

/** Without a `spelling`, fields are read exactly as Spark does. */
export function columnReader(
  type: SqlType,
  source: OptionSource,
  options: CsvOptions,
  spelling?: Spelling,
): ColumnReader {
  const { emptyValue = '' } = options;
  const markNulls = nullMarker(options);
  let read: ColumnReader;
  if (layoutOf(type) === 'bytes') {
    const empty = Buffer.from(emptyValue);
    read = (cells) => bytesColumn(type, cells, empty);
  } else {
    const parseText = spelling ? spelledParser(type, source, spelling) : textParser(type, source);
    const parse: CellParser = (bytes, start, end) =>
      parseText(start === end ? emptyValue : decodeUtf8(bytes, start, end));
    const hasPoint = spelling ? spelling !== 'comma' : textOption(source, 'locale') === undefined;
    const store = byteStore(type, source, hasPoint);
    read = store ? storingReader(type, store, parse) : parsingReader(type, parse);
  }
  return (cells, onMisfit) => {
    markNulls(cells);
    return read(cells, onMisfit);
  };
}
