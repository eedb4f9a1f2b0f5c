// The running count, mean and sums of powers of deviations, by Welford's and Pébay's updates.
import { f64 } from '../../wasm/instructions';
import type { F64 } from '../../wasm/node';
import type { AggregateEmitter, RowCode, State } from '../emitter';
import { perRow, product, readSlots, sum } from './formula';

/** The highest power that is kept. Slot 0 is the count, slot 1 the mean, and slot n the nth power. */
export type Order = 2 | 3 | 4;

/** Those above the order are absent. */
export type Moments = readonly [count: F64, mean: F64, m2: F64, m3: F64, m4: F64];

function update(code: RowCode, state: State, order: Order, value: F64): void {
  const [count, mean, m2, m3, m4] = readSlots(code, state, order + 1);
  const n = code.let(f64.add(count, 1));
  const delta = code.let(f64.sub(value, mean));
  const step = code.let(f64.div(delta, n));
  const newM2 = code.let(f64.add(m2, f64.mul(delta, f64.sub(delta, step))));
  [n, f64.add(mean, step), newM2].forEach((each, slot) => state.set(slot, each));
  if (order < 3) return;
  const [delta2, step2] = [delta, step].map((each) => code.let(f64.mul(each, each)));
  const own3 = f64.mul(delta, f64.sub(delta2, step2));
  const newM3 = code.let(f64.add(f64.sub(m3, product(3, step, newM2)), own3));
  state.set(3, newM3);
  if (order < 4) return;
  const own4 = f64.mul(delta, f64.sub(f64.mul(delta, delta2), f64.mul(step, step2)));
  const shifted = f64.sub(f64.sub(m4, product(4, step, newM3)), product(6, step2, newM2));
  state.set(4, f64.add(shifted, own4));
}

function merge(code: RowCode, state: State, order: Order, other: State): void {
  const [n, mean, m2, m3, m4] = readSlots(code, state, order + 1);
  const [k, otherMean, k2, k3, k4] = readSlots(code, other, order + 1);
  const total = code.let(f64.add(n, k));
  const delta = code.let(f64.sub(otherMean, mean));
  const step = perRow(code, delta, total);
  state.set(0, total);
  state.set(1, f64.add(mean, f64.mul(step, k)));
  state.set(2, sum(m2, k2, product(delta, step, n, k)));
  if (order < 3) return;
  const between3 = product(step, step, delta, n, k, f64.sub(n, k));
  state.set(3, sum(m3, k3, between3, product(3, step, f64.sub(f64.mul(n, k2), f64.mul(k, m2)))));
  if (order < 4) return;
  const balance = f64.add(f64.sub(f64.mul(n, n), f64.mul(n, k)), f64.mul(k, k));
  const between4 = product(step, step, step, delta, n, k, balance);
  const fromSecond = product(6, step, step, f64.add(product(n, n, k2), product(k, k, m2)));
  const fromThird = product(4, step, f64.sub(f64.mul(n, k3), f64.mul(k, m3)));
  state.set(4, sum(m4, k4, between4, fromSecond, fromThird));
}

/** An aggregate of the moments of one of its arguments, which is NULL for no rows. */
export function centralMoments(
  order: Order,
  finish: (code: RowCode, moments: Moments) => F64,
  argument = 0,
): AggregateEmitter {
  return {
    slots: new Array<'f64'>(order + 1).fill('f64'),
    update: (code, state, ...args: F64[]) => update(code, state, order, args[argument]),
    merge: (code, state, other) => merge(code, state, order, other),
    finish(code, state) {
      const moments = readSlots(code, state, order + 1) as unknown as Moments;
      code.nullIf(f64.eq(moments[0], 0));
      return finish(code, moments);
    },
  };
}
