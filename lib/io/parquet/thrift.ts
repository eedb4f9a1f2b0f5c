// Thrift's compact protocol. A structure is described once, and is then both read and written.
import { decodeUtf8, encodeUtf8 } from '../../types/utf8';
import { varintBytes, type ByteReader } from '../codecs/bytes';
import { damaged } from '../file-errors';

const [STOP, TRUE, FALSE, BYTE, I16, I32, I64, DOUBLE, BINARY, LIST, SET, MAP, STRUCT, UUID] = [
  0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13,
];
const LONG_LIST = 15;
const MAX_SKIPPED_DEPTH = 64;

export interface Shape<T> {
  readonly wire: number;
  /** A boolean field has its value in `wire`. */
  read(input: ByteReader, wire?: number): T;
  write(output: number[], value: T): void;
}

export type ValueOf<S> = S extends Shape<infer T> ? T : never;

function readSigned(input: ByteReader): number {
  const zigzag = input.varint();
  return zigzag % 2 ? -(zigzag + 1) / 2 : zigzag / 2;
}

function integer(wire: number): Shape<number> {
  return {
    wire,
    read: readSigned,
    write: (output, value) => output.push(...varintBytes(value < 0 ? -2 * value - 1 : 2 * value)),
  };
}

export const i32 = integer(I32);
export const i64 = integer(I64);
export const i8: Shape<number> = {
  wire: BYTE,
  read: (input) => input.byte(),
  write: (output, value) => output.push(value),
};
export const bool: Shape<boolean> = {
  wire: TRUE,
  read: (_, wire) => wire === TRUE,
  write: () => undefined,
};
export const binary: Shape<Uint8Array> = {
  wire: BINARY,
  read: (input) => input.bytes.subarray(input.skip(input.varint()), input.at),
  write(output, value) {
    output.push(...varintBytes(value.length));
    for (const byte of value) output.push(byte);
  },
};
export const text: Shape<string> = {
  wire: BINARY,
  read: (input) => decodeUtf8(binary.read(input)),
  write: (output, value) => binary.write(output, encodeUtf8(value)),
};

function readList<T>(input: ByteReader, read: (wire: number) => T): T[] {
  const header = input.byte();
  const items: T[] = [];
  for (let left = header >> 4 === LONG_LIST ? input.varint() : header >> 4; left > 0; left--) {
    items.push(read(header & 15));
  }
  return items;
}

export function list<T>(element: Shape<T>): Shape<readonly T[]> {
  return {
    wire: LIST,
    read: (input) => readList(input, () => element.read(input)),
    write(output, items) {
      output.push((Math.min(items.length, LONG_LIST) << 4) | element.wire);
      if (items.length >= LONG_LIST) output.push(...varintBytes(items.length));
      for (const item of items) element.write(output, item);
    },
  };
}

function readFields(input: ByteReader, read: (id: number, wire: number) => void): void {
  for (let id = 0, header; (header = input.byte()) !== STOP;) {
    id = header >> 4 ? id + (header >> 4) : readSigned(input);
    read(id, header & 15);
  }
}

function skip(input: ByteReader, wire: number, depth: number): unknown {
  if (depth > MAX_SKIPPED_DEPTH) throw damaged('its metadata is nested too deeply');
  // Unlike a boolean field, a boolean element takes a byte.
  const element = (kind: number): unknown => skip(input, Math.max(kind, BYTE), depth + 1);
  switch (wire) {
    case TRUE:
    case FALSE:
      return;
    case BYTE:
    case DOUBLE:
    case UUID:
      return input.skip(wire === BYTE ? 1 : wire === DOUBLE ? 8 : 16);
    case I16:
    case I32:
    case I64:
      return input.varint();
    case BINARY:
      return input.skip(input.varint());
    case LIST:
    case SET:
      return readList(input, element);
    case MAP: {
      const size = input.varint();
      const kinds = size && input.byte();
      for (let left = size; left > 0; left--) [kinds >> 4, kinds & 15].forEach(element);
      return;
    }
    case STRUCT:
      return readFields(input, (_, kind) => skip(input, kind, depth + 1));
    default:
      throw damaged('its metadata cannot be parsed');
  }
}

type Members = Readonly<Record<string, readonly [id: number, shape: Shape<unknown>]>>;
type Values<M extends Members> = { readonly [Name in keyof M]: ValueOf<M[Name][1]> };

/** Fields that are not listed are passed over. */
export function struct<Required extends Members, Optional extends Members>(
  required: Required,
  optional: Optional,
): Shape<Values<Required> & Partial<Values<Optional>>> {
  const byId: { name: string; shape: Shape<unknown> }[] = [];
  for (const [name, [id, shape]] of Object.entries({ ...required, ...optional })) {
    byId[id] = { name, shape };
  }
  const needed = Object.keys(required);
  return {
    wire: STRUCT,
    read(input) {
      const value: Record<string, unknown> = {};
      readFields(input, (id, wire) => {
        const member = byId[id];
        const fits = member?.shape.wire === (wire === FALSE ? TRUE : wire);
        if (fits) value[member.name] = member.shape.read(input, wire);
        else skip(input, wire, 0);
      });
      for (const name of needed) if (!(name in value)) throw damaged(`its metadata lacks ${name}`);
      return value as Values<Required> & Partial<Values<Optional>>;
    },
    write(output, value) {
      let last = 0;
      byId.forEach(({ name, shape }, id) => {
        const member: unknown = value[name];
        if (member === undefined) return;
        const wire = member === false ? FALSE : shape.wire;
        if (id - last <= 15) output.push(((id - last) << 4) | wire);
        else output.push(wire, ...varintBytes(2 * id));
        shape.write(output, member);
        last = id;
      });
      output.push(STOP);
    },
  };
}

export function encode<T>(shape: Shape<T>, value: T): Uint8Array {
  const output: number[] = [];
  shape.write(output, value);
  return Uint8Array.from(output);
}
