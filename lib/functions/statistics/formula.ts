// Arithmetic on states that are all doubles. Operations keep Spark's order, so that digits agree.
import { flag, type Settings } from '../../plan/settings';
import { f64, select, type Input } from '../../wasm/instructions';
import type { F64, I32 } from '../../wasm/node';
import type { RowCode, State } from '../emitter';

type Term = Input<'f64'>;

export function sum(first: Term, second: Term, ...rest: Term[]): F64 {
  return rest.reduce<F64>((total, term) => f64.add(total, term), f64.add(first, second));
}

export function product(first: Term, second: Term, ...rest: Term[]): F64 {
  return rest.reduce<F64>((total, term) => f64.mul(total, term), f64.mul(first, second));
}

/** Copies of the first `count` slots, which later changes to the state leave alone. */
export function readSlots(code: RowCode, state: State, count: number): F64[] {
  return Array.from({ length: count }, (_, slot) => code.let(state.get<'f64'>(slot)));
}

/** `value / count`, or 0 for no rows. */
export function perRow(code: RowCode, value: F64, count: F64): F64 {
  return code.let(select(f64.ne(count, 0), f64.div(value, count), 0));
}

/** `value`, unless it would divide by zero: then NULL, or NaN under the legacy setting. */
export function unlessUndefined(code: RowCode, settings: Settings, zero: I32, value: F64): F64 {
  if (flag(settings, 'spark.sql.legacy.statisticalAggregate', false)) {
    return select(zero, f64.const(NaN), value);
  }
  code.nullIf(zero);
  return value;
}
