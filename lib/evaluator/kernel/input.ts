// The code that reads a kernel's input column in scratch.
import type { SqlType } from '../../types/sql-type';
import { layoutOf } from '../../vector/vector';
import { i32 } from '../../wasm/instructions';
import type { I32, Node, ValueType } from '../../wasm/node';
import { mapParts, type Nullable, type Operand } from '../../wasm/operand';
import type { KernelCode } from './kernel-code';
import { CELL_BYTES, cellOf, elementAt, loadCell, type CellLayout } from './operands';

/**
 * The words of a column's slots. A string is at `values + offsets[entry]`, where the entry is the row
 * or, for a dictionary of `entries` strings, `indices[row]`.
 */
export const [VALIDITY, VALUES, OFFSETS, INDICES, ENTRIES] = [0, 1, 2, 3, 4];

/** What a kernel has to be compiled for. Only strings stay in their dictionary. */
export interface InputShape {
  readonly nullable: boolean;
  readonly indexed?: boolean;
}

export const RUN_ROWS = 8;

/** A row of the morsel. With `ahead`, it is that many after `index`, a multiple of `RUN_ROWS`. */
export interface Row {
  readonly index: I32;
  readonly ahead?: number;
}

/** A load from an input, which is in bounds for every row and so may run for any. */
function safe<T extends ValueType>(load: Node<T>): Node<T> {
  return { ...load, effect: false };
}

function bitAt(bitmap: I32, { index, ahead }: Row): I32 {
  if (ahead === undefined) {
    const word = safe(i32.load(i32.add(bitmap, i32.shl(i32.shr_u(index, 5), 2))));
    return i32.and(i32.shr_u(word, index), 1);
  }
  return i32.and(i32.shr_u(safe(i32.load8_u(i32.add(bitmap, i32.shr_u(index, 3)))), ahead), 1);
}

function cellAt(cell: CellLayout, array: I32, { index, ahead = 0 }: Row, next = 0): Operand {
  const offset = (ahead + next) * CELL_BYTES[cell];
  return mapParts(loadCell(cell, elementAt(cell, array, index), offset), safe);
}

export class InputColumn {
  readonly slot: number;

  constructor(
    private readonly code: KernelCode,
    readonly type: SqlType,
    private readonly shape: InputShape,
  ) {
    this.slot = code.slots(2);
  }

  get values(): I32 {
    return this.#address(VALUES, 'values');
  }

  get validity(): I32 | undefined {
    return this.shape.nullable ? this.#address(VALIDITY, 'validity') : undefined;
  }

  at(row: Row): Nullable {
    const { validity } = this;
    return { value: this.#valueAt(row), valid: validity && bitAt(validity, row) };
  }

  /** How many places `entryAt` has, if the column is still in its dictionary. */
  get entries(): I32 | undefined {
    return this.shape.indexed ? i32.add(this.#address(ENTRIES, 'entries'), 1) : undefined;
  }

  /** A row's place in the dictionary, where 0 stands for an index of -1. */
  entryAt(row: Row): I32 | undefined {
    return this.shape.indexed ? i32.add(this.#indexAt(row), 1) : undefined;
  }

  #valueAt(row: Row): Operand {
    const cell = cellOf(this.type);
    if (layoutOf(this.type) === 'bit') return bitAt(this.values, row);
    if (cell !== 'view') return cellAt(cell, this.values, row);
    const entry = this.shape.indexed ? { index: this.code.let(this.#indexAt(row)) } : row;
    const offsets = this.#address(OFFSETS, 'offsets');
    const start = this.code.let(cellAt('i32', offsets, entry) as I32);
    return {
      start: i32.add(this.values, start),
      length: i32.sub(cellAt('i32', offsets, entry, 1) as I32, start),
    };
  }

  #indexAt(row: Row): I32 {
    return cellAt('i32', this.#address(INDICES, 'indices'), row) as I32;
  }

  #address(word: number, hint: string): I32 {
    const [{ code }, at] = [this, this.slot + 4 * word];
    return code.hoist(`frame ${at}`, () => code.let(i32.load(code.frame, at), hint));
  }
}
