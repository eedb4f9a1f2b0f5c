// The code that reads a kernel's input column in scratch.
import type { SqlType } from '../../types/sql-type';
import { layoutOf } from '../../vector/vector';
import { i32 } from '../../wasm/instructions';
import type { I32, Node, ValueType } from '../../wasm/node';
import { mapParts, type Nullable, type Operand } from '../../wasm/operand';
import type { KernelCode } from './kernel-code';
import { cellOf, elementAt, loadCell } from './operands';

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

/** A row's place in a dictionary: from 0, for an index of -1, up to `count`. */
export interface Entry {
  readonly index: I32;
  readonly count: I32;
}

/** A load from an input, which is in bounds for every row and so may run for any. */
function safe<T extends ValueType>(load: Node<T>): Node<T> {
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

  at(row: I32): Nullable {
    const { validity } = this;
    return { value: this.#valueAt(row), valid: validity && bitAt(validity, row) };
  }

  entryAt(row: I32): Entry | undefined {
    if (!this.shape.indexed) return undefined;
    return {
      index: i32.add(this.#indexAt(row), 1),
      count: i32.add(this.#address(ENTRIES, 'entries'), 1),
    };
  }

  #valueAt(row: I32): Operand {
    const cell = cellOf(this.type);
    if (layoutOf(this.type) === 'bit') return bitAt(this.values, row);
    if (cell !== 'view') return mapParts(loadCell(cell, elementAt(cell, this.values, row)), safe);
    const entry = this.shape.indexed ? this.#indexAt(row) : row;
    const bounds = this.code.let(elementAt('i32', this.#address(OFFSETS, 'offsets'), entry));
    const start = this.code.let(safe(i32.load(bounds)));
    return {
      start: i32.add(this.values, start),
      length: i32.sub(safe(i32.load(bounds, 4)), start),
    };
  }

  #indexAt(row: I32): I32 {
    return safe(i32.load(elementAt('i32', this.#address(INDICES, 'indices'), row)));
  }

  #address(word: number, hint: string): I32 {
    const { code } = this;
    return (this.#addresses[word] ??= code.ahead(() =>
      code.let(i32.load(code.frame, this.slot + 4 * word), hint),
    ));
  }
}
