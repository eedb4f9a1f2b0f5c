// The code that reads a kernel's input column in scratch.
import type { SqlType } from '../../types/sql-type';
import { layoutOf } from '../../vector/vector';
import { i32 } from '../../wasm/instructions';
import type { I32, Node, ValueType } from '../../wasm/node';
import { mapParts, type Nullable, type Operand } from '../../wasm/operand';
import type { KernelCode } from './kernel-code';
import { cellOf, elementAt, loadCell } from './operands';

/** The four words of a column's slot. A string is at `values + starts[row]`, up to `ends[row]`. */
export const [VALIDITY, VALUES, STARTS, ENDS] = [0, 1, 2, 3];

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
