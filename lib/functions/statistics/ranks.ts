// The value at any rank among those of a group.
import { SparkError } from '../../errors/spark-error';
import { compareDoubles } from './doubles';

export interface Ranks {
  readonly count: number;
  /** Ranks count from 0 in ascending order. */
  at(rank: number): number;
}

// Each selection costs a few passes, and a sort about as much as this many selections.
const MOST_SELECTIONS = 16;

/** Moves the values below `pivot` to the front of a range, with no branch on them, and gives their end. */
function moveBelow(values: Float64Array, start: number, end: number, pivot: number): number {
  let front = start;
  for (let at = start; at < end; at++) {
    const value = values[at];
    values[at] = values[front];
    values[front] = value;
    front += +(value < pivot);
  }
  return front;
}

/** Moves the values that equal `least` to the front of a range, and gives their end. */
function moveLeast(values: Float64Array, start: number, end: number, least: number): number {
  let front = start;
  for (let at = start; at < end; at++) {
    const value = values[at];
    if (value !== least) continue;
    values[at] = values[front];
    values[front++] = value;
  }
  return front;
}

/** Finds ranks among the values of one group after another, in memory that it uses again. */
export class Selection implements Ranks {
  count = 0;
  #values = new Float64Array(0);
  /** How many of the values are not NaN. The others come last, and are not kept. */
  #numbers = 0;
  /** Ascending places that no value before is above any value after. */
  #fences: number[] = [];

  /** `lookups` is about how many ranks will be asked for in each group. */
  constructor(private readonly lookups: number) {}

  load(source: Float64Array, start: number, end: number): this {
    this.count = end - start;
    if (this.count > this.#values.length)
      this.#values = new Float64Array(Math.ceil(1.25 * this.count));
    const values = this.#values;
    let numbers = 0;
    for (let at = start; at < end; at++)
      numbers += +((values[numbers] = source[at]) === source[at]);
    [this.#numbers, this.#fences] = [numbers, [0, numbers]];
    if (this.lookups > MOST_SELECTIONS) values.subarray(0, numbers).sort();
    return this;
  }

  at(rank: number): number {
    if (rank >= this.#numbers) return NaN;
    return this.lookups > MOST_SELECTIONS ? this.#values[rank] : this.#select(rank);
  }

  /** Quickselect, from where earlier ones left off. The pivot is random so that no input is slow. */
  #select(rank: number): number {
    const [values, fences] = [this.#values, this.#fences];
    for (let next = 1; ;) {
      while (fences[next] <= rank) next++;
      const [start, end] = [fences[next - 1], fences[next]];
      const pivot = values[start + Math.floor(Math.random() * (end - start))];
      let fence = moveBelow(values, start, end, pivot);
      if (fence === start && (fence = moveLeast(values, start, end, pivot)) > rank) return pivot;
      for (let at = fences.length; at > next; at--) fences[at] = fences[at - 1];
      fences[next] = fence;
    }
  }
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
