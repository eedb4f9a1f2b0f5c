// From values as Parquet stores them to vectors.
import { evenOffsets, view } from '../../../arrow/import-buffers';
import { decimalOverflow, halvesToFloats, resizeIntegers, toMicros } from '../../../arrow/numbers';
import { TimeUnit } from '../../../arrow/structure';
import { MICROS_PER_DAY } from '../../../types/calendar';
import { newBitmap } from '../../../vector/bitmap';
import {
  flatVector,
  isFixed,
  layoutOf,
  viewValues,
  WIDTHS,
  type FlatVector,
} from '../../../vector/vector';
import { damaged } from '../../file-errors';
import type { LeafType } from '../leaf-type';
import { Physical } from '../metadata';

/** Values with no nulls among them, side by side. Those that vary in length have `offsets`. */
export interface Stored {
  readonly count: number;
  readonly bytes: Uint8Array;
  readonly offsets?: Int32Array;
}

const JULIAN_DAY_OF_1970 = 2_440_588;

/** Big-endian integers of any length, as little-endian ones of `size` words. */
function fromBigEndian({ bytes, count, offsets }: Stored, width: number, size: number): Int32Array {
  const words = new Int32Array(count * size);
  const source = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let row = 0; row < count; row++) {
    const start = offsets ? offsets[row] : row * width;
    let end = offsets ? offsets[row + 1] : start + width;
    const sign = end > start && bytes[start] >= 0x80 ? -1 : 0;
    for (let word = 0; word < size; word++, end -= 4) {
      let value = sign;
      if (end - 4 >= start) value = source.getInt32(end - 4);
      else for (let at = start; at < end; at++) value = (value << 8) | bytes[at];
      words[row * size + word] = value;
    }
    let fits = words[(row + 1) * size - 1] >> 31 === sign;
    for (let at = start; at < end; at++) fits &&= bytes[at] === (sign & 0xff);
    if (!fits) throw decimalOverflow();
  }
  return words;
}

/** Nanoseconds of the day, then the Julian day. No count of nanoseconds since 1970 is made: it wraps. */
function fromInt96({ bytes, count }: Stored): BigInt64Array {
  const source = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const micros = new BigInt64Array(count);
  for (let row = 0; row < count; row++) {
    const days = BigInt(source.getInt32(12 * row + 8, true) - JULIAN_DAY_OF_1970);
    micros[row] = days * MICROS_PER_DAY + source.getBigInt64(12 * row, true) / 1000n;
  }
  return micros;
}

/** Months, days and milliseconds. */
function fromInterval({ bytes, count }: Stored): BigInt64Array {
  const parts = view(Uint32Array, bytes, 3 * count);
  return new BigInt64Array(2 * count).map((_, half) => {
    const at = 3 * (half >> 1);
    return half % 2
      ? BigInt(parts[at + 2]) * 1000n
      : (BigInt(parts[at + 1]) << 32n) | BigInt(parts[at]);
  });
}

function fixedValues(stored: Stored, leaf: LeafType, size: number): ArrayBufferView {
  const { bytes, count } = stored;
  const { type, physical, width, unsigned } = leaf;
  if (physical === Physical.Int96) return fromInt96(stored);
  if (physical === Physical.Bytes || physical === Physical.FixedBytes) {
    if (type.kind === 'decimal') return fromBigEndian(stored, width, size / 4);
    return type.kind === 'float'
      ? halvesToFloats(view(Uint16Array, bytes, count))
      : fromInterval(stored);
  }
  if (type.kind === 'timestamp' || type.kind === 'timestamp_ntz') {
    return toMicros(view(BigInt64Array, bytes, count), leaf.unit, null);
  }
  const words = view(Int32Array, bytes, (count * width) / 4);
  if (size < 4) return size === 1 ? new Int8Array(words) : new Int16Array(words);
  return resizeIntegers(words, { from: width / 4, to: size / 4, signed: !unsigned }, null);
}

/** Whether the bytes that a plain page has for each value are those that a vector has. */
export function isStoredAsIs({ type, physical, width, unit }: LeafType): boolean {
  const layout = layoutOf(type);
  if (physical === Physical.Bytes) return layout === 'bytes';
  if (physical === Physical.FixedBytes || !isFixed(layout)) return false;
  return WIDTHS[layout] === width && unit === TimeUnit.Microsecond;
}

export function toVector(stored: Stored, leaf: LeafType): FlatVector {
  const { type, width } = leaf;
  const { bytes, count, offsets } = stored;
  const layout = layoutOf(type);
  if (width > 0 && bytes.length !== count * width) throw damaged('a value has the wrong length');
  if (type.kind === 'void') {
    return flatVector(type, count, { values: newBitmap(count), validity: newBitmap(count) });
  }
  if (layout === 'bytes') {
    return flatVector(type, count, {
      values: bytes,
      offsets: offsets ?? evenOffsets(count, width),
    });
  }
  const values = isFixed(layout)
    ? viewValues(layout, fixedValues(stored, leaf, WIDTHS[layout]), count)
    : bytes;
  return flatVector(type, count, { values });
}
