import { asBuffer, decodeUtf8 } from '../types/utf8';
import type { Value } from '../types/value';
import { getBit } from './bitmap';
import { layoutOf, type FlatVector, type Vector } from './vector';

export type Reader = (row: number) => Value;

function elementsReader(offsets: Int32Array, child: FlatVector): (row: number) => Value[] {
  const read = reader(child);
  return (row) => {
    const elements: Value[] = [];
    for (let at = offsets[row]; at < offsets[row + 1]; at++) elements.push(read(at));
    return elements;
  };
}

function presentReader({ type, values, offsets, children }: FlatVector): Reader {
  switch (layoutOf(type)) {
    case 'bit':
      return (row) => getBit(values as Uint8Array, row) === 1;
    case 'bytes': {
      const bytes = type.kind === 'string' ? asBuffer(values) : (values as Uint8Array);
      return type.kind === 'string'
        ? (row) => decodeUtf8(bytes, offsets[row], offsets[row + 1])
        : (row) => bytes.subarray(offsets[row], offsets[row + 1]);
    }
    case 'i128': {
      const halves = values as BigInt64Array;
      if (type.kind !== 'calendarInterval') {
        return (row) => (halves[2 * row + 1] << 64n) | BigInt.asUintN(64, halves[2 * row]);
      }
      const words = new Int32Array(halves.buffer, halves.byteOffset, 2 * halves.length);
      return (row) => ({
        months: words[4 * row],
        days: words[4 * row + 1],
        micros: halves[2 * row + 1],
      });
    }
    case 'list': {
      const [first, second] = children.map((child) => elementsReader(offsets, child));
      return type.kind === 'map' ? (row) => ({ keys: first(row), values: second(row) }) : first;
    }
    case 'struct': {
      const fields = children.map(reader);
      return (row) => fields.map((read) => read(row));
    }
    default:
      return (row) => values[row];
  }
}

/** Reads a vector a row at a time. Binary values are views of it, and must not be changed. */
export function reader(vector: Vector): Reader {
  if (vector.encoding === 'constant') {
    const value = reader(vector.value)(0);
    return () => value;
  }
  if (vector.encoding === 'dictionary') {
    const [read, { indices }] = [reader(vector.dictionary), vector];
    return (row) => (indices[row] < 0 ? null : read(indices[row]));
  }
  const [read, { validity }] = [presentReader(vector), vector];
  return validity ? (row) => (getBit(validity, row) ? read(row) : null) : read;
}

export function valuesOf(vector: Vector): Value[] {
  const read = reader(vector);
  return Array.from({ length: vector.length }, (_, row) => read(row));
}

/** Tells whether a row is not null, without reading its value. */
export function presence(vector: Vector): (row: number) => boolean {
  if (vector.encoding === 'constant') {
    const present = presence(vector.value)(0);
    return () => present;
  }
  if (vector.encoding === 'dictionary') {
    const [present, { indices }] = [presence(vector.dictionary), vector];
    return (row) => indices[row] >= 0 && present(indices[row]);
  }
  const { validity } = vector;
  return validity ? (row) => getBit(validity, row) === 1 : () => true;
}
