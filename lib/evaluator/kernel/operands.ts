// How a value of each type lies in Wasm memory, seen from generated code and from JavaScript.
import type { SqlType } from '../../types/sql-type';
import { decodeUtf8, encodeUtf8 } from '../../types/utf8';
import type { Value } from '../../types/value';
import { layoutOf, viewValues, type FixedLayout } from '../../vector/vector';
import { f32, f64, i32, i64, lift } from '../../wasm/instructions';
import type { Bytes, Operand, Wide } from '../../wasm/operand';
import type { F32, F64, I32, I64, Statement } from '../../wasm/node';
import type { Arena } from './arena';

/** A BOOLEAN is held as one byte, and a string as its address and its length. */
export type CellLayout = FixedLayout | 'view';

export const CELL_BYTES = { i8: 1, i16: 2, i32: 4, i64: 8, i128: 16, f32: 4, f64: 8, view: 8 };

/** Whether generated code can hold values of a type. */
export function isKernelType(type: SqlType): boolean {
  const layout = layoutOf(type);
  return layout !== 'list' && layout !== 'struct' && type.kind !== 'calendarInterval';
}

export function cellOf(type: SqlType): CellLayout {
  const layout = layoutOf(type);
  return layout === 'bit' ? 'i8' : layout === 'bytes' ? 'view' : (layout as FixedLayout);
}

const LOADS = {
  i8: i32.load8_s,
  i16: i32.load16_s,
  i32: i32.load,
  i64: i64.load,
  f32: f32.load,
  f64: f64.load,
};

export function loadCell(cell: CellLayout, address: I32, offset = 0): Operand {
  if (cell === 'i128')
    return { low: i64.load(address, offset), high: i64.load(address, offset + 8) };
  if (cell !== 'view') return LOADS[cell](address, offset);
  return { start: i32.load(address, offset), length: i32.load(address, offset + 4) };
}

export function storeCell(cell: CellLayout, address: I32, value: Operand, offset = 0): Statement[] {
  switch (cell) {
    case 'i8':
      return [i32.store8(address, value as I32, offset)];
    case 'i16':
      return [i32.store16(address, value as I32, offset)];
    case 'i32':
      return [i32.store(address, value as I32, offset)];
    case 'i64':
      return [i64.store(address, value as I64, offset)];
    case 'f32':
      return [f32.store(address, value as F32, offset)];
    case 'f64':
      return [f64.store(address, value as F64, offset)];
    case 'i128': {
      const { low, high } = value as Wide;
      return [i64.store(address, low, offset), i64.store(address, high, offset + 8)];
    }
    case 'view': {
      const { start, length } = value as Bytes;
      return [i32.store(address, start, offset), i32.store(address, length, offset + 4)];
    }
  }
}

/** The address of element `index` of an array of cells. */
export function elementAt(cell: CellLayout, array: I32, index: I32): I32 {
  const shift = Math.log2(CELL_BYTES[cell]);
  return i32.add(array, shift ? i32.shl(index, shift) : index);
}

export function zeroOf(type: SqlType): Operand {
  const cell = cellOf(type);
  if (cell === 'i128') return { low: i64.const(0), high: i64.const(0) };
  if (cell === 'view') return { start: i32.const(0), length: i32.const(0) };
  return lift(cell === 'i8' || cell === 'i16' ? 'i32' : cell, 0);
}

export function readCell(arena: Arena, address: number, type: SqlType): Value {
  const view = new DataView(arena.bytes.buffer, address);
  switch (cellOf(type)) {
    case 'i8':
      return type.kind === 'boolean' ? view.getInt8(0) !== 0 : view.getInt8(0);
    case 'i16':
      return view.getInt16(0, true);
    case 'i32':
      return view.getInt32(0, true);
    case 'i64':
      return view.getBigInt64(0, true);
    case 'f32':
      return view.getFloat32(0, true);
    case 'f64':
      return view.getFloat64(0, true);
    case 'i128':
      return (view.getBigInt64(8, true) << 64n) | view.getBigUint64(0, true);
    case 'view': {
      const start = view.getInt32(0, true);
      const end = start + view.getInt32(4, true);
      return type.kind === 'string'
        ? decodeUtf8(arena.bytes, start, end)
        : arena.bytes.slice(start, end);
    }
  }
}

/** Writes a value that is not null to 16 aligned bytes. The bytes of a string go to scratch. */
export function writeCell(arena: Arena, address: number, type: SqlType, value: Value): void {
  const cell = cellOf(type);
  if (cell === 'view') {
    const bytes = typeof value === 'string' ? encodeUtf8(value) : (value as Uint8Array);
    const start = arena.place(bytes);
    arena.words[address / 4] = start;
    arena.words[address / 4 + 1] = bytes.length;
  } else if (cell === 'f32' || cell === 'f64') {
    viewValues(cell, arena.bytes.subarray(address), 1)[0] = value as number;
  } else if (typeof value === 'bigint') {
    new BigInt64Array(arena.bytes.buffer, address, 2).set([value, value >> 64n]);
  } else {
    arena.words[address / 4] = Number(value);
  }
}
