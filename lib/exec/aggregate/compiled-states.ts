// The aggregates that have an emitter. Their states lie side by side in one block for each group.
import { compilesWhole } from '../../evaluator/implementation';
import type { KernelCode } from '../../evaluator/kernel/kernel-code';
import { both, type Loop, type LoopBody } from '../../evaluator/kernel/loop';
import { hasMask } from '../../evaluator/kernel/masks';
import { CELL_BYTES, isKernelType, loadCell, storeCell } from '../../evaluator/kernel/operands';
import { definitionOf } from '../../functions/catalogue';
import type { AggregateEmitter, State } from '../../functions/emitter';
import { literal, type AggregateCall, type Expression } from '../../plan/expression';
import { i32, i64, memory, select } from '../../wasm/instructions';
import { hasEffect, type I32, type Local, type Node, type ValueType } from '../../wasm/node';
import type { Nullable, Operand } from '../../wasm/operand';
import { plainCall } from '../keys';

type Cell = Exclude<ValueType, 'v128'>;

interface Entry {
  readonly call: AggregateCall;
  readonly emitter: AggregateEmitter;
  /** Where each slot is in the block, and then the emitter's own bytes. */
  readonly offsets: readonly number[];
}

export function emitterOf(call: AggregateCall): AggregateEmitter | undefined {
  const fits = [call, ...call.args].every(({ type }) => isKernelType(type));
  return fits ? definitionOf(call).emit?.(call) : undefined;
}

/** What a kernel cannot compute is computed for all rows, so it has to apply the FILTER itself. */
function guardArguments(call: AggregateCall): AggregateCall {
  const { filter } = call;
  const guard = (arg: Expression): Expression =>
    !filter || compilesWhole(arg)
      ? arg
      : plainCall('if', arg.type, filter, arg, literal(null, arg.type));
  return { ...call, args: call.args.map(guard) };
}

/** Loads and stores of a state are in bounds for any row, so they do not call for a branch. */
function harmless<T extends Node>(node: T): T {
  return { ...node, effect: false };
}

/** The block of states is `shift` bytes after the address `block`. */
function stateAt(code: KernelCode, { emitter, offsets: own }: Entry, block: I32, shift = 0): State {
  const offsets = own.map((offset) => offset + shift);
  const cellAt = (slot: number): Cell => emitter.slots[slot] as Cell;
  return {
    get: <T extends ValueType>(slot: number) =>
      harmless(loadCell(cellAt(slot), block, offsets[slot]) as Node<T>),
    set: (slot, value) =>
      code.do(...storeCell(cellAt(slot), block, value, offsets[slot]).map(harmless)),
    address: i32.add(block, offsets[emitter.slots.length]),
  };
}

/** Above this many bytes, a block is cleared by one instruction instead of a word at a time. */
const INLINE_CLEAR_BYTES = 256;

export class CompiledStates {
  readonly bytes: number = 0;
  readonly #entries: Entry[] = [];

  constructor(calls: readonly AggregateCall[]) {
    for (const call of calls) {
      const emitter = emitterOf(call) as AggregateEmitter;
      const offsets = [this.bytes];
      for (const slot of emitter.slots) offsets.push((this.bytes += CELL_BYTES[slot as Cell]));
      this.bytes += emitter.bytes ?? 0;
      this.#entries.push({ call: guardArguments(call), emitter, offsets });
    }
  }

  /** All that an update reads. */
  get expressions(): Expression[] {
    return this.#entries.flatMap(({ call }) => inputsOf(call));
  }

  /** May clear up to seven bytes more. */
  clear(code: KernelCode, block: I32): void {
    if (this.bytes > INLINE_CLEAR_BYTES) return code.do(memory.fill(block, 0, this.bytes));
    for (let offset = 0; offset < this.bytes; offset += 8) code.do(i64.store(block, 0, offset));
  }

