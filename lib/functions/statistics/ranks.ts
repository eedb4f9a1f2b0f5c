// States that tell the value at any rank among all that they have taken in.
import { SparkError } from '../../errors/spark-error';
import { compareDoubles } from './doubles';

export interface Ranks {
  readonly count: number;
  /** Ranks count from 0 in ascending order. */
  at(rank: number): number;
}

/** Unboxed values. A sealed block never changes, so that states can share it. */
export interface Observations {
  readonly sealed: Float64Array[];
  open: number[];
}

const BLOCK_SIZE = 4096;
// Each selection costs a few passes, and a sort about as much as this many selections.
const MOST_SELECTIONS = 16;

export function observe(state: Observations, value: number): Observations {
  if (state.open.push(value) < BLOCK_SIZE) return state;
  state.sealed.push(new Float64Array(state.open));
  state.open = [];
  return state;
}

export function mergeObservations(state: Observations, other: Observations): Observations {
  for (const block of other.sealed) state.sealed.push(block);
  return other.open.reduce(observe, state);
}

/** Hoare's selection, among values that are not NaN. The pivot is random so that no input is slow. */
function selectRank(values: Float64Array, rank: number): number {
  for (let low = 0, high = values.length - 1; low < high;) {
    const pivot = values[low + Math.floor(Math.random() * (high - low + 1))];
    let [left, right] = [low, high];
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const moved = values[left];
      values[left++] = values[right];
      values[right--] = moved;
    }
    if (right < rank) low = left;
    if (rank < left) high = right;
  }
  return values[rank];
}

/** `lookups` is about how many ranks will be asked for. */
export function rankObservations({ sealed, open }: Observations, lookups: number): Ranks {
  const all = new Float64Array(sealed.length * BLOCK_SIZE + open.length);
  sealed.forEach((block, index) => all.set(block, index * BLOCK_SIZE));
  all.set(open, sealed.length * BLOCK_SIZE);
  let kept = 0;
  for (let at = 0; at < all.length; at++) if (!Number.isNaN(all[at])) all[kept++] = all[at];
  const numbers = all.subarray(0, kept);
  const sorted = lookups > MOST_SELECTIONS && numbers.sort();
  return {
    count: all.length,
    at: (rank) => (rank >= kept ? NaN : sorted ? sorted[rank] : selectRank(numbers, rank)),
  };
}

/** Each value with the number of times that it counts. */
export type Weighted = (readonly [value: number, weight: number])[];

export function weigh(state: Weighted, value: number, weight: number): Weighted {
  if (weight < 0) {
    const message = `A frequency cannot be negative, but one is ${weight}.`;
    throw new SparkError('NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION', message);
  }
  if (weight > 0) state.push([value, weight]);
  return state;
}

export function rankWeighted(state: Weighted): Ranks {
  const sorted = state.toSorted((left, right) => compareDoubles(left[0], right[0]));
  return {
    count: sorted.reduce((total, [, weight]) => total + weight, 0),
    at(rank) {
      let passed = 0;
      const found = sorted.find(([, weight]) => (passed += weight) > rank);
      return (found ?? sorted[sorted.length - 1])[0];
    },
  };
}
