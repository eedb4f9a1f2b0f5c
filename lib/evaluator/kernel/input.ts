// A column on its way into a kernel: the copy into scratch, and the code that reads it there.
import type { SqlType } from '../../types/sql-type';
import { bitmapBytes } from '../../vector/bitmap';
import { flatten, gather32, gatherBits, gatherFixed, gatherValidity } from '../../vector/gather';
import {
  isFixed,
  layoutOf,
  WIDTHS,
  type DictionaryVector,
  type FlatVector,
  type Vector,
} from '../../vector/vector';
import { i32 } from '../../wasm/instructions';
import type { I32, Node, ValueType } from '../../wasm/node';
import { mapParts, type Nullable, type Operand } from '../../wasm/operand';
import type { Arena } from './arena';
import type { KernelCode } from './kernel-code';
import { cellOf, elementAt, loadCell } from './operands';

// The four words of a column's slot. A string is at `values + starts[row]`, up to `ends[row]`.
const [VALIDITY, VALUES, STARTS, ENDS] = [0, 1, 2, 3];

/** A column whose dictionary has not been applied, and which of its rows are null. */
export interface Prepared {
  readonly vector: FlatVector | DictionaryVector;
  readonly validity: Uint8Array | null;
}

function spanOf({ offsets, length }: FlatVector): number {
  return offsets[length] - offsets[0];
}

// Copying this many bytes in bulk costs about as much as picking out one string.
const BYTES_PER_PICK = 256;

export function prepare(column: Vector): Prepared {
  const picks =
    column.encoding === 'dictionary' &&
    (layoutOf(column.type) !== 'bytes' ||
      spanOf(column.dictionary) <= BYTES_PER_PICK * column.length);
  if (picks) return { vector: column, validity: gatherValidity(column.dictionary, column.indices) };
  const vector = flatten(column);
  return { vector, validity: vector.validity };
}

/** The bytes that a row takes in scratch, on average. */
export function rowBytes({ vector }: Prepared): number {
  const layout = layoutOf(vector.type);
  if (layout !== 'bytes') return isFixed(layout) ? WIDTHS[layout] : 1;
  return vector.encoding === 'flat' ? 4 + spanOf(vector) / vector.length : 8;
}

function placeRange(arena: Arena, array: ArrayBufferView, start: number, bytes: number): number {
  return arena.place(new Uint8Array(array.buffer, array.byteOffset + start, bytes));
}

function placeFlat(arena: Arena, vector: FlatVector, start: number, count: number): number[] {
  const { values, offsets } = vector;
  const layout = layoutOf(vector.type);
  if (isFixed(layout)) {
    return [placeRange(arena, values, start * WIDTHS[layout], count * WIDTHS[layout])];
  }
  if (layout === 'bit') return [placeRange(arena, values, start / 8, bitmapBytes(count))];
  const first = offsets[start];
  const starts = placeRange(arena, offsets, 4 * start, 4 * count + 4);
  return [
    placeRange(arena, values, first, offsets[start + count] - first) - first,
    starts,
    starts + 4,
  ];
}

function placePicked(arena: Arena, dictionary: FlatVector, indices: Int32Array): number[] {
  const { values, offsets } = dictionary;
  const layout = layoutOf(dictionary.type);
  if (layout === 'bit') return [arena.place(gatherBits(values as Uint8Array, indices))];
  if (isFixed(layout)) {
    const bytes = indices.length * WIDTHS[layout];
    const target = arena.allocate(bytes);
    gatherFixed(values, WIDTHS[layout], indices, arena.bytes.subarray(target, target + bytes));
    return [target];
  }
  const bounds = [offsets, offsets.subarray(1)].map((source) => {
    const target = arena.allocate(4 * indices.length);
    gather32(source, indices, arena.words.subarray(target / 4), offsets[0]);
    return target;
  });
  return [placeRange(arena, values, offsets[0], spanOf(dictionary)) - offsets[0], ...bounds];
}

/** Copies `count` rows from `start`, a multiple of 8, and notes where they are at `slot`. */
export function placeInput(
  arena: Arena,
  slot: number,
  { vector, validity }: Prepared,
  start: number,
  count: number,
): void {
  const bits = validity ? placeRange(arena, validity, start / 8, bitmapBytes(count)) : 0;
  const addresses =
    vector.encoding === 'flat'
      ? placeFlat(arena, vector, start, count)
      : placePicked(arena, vector.dictionary, vector.indices.subarray(start, start + count));
  arena.words[slot / 4 + VALIDITY] = bits;
  addresses.forEach((address, index) => (arena.words[slot / 4 + VALUES + index] = address));
}

/** A load from an input, which is in bounds for every row and so may run for any. */
export function safe<T extends ValueType>(load: Node<T>): Node<T> {
  return { ...load, effect: false };
}

function bitAt(bitmap: I32, row: I32): I32 {
  return i32.and(i32.shr_u(safe(i32.load(i32.add(bitmap, i32.shl(i32.shr_u(row, 5), 2)))), row), 1);
}

export class InputColumn {
  readonly slot: number;
  readonly #addresses: I32[] = [];

  constructor(
    private readonly code: KernelCode,
    readonly type: SqlType,
    readonly nullable: boolean,
  ) {
    this.slot = code.slots();
  }

  get values(): I32 {
    return this.#address(VALUES, 'values');
  }

  get validity(): I32 | undefined {
    return this.nullable ? this.#address(VALIDITY, 'validity') : undefined;
  }

  at(row: I32): Nullable {
    const { validity } = this;
    return { value: this.#valueAt(row), valid: validity && bitAt(validity, row) };
  }

  #valueAt(row: I32): Operand {
    const cell = cellOf(this.type);
    if (layoutOf(this.type) === 'bit') return bitAt(this.values, row);
    if (cell !== 'view') return mapParts(loadCell(cell, elementAt(cell, this.values, row)), safe);
    const [start, end] = [this.#address(STARTS, 'starts'), this.#address(ENDS, 'ends')].map(
      (array) => this.code.let(safe(i32.load(elementAt('i32', array, row)))),
    );
    return { start: i32.add(this.values, start), length: i32.sub(end, start) };
  }

  #address(word: number, hint: string): I32 {
    const { code } = this;
    return (this.#addresses[word] ??= code.ahead(() =>
      code.let(i32.load(code.frame, this.slot + 4 * word), hint),
    ));
  }
}