  update(loop: Loop, block: I32, shift = 0): void {
    for (const entry of this.#entries)
      updateRow(loop, entry, stateAt(loop.code, entry, block, shift));
  }

  /** The whole loop for a single group: states stay in registers, and counts go by blocks. */
  updateSingle(
    loop: Loop,
    conditions: readonly Expression[],
    block: I32,
    { eachRow, isLong }: { eachRow?: (row: I32) => void; isLong: boolean },
  ): void {
    const { code } = loop;
    const held = this.#entries.map((entry) => {
      const stored = stateAt(code, entry, block);
      const locals: Local[] = entry.emitter.slots.map((_, slot) =>
        code.let(stored.get(slot), 'state'),
      );
      const state: State = {
        get: <T extends ValueType>(slot: number) => locals[slot] as Local<T>,
        set: (slot, value) => code.set(locals[slot], value),
        address: stored.address,
      };
      const byBlock =
        !!entry.emitter.updateCount && [...conditions, ...inputsOf(entry.call)].every(hasMask);
      return { entry, stored, locals, state, byBlock };
    });
    const [byBlock, byRow] = [true, false].map((wanted) =>
      held.filter((each) => each.byBlock === wanted),
    );
    const updateBlock: LoopBody['block'] = (masks, selected) => {
      for (const { entry, state } of byBlock) {
        const { args, filter } = entry.call;
        const passed = filter ? Object.values(masks.mask(filter)) : [];
        const terms = [...passed, ...args.map((arg) => masks.mask(arg).valid)];
        const counted = terms.reduce((all, term) => i32.and(all, term), selected);
        entry.emitter.updateCount?.(state, i32.popcnt(counted));
      }
    };
    const updateEach = (row: I32): void => {
      for (const { entry, state } of byRow) updateRow(loop, entry, state);
      eachRow?.(row);
    };
    const takesRuns = isLong && byRow.length > 0 && conditions.length === 0 && !eachRow;
    loop.over(conditions, {
      block: byBlock.length > 0 ? updateBlock : undefined,
      row: !takesRuns && (byRow.length > 0 || eachRow) ? updateEach : undefined,
    });
    if (takesRuns)
      loop.overMostly({ start: i32.const(0), end: code.rows }, () => updateEach, updateEach);
    for (const { stored, locals } of held) locals.forEach((local, slot) => stored.set(slot, local));
  }

  merge(code: KernelCode, target: I32, source: I32): void {
    for (const entry of this.#entries) {
      const [state, other] = [stateAt(code, entry, target), stateAt(code, entry, source)];
      code.at({ ...entry.call, args: [] }, () => void entry.emitter.merge(code, state, other));
    }
  }

  /** Adds each result to the loop's outputs. */
  finish(loop: Loop, block: I32): void {
    const { code } = loop;
    for (const entry of this.#entries) {
      const finish = (): Operand => entry.emitter.finish(code, stateAt(code, entry, block));
      loop.output(entry.call.type, code.at({ ...entry.call, args: [] }, finish));
    }
  }
}

function inputsOf({ args, filter }: AggregateCall): readonly Expression[] {
  return filter ? [filter, ...args] : args;
}

function updateRow(loop: Loop, { call, emitter }: Entry, state: State): void {
  const { code } = loop;
  let counts = call.filter && code.hold(loop.holds(call.filter));
  const passed = counts;
  const operands: Nullable[] = call.args.map((arg) => code.onlyIf(passed, () => loop.value(arg)));
  if (!emitter.takesNulls) for (const { valid } of operands) counts = both(counts, valid);
  if (emitter.updateCount) return emitter.updateCount(state, counts ?? i32.const(1));
  const args = operands.map(({ value }, index) => ({ value, type: call.args[index].type }));
  const given = (emitter.takesNulls ? operands : operands.map(({ value }) => value)) as never[];
  const update = (target: State): void =>
    void code.at({ ...call, args }, () => void emitter.update(code, target, ...given));
  if (!counts) return update(state);
  // Nulls come in no pattern that a processor could predict, so avoid the branch where that is safe.
  const condition = code.hold(counts);
  const set: State['set'] = (slot, value) =>
    state.set(slot, select(condition, value, state.get(slot)));
  const { statements } = code.capture(() => update({ ...state, set }));
  if (statements.some(hasEffect)) code.if(condition, () => update(state));
  else code.do(...statements);
}
