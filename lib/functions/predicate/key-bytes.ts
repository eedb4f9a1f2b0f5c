// Hash tables and sorts work on flat values, so a nested key is first turned into bytes.
import { BINARY, childTypes, type SqlType } from '../../types/sql-type';
import { encodeUtf8 } from '../../types/utf8';
import type { CalendarInterval, MapValue, Value } from '../../types/value';
import { layoutOf } from '../../vector/vector';
import type { ScalarFunction } from '../definition';
import { ANY, signature } from '../signature';

const [END, NULL, PRESENT] = [0, 1, 2];

function writeInteger(value: number | bigint | boolean, bytes: number, key: number[]): void {
  const biased = BigInt(value) + (1n << BigInt(8 * bytes - 1));
  for (let byte = bytes - 1; byte >= 0; byte--)
    key.push(Number((biased >> BigInt(8 * byte)) & 255n));
}

function writeFloat(value: number, key: number[]): void {
  const bytes = Buffer.alloc(8);
  if (Number.isNaN(value)) bytes.fill(0xff);
  else bytes.writeDoubleBE(Math.abs(value));
  bytes[0] |= 0x80;
  for (const byte of bytes) key.push(value < 0 ? byte ^ 0xff : byte);
}

function writeMap(type: SqlType, { keys, values }: MapValue, key: number[]): void {
  const [keyType, valueType] = childTypes(type);
  const entries = keys.map((each, index) =>
    Buffer.concat([keyBytes(keyType, each), keyBytes(valueType, values[index])]),
  );
  for (const entry of entries.sort(Buffer.compare)) for (const byte of entry) key.push(byte);
  key.push(END);
}

function write(type: SqlType, value: Value, key: number[]): void {
  key.push(value === null ? NULL : PRESENT);
  if (value === null) return;
  switch (type.kind) {
    case 'float':
    case 'double':
      return writeFloat(value as number, key);
    case 'string':
    case 'binary':
      for (const byte of typeof value === 'string' ? encodeUtf8(value) : (value as Uint8Array)) {
        if (byte === END) key.push(END, 0xff);
        else key.push(byte);
      }
      return void key.push(END, END);
    case 'array':
      for (const element of value as Value[]) write(type.element, element, key);
      return void key.push(END);
    case 'struct':
      return type.fields.forEach((field, at) => write(field.type, (value as Value[])[at], key));
    case 'map':
      return writeMap(type, value as MapValue, key);
    case 'calendarInterval': {
      const { months, days, micros } = value as CalendarInterval;
      return [months, days, micros].forEach((part) => writeInteger(part, 8, key));
    }
    default: {
      const bytes = layoutOf(type) === 'i128' ? 16 : typeof value === 'bigint' ? 8 : 4;
      return writeInteger(value as number | bigint | boolean, bytes, key);
    }
  }
}

function keyBytes(type: SqlType, value: Value): Uint8Array {
  const key: number[] = [];
  write(type, value, key);
  return Uint8Array.from(key);
}

/** Bytes that are equal, and sort, as the values do. */
export const keyBytesFunction: ScalarFunction = {
  name: 'key_bytes',
  resolve: signature([ANY], BINARY),
  evaluate:
    ({ args: [{ type }] }) =>
    (value: Value) =>
      keyBytes(type, value),
};
