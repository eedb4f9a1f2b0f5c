// The state of an aggregate that keeps one of its input's values.
import type { SqlType } from '../../types/sql-type';
import type { Value } from '../../types/value';
import { layoutOf, type Layout } from '../../vector/vector';
import { select } from '../../wasm/instructions';
import type { I32, ValueType } from '../../wasm/node';
import { partsOf, type Operand } from '../../wasm/operand';
import type { State } from '../emitter';

const SLOTS: Partial<Record<Layout, readonly ValueType[]>> = {
  bit: ['i32'],
  i8: ['i32'],
  i16: ['i32'],
  i32: ['i32'],
  i64: ['i64'],
  i128: ['i64', 'i64'],
  f32: ['f32'],
  f64: ['f64'],
};

export interface KeptValue {
  /** The slot for the owner's own flags, and then those of the value. */
  readonly slots: readonly ValueType[];
  get(state: State): Operand;
  setIf(condition: I32, state: State, value: Operand): void;
}

export const FLAGS = 0;

/** Nothing for a type whose values have no fixed size. */
export function keptValue(type: SqlType): KeptValue | undefined {
  const slots = type.kind === 'calendarInterval' ? undefined : SLOTS[layoutOf(type)];
  return (
    slots && {
      slots: ['i32', ...slots],
      get: (state) =>
        slots.length === 1 ? state.get(1) : { low: state.get(1), high: state.get(2) },
      setIf: (condition, state, value) =>
        partsOf(value).forEach((part, at) =>
          state.set(1 + at, select(condition, part, state.get(1 + at))),
        ),
    }
  );
}

/** A value that does not hold on to the batch that it was read from. */
export function detached(value: Value): Value {
  return value instanceof Uint8Array ? Uint8Array.from(value) : value;
}
