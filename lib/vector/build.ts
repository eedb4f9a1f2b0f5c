import { outOfMemory } from '../errors/exhaustion';
import { childTypes, type SqlType } from '../types/sql-type';
import { asBuffer, encodeUtf8 } from '../types/utf8';
import type { CalendarInterval, MapValue, Value } from '../types/value';
import { asValidity, newBitmap, setBit } from './bitmap';
import { checkVectorSize, copyBytes, MAX_VECTOR_BYTES, privateMemory } from './memory';
import {
  bytesOf,
  constantVector,
  flatVector,
  layoutOf,
  viewValues,
  WIDTHS,
  type Buffers,
  type ConstantVector,
  type FlatVector,
} from './vector';

type Present = NonNullable<Value>;

// Short ASCII strings are copied by a loop, which is quicker than a call into the runtime.
const SHORT_STRING = 32;

function writeAscii(text: string, bytes: Uint8Array, at: number): boolean {
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit > 0x7f) return false;
    bytes[at + index] = unit;
  }
  return true;
}

function bytesBuffers(values: readonly (string | Uint8Array | null)[]): Buffers {
  const offsets = new Int32Array(values.length + 1);
  let left = values.reduce((total, value) => total + (value?.length ?? 0), 0);
  checkVectorSize(left);
  let bytes = asBuffer(privateMemory(left));
  let end = 0;
  const reserve = (count: number): void => {
    if (end + count + left <= bytes.length) return;
    checkVectorSize(end + count + left);
    const grown = asBuffer(privateMemory(Math.min(2 * (end + count) + left, MAX_VECTOR_BYTES)));
    bytes.copy(grown, 0, 0, end);
    bytes = grown;
  };
  values.forEach((value, row) => {
    left -= value?.length ?? 0;
    if (typeof value === 'string' && value.length < SHORT_STRING && writeAscii(value, bytes, end)) {
      end += value.length;
    } else if (typeof value === 'string' && value.isWellFormed()) {
      reserve(Buffer.byteLength(value));
      end += bytes.write(value, end);
    } else if (value !== null) {
      const encoded = typeof value === 'string' ? encodeUtf8(value) : value;
      reserve(encoded.length);
      copyBytes(encoded, 0, encoded.length, bytes, end);
      end += encoded.length;
    }
    offsets[row + 1] = end;
  });
  return { offsets, values: bytesOf(bytes.subarray(0, end)) };
}

/** V8 ends the process when an array grows a little past this. */
const MAX_ELEMENTS = 1e8;

function listBuffers(type: SqlType, values: readonly Value[]): Buffers {
  const offsets = new Int32Array(values.length + 1);
  const parts =
    type.kind === 'map'
      ? [(map: Present) => (map as MapValue).keys, (map: Present) => (map as MapValue).values]
      : [(array: Present) => array as readonly Value[]];
  const total = values.reduce<number>(
    (sum, value) => sum + (value === null ? 0 : parts[0](value).length),
    0,
  );
  if (total > MAX_ELEMENTS) {
    const fault =
      'One batch has over 100 million elements, which flintframe.memoryLimit cannot raise';
    throw outOfMemory(fault, 'Lower flintframe.batchSize');
  }
  const children = childTypes(type).map((childType, index) => {
    const elements: Value[] = [];
    values.forEach((value, row) => {
      if (value !== null) for (const element of parts[index](value)) elements.push(element);
      offsets[row + 1] = elements.length;
    });
    return vectorOf(childType, elements);
  });
  return { offsets, children };
}

function halvesOf(value: bigint | CalendarInterval): [bigint, bigint] {
  if (typeof value === 'bigint') return [value, value >> 64n];
  return [(BigInt(value.days) << 32n) | BigInt(value.months >>> 0), value.micros];
}

function buffersOf(type: SqlType, values: readonly Value[]): Buffers {
  const layout = layoutOf(type);
  switch (layout) {
    case 'bit': {
      const bits = newBitmap(values.length);
      values.forEach((value, row) => value && setBit(bits, row));
      return { values: bits };
    }
    case 'bytes':
      return bytesBuffers(values as readonly (string | Uint8Array | null)[]);
    case 'list':
      return listBuffers(type, values);
    case 'struct':
      return {
        children: childTypes(type).map((fieldType, index) =>
          vectorOf(
            fieldType,
            values.map((value) => value && (value as readonly Value[])[index]),
          ),
        ),
      };
    default: {
      const { length } = values;
      const array = viewValues(layout, new Uint8Array(length * WIDTHS[layout]), length);
      for (let row = 0; row < length; row++) {
        const value = values[row];
        if (value === null) continue;
        if (layout !== 'i128') array[row] = value as number | bigint;
        else (array as BigInt64Array).set(halvesOf(value as bigint | CalendarInterval), 2 * row);
      }
      return { values: array };
    }
  }
}

export function vectorOf(type: SqlType, values: readonly Value[]): FlatVector {
  const present = newBitmap(values.length);
  for (let row = 0; row < values.length; row++) if (values[row] !== null) setBit(present, row);
  const validity = asValidity(present, values.length);
  return flatVector(type, values.length, { ...buffersOf(type, values), validity });
}

export function constantOf(type: SqlType, value: Value, length: number): ConstantVector {
  return constantVector(vectorOf(type, [value]), length);
}
