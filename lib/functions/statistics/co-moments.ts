// The running count, means, and sums of products of deviations of two variables.
import { f64 } from '../../wasm/instructions';
import type { F64 } from '../../wasm/node';
import type { AggregateEmitter, RowCode, State } from '../emitter';
import { perRow, product, readSlots, sum } from './formula';

const SLOTS = ['count', 'xMean', 'yMean', 'xy', 'xx', 'yy'] as const;

export type CoMoments = Readonly<Record<(typeof SLOTS)[number], F64>>;

/**
 * Spark's digits depend on which argument leads. For a `line`, x is the second argument, and its
 * squares are summed as a variance's are.
 */
export type Purpose = 'correlation' | 'line';

function read(code: RowCode, state: State): CoMoments {
  const values = readSlots(code, state, SLOTS.length);
  return Object.fromEntries(SLOTS.map((name, slot) => [name, values[slot]])) as CoMoments;
}

function write(state: State, moments: CoMoments): void {
  SLOTS.forEach((name, slot) => state.set(slot, moments[name]));
}

function update(code: RowCode, old: CoMoments, x: F64, y: F64, purpose: Purpose): CoMoments {
  const count = code.let(f64.add(old.count, 1));
  const [dx, dy] = [code.let(f64.sub(x, old.xMean)), code.let(f64.sub(y, old.yMean))];
  const xStep = code.let(f64.div(dx, count));
  const xMean = code.let(f64.add(old.xMean, xStep));
  const yMean = code.let(f64.add(old.yMean, f64.div(dy, count)));
  const xLeft = purpose === 'line' ? f64.sub(dx, xStep) : f64.sub(x, xMean);
  const yLeft = code.let(f64.sub(y, yMean));
  return {
    count,
    xMean,
    yMean,
    xy: f64.add(old.xy, f64.mul(dx, yLeft)),
    xx: f64.add(old.xx, f64.mul(dx, xLeft)),
    yy: f64.add(old.yy, f64.mul(dy, yLeft)),
  };
}

function merge(code: RowCode, left: CoMoments, right: CoMoments): CoMoments {
  const count = code.let(f64.add(left.count, right.count));
  const dx = code.let(f64.sub(right.xMean, left.xMean));
  const dy = code.let(f64.sub(right.yMean, left.yMean));
  const [xStep, yStep] = [perRow(code, dx, count), perRow(code, dy, count)];
  return {
    count,
    xMean: f64.add(left.xMean, f64.mul(xStep, right.count)),
    yMean: f64.add(left.yMean, f64.mul(yStep, right.count)),
    xy: sum(left.xy, right.xy, product(dx, yStep, left.count, right.count)),
    xx: sum(left.xx, right.xx, product(dx, xStep, left.count, right.count)),
    yy: sum(left.yy, right.yy, product(dy, yStep, left.count, right.count)),
  };
}

/** An aggregate of the co-moments of its two arguments, which is NULL for no rows. */
export function coMoments(
  purpose: Purpose,
  finish: (code: RowCode, moments: CoMoments) => F64,
): AggregateEmitter {
  return {
    slots: SLOTS.map(() => 'f64'),
    update(code, state, first: F64, second: F64) {
      const [x, y] = purpose === 'line' ? [second, first] : [first, second];
      write(state, update(code, read(code, state), x, y, purpose));
    },
    merge: (code, state, other) => write(state, merge(code, read(code, state), read(code, other))),
    finish(code, state) {
      const moments = read(code, state);
      code.nullIf(f64.eq(moments.count, 0));
      return finish(code, moments);
    },
  };
}
