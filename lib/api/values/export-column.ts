import { isAscii } from 'node:buffer';
import type { SqlType } from '../../types/sql-type';
import { asBuffer } from '../../types/utf8';
import { getBit } from '../../vector/bitmap';
import { flatten } from '../../vector/gather';
import { reader } from '../../vector/read';
import {
  isFixed,
  layoutOf,
  type DictionaryVector,
  type FlatVector,
  type Vector,
} from '../../vector/vector';
import { ShortStrings } from './short-strings';
import { exporter, unchanged, type ValueOptions } from './to-javascript';

export type ColumnExporter = (vector: Vector) => ArrayLike<unknown>;

// A slice keeps the whole text alive, so long values are decoded one by one.
const MAX_SHARED_TEXT_BYTES = 1 << 20;

let shortStrings: ShortStrings | undefined;

/** Decodes all strings in one call and slices them, which is several times quicker than a call each. */
function asciiStrings({ length, offsets, values, validity }: FlatVector): unknown[] | undefined {
  const first = offsets[0];
  const bytes = asBuffer(values.subarray(first, offsets[length]));
  if (bytes.length > MAX_SHARED_TEXT_BYTES || !isAscii(bytes)) return undefined;
  const text = bytes.toString('latin1');
  const strings = new Array<unknown>(length);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const known = (shortStrings ??= new ShortStrings());
  for (let row = 0; row < length; row++) {
    const isNull = validity !== null && getBit(validity, row) === 0;
    strings[row] = isNull
      ? null
      : known.slice(text, view, offsets[row] - first, offsets[row + 1] - first);
  }
  return strings;
}

function booleans({ length, values, validity }: FlatVector): unknown[] {
  const flags = new Array<unknown>(length);
  for (let row = 0; row < length; row++) {
    const isNull = validity !== null && getBit(validity, row) === 0;
    flags[row] = isNull ? null : getBit(values as Uint8Array, row) === 1;
  }
  return flags;
}

function lookUp({ length, indices }: DictionaryVector, entries: ArrayLike<unknown>): unknown[] {
  const values = new Array<unknown>(length);
  for (let row = 0; row < length; row++)
    values[row] = indices[row] < 0 ? null : entries[indices[row]];
  return values;
}

/** Turns vectors of a type into the values that users see. */
export function columnExporter(type: SqlType, options: ValueOptions): ColumnExporter {
  const convert = exporter(type, options);
  const oneByOne: ColumnExporter = (vector) => {
    const read = reader(vector);
    const values = new Array<unknown>(vector.length);
    for (let row = 0; row < vector.length; row++) values[row] = convert(read(row));
    return values;
  };
  if (convert === unchanged && isFixed(layoutOf(type))) {
    return (vector) => {
      const flat = flatten(vector);
      return flat.validity ? oneByOne(flat) : flat.values;
    };
  }
  if (type.kind === 'boolean') return (vector) => booleans(flatten(vector));
  if (type.kind !== 'string') return oneByOne;
  const strings = (vector: FlatVector): ArrayLike<unknown> =>
    asciiStrings(vector) ?? oneByOne(vector);
  return (vector) => {
    if (vector.encoding === 'constant') return oneByOne(vector);
    const repeats = vector.encoding === 'dictionary' && vector.dictionary.length <= vector.length;
    return repeats ? lookUp(vector, strings(vector.dictionary)) : strings(flatten(vector));
  };
}
