// The aggregates whose states are some of their input's values, kept in vectors. Between threads
// they travel as a column, with an array for each group.
import { locating } from '../../errors/spark-error';
import type { Compiler } from '../../evaluator/compile';
import { definitionOf } from '../../functions/catalogue';
import type { Collector } from '../../functions/definition';
import type { Runs } from '../../functions/window/implementation';
import type { AggregateCall } from '../../plan/expression';
import { arrayType } from '../../types/sql-type';
import { flatten, gather, gather32 } from '../../vector/gather';
import { listsOf } from '../../vector/lists';
import { allocateInt32, privateMemory, sharedMemory, type Allocator } from '../../vector/memory';
import { sliceFlat } from '../../vector/slice';
import { layoutOf, type Batch, type FlatVector, type Vector } from '../../vector/vector';
import { inputReader } from './call-input';
import { ChosenStrings } from './chosen-strings';
import { ValueLog, type Arranged, type ValueStore } from './value-log';

export interface VectorForm {
  readonly collector: Collector;
  readonly newStore: () => ValueStore;
}

/** The value of each run that has one, and else NULL. */
function soleValues(values: FlatVector, { starts, ends }: Runs): Vector {
  const rows = allocateInt32(starts.length);
  for (let at = 0; at < rows.length; at++) rows[at] = starts[at] < ends[at] ? starts[at] : -1;
  return gather(values, rows);
}

export function vectorFormOf(call: AggregateCall): VectorForm | undefined {
  const { collect, accumulate } = definitionOf(call);
  const collector = collect?.(call);
  if (collector) return { collector, newStore: () => new ValueLog(call.args[0].type) };
  if (layoutOf(call.type) !== 'bytes') return undefined;
  const { keeps, takesNulls } = accumulate?.(call) ?? {};
  return (
    keeps && {
      collector: { takesNulls, finish: soleValues },
      newStore: () => new ChosenStrings(call.type, keeps),
    }
  );
}

/** The states of one such aggregate, by group number. */
export class VectorStates {
  readonly #collector: Collector;
  readonly #store: ValueStore;
  readonly #inputOf: ReturnType<typeof inputReader>;
  #groups = 0;
  #arranged?: Arranged;

  constructor(
    private readonly call: AggregateCall,
    { collector, newStore }: VectorForm,
    compiler: Compiler,
  ) {
    [this.#collector, this.#store] = [collector, newStore()];
    this.#inputOf = inputReader(call, compiler, collector.takesNulls);
  }

  get usedBytes(): number {
    return this.#store.usedBytes;
  }

  /** How many values it has taken, if it keeps them all. */
  get loggedValues(): number {
    return this.#store instanceof ValueLog ? this.#store.length : 0;
  }

  /** Comes before every update and merge. */
  growTo(groups: number): void {
    [this.#groups, this.#arranged] = [groups, undefined];
  }

  /** Takes row `i` of the batch into group `groups[i]`. */
  update(batch: Batch, groups: Int32Array): void {
    const { length, columns, numbers } = this.#inputOf(batch, groups);
    if (length > 0) this.#store.add(columns[0], numbers);
  }

  /** Takes array `i` of what another has exported into group `groups[i]`. */
  merge(groups: Int32Array, exported: Vector): void {
    const { length, offsets, children } = flatten(exported);
    const values = sliceFlat(children[0], offsets[0], offsets[length]);
    const numbers = allocateInt32(values.length);
    for (let row = 0, at = 0; row < length; row++) {
      for (const end = offsets[row + 1] - offsets[0]; at < end; at++) numbers[at] = groups[row];
    }
    if (values.length > 0) this.#store.add(values, numbers);
  }

  export(groups: Int32Array): FlatVector {
    const { values, runs } = this.#runsOf(groups, sharedMemory);
    return listsOf(arrayType(values.type, true), values, runs, sharedMemory);
  }

  finish(groups: Int32Array): Vector {
    const { values, runs } = this.#runsOf(groups, privateMemory);
    return locating(this.call.origin, () => this.#collector.finish(values, runs));
  }

  #runsOf(groups: Int32Array, allocate: Allocator): { values: FlatVector; runs: Runs } {
    const { values, bounds } = (this.#arranged ??= this.#store.arrange(this.#groups, allocate));
    const [starts, ends] = [allocateInt32(groups.length), allocateInt32(groups.length)];
    gather32(bounds, groups, starts);
    gather32(bounds.subarray(1), groups, ends);
    return { values, runs: { starts, ends } };
  }
}
