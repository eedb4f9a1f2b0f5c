// A column on its way out of a kernel: the code that writes it to scratch, and the copy from there.
import type { SqlType } from '../../types/sql-type';
import { asValidity, bitmapBytes } from '../../vector/bitmap';
import { copyAll, privateMemory, type Allocator } from '../../vector/memory';
import { transientMemory } from '../../vector/slab';
import {
  flatVector,
  layoutOf,
  viewValues,
  type FixedLayout,
  type FlatVector,
} from '../../vector/vector';
import { copyBytes } from '../../wasm/bytes';
import { i32, i8x16, select, v128 } from '../../wasm/instructions';
import type { I32 } from '../../wasm/node';
import type { Bytes, Nullable } from '../../wasm/operand';
import { routine } from '../../wasm/routine';
import type { Arena } from './arena';
import type { KernelCode } from './kernel-code';
import { CELL_BYTES, cellOf, elementAt, loadCell, storeCell } from './operands';

// The words of a column's slot. For strings, `CELLS` holds views until the kernel joins them.
const [FLAGS, CELLS, OFFSETS, JOINED] = [0, 4, 8, 12];

/** Turns a byte for each row into a bit for each row, in place. */
const packBits = routine('packBits', ['i32', 'i32'], 'void', (code, flags, count) =>
  code.for({ end: count, step: 16 }, (at) => {
    const set = i8x16.ne(v128.load(i32.add(flags, at)), i8x16.splat(0));
    code.do(i32.store16(i32.add(flags, i32.shr_u(at, 3)), i8x16.bitmask(set)));
  }),
);

function joinViews(code: KernelCode, slot: number, views: I32, count: I32): void {
  const viewAt = (row: I32): Bytes =>
    code.hold(loadCell('view', elementAt('view', views, row)) as Bytes);
  const offsets = code.let(i32.load(code.frame, slot + OFFSETS), 'offsets');
  const joined = code.let(i32.const(0), 'joined');
  const [end, scattered] = [code.let(i32.const(0), 'end'), code.let(i32.const(0), 'scattered')];
  code.do(i32.store(offsets, 0));
  code.for({ end: count }, (row) => {
    const { start, length } = viewAt(row);
    // An empty or null value may point anywhere, so the first other one says where they all start.
    code.set(joined, select(end, joined, start));
    const apart = select(length, i32.xor(start, i32.add(joined, end)), 0);
    code.set(scattered, i32.or(scattered, apart));
    // Past 2 GiB the total stays negative, so that allocating it fails.
    code.set(end, select(i32.lt_s(end, 0), end, i32.add(end, length)));
    code.do(i32.store(elementAt('i32', offsets, row), end, 4));
  });
  code.if(scattered, () => {
    code.set(joined, code.allocate(end));
    code.for({ end: count }, (row) => {
      const target = code.let(i32.add(joined, i32.load(elementAt('i32', offsets, row))));
      copyBytes(code, target, viewAt(row));
    });
  });
  code.do(i32.store(code.frame, joined, slot + JOINED));
}

export class OutputColumn {
  readonly #slot: number;
  readonly #cells: I32;
  readonly #flags?: I32;

  /** Writes the code that stores `value` as row `position`. */
  constructor(
    code: KernelCode,
    private readonly type: SqlType,
    { value, valid }: Nullable,
    position: I32,
  ) {
    const cell = cellOf(type);
    const slot = (this.#slot = code.slots());
    const address = (word: number): I32 =>
      code.ahead(() => code.let(i32.load(code.frame, slot + word), 'output'));
    this.#cells = address(CELLS);
    const stored =
      valid && 'start' in value ? { ...value, length: select(valid, value.length, 0) } : value;
    code.do(...storeCell(cell, elementAt(cell, this.#cells, position), stored));
    if (valid) code.do(i32.store8(i32.add((this.#flags = address(FLAGS)), position), valid));
  }

  /** Writes the code that brings `count` stored rows into Arrow's layout. */
  finish(code: KernelCode, count: I32): void {
    const layout = layoutOf(this.type);
    if (this.#flags) code.do(packBits(this.#flags, count));
    if (layout === 'bit') code.do(packBits(this.#cells, count));
    if (layout === 'bytes') joinViews(code, this.#slot, this.#cells, count);
  }

  reserve(arena: Arena, frame: number, rows: number): void {
    const cell = cellOf(this.type);
    const place = (word: number, bytes: number): void => {
      const address = arena.allocate(bytes);
      arena.words[(frame + this.#slot + word) / 4] = address;
    };
    place(CELLS, rows * CELL_BYTES[cell]);
    if (this.#flags) place(FLAGS, rows);
    if (cell === 'view') place(OFFSETS, 4 * rows + 4);
  }

  read(arena: Arena, frame: number, count: number, allocate: Allocator): FlatVector {
    // A binary value is read as a view, which an aggregate or a UDF may keep.
    const outlivesBatch = this.type.kind === 'binary' && allocate === transientMemory;
    const copy = (word: number, bytes: number): Uint8Array => {
      const start = arena.words[(frame + this.#slot + word) / 4];
      const target = (word === JOINED && outlivesBatch ? privateMemory : allocate)(bytes);
      copyAll(arena.bytes.subarray(start, start + bytes), target, 0);
      return target;
    };
    const { type } = this;
    const validity = this.#flags ? asValidity(copy(FLAGS, bitmapBytes(count)), count) : null;
    const layout = layoutOf(type);
    if (layout === 'bytes') {
      const offsets = viewValues('i32', copy(OFFSETS, 4 * count + 4), count + 1) as Int32Array;
      return flatVector(type, count, { validity, offsets, values: copy(JOINED, offsets[count]) });
    }
    const values =
      layout === 'bit'
        ? copy(CELLS, bitmapBytes(count))
        : viewValues(layout as FixedLayout, copy(CELLS, count * CELL_BYTES[cellOf(type)]), count);
    return flatVector(type, count, { validity, values });
  }
}
