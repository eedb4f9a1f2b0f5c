import type { Compiler } from '../../evaluator/compile';
import { internalError, locating } from '../../errors/spark-error';
import { definitionOf } from '../../functions/catalogue';
import type { Accumulator } from '../../functions/definition';
import type { AggregateCall } from '../../plan/expression';
import type { Value } from '../../types/value';
import { vectorOf } from '../../vector/build';
import { reader } from '../../vector/read';
import type { Batch, Vector } from '../../vector/vector';
import { inputReader } from './call-input';

/** The states of one aggregate that runs in JavaScript, by group number. */
export class ObjectStates {
  readonly states: unknown[] = [];
  readonly #accumulator: Accumulator;
  readonly #inputOf: ReturnType<typeof inputReader>;

  constructor(
    private readonly call: AggregateCall,
    compiler: Compiler,
  ) {
    const accumulator = definitionOf(call).accumulate?.(call);
    if (!accumulator) throw internalError(`The aggregate ${call.name} has no way to run this call`);
    this.#accumulator = accumulator;
    this.#inputOf = inputReader(call, compiler, accumulator.takesNulls);
  }

  growTo(groups: number): void {
    while (this.states.length < groups) this.states.push(this.#accumulator.initial());
  }

  /** Takes row `i` of the batch into group `groups[i]`. */
  update(batch: Batch, groups: Int32Array): void {
    const { length, columns, numbers } = this.#inputOf(batch, groups);
    const readers = columns.map(reader);
    const [accumulator, { states }] = [this.#accumulator, this];
    const values: Value[] = readers.map(() => null);
    locating(this.call.origin, () => {
      for (let row = 0; row < length; row++) {
        for (let index = 0; index < values.length; index++) values[index] = readers[index](row);
        const group = numbers[row];
        states[group] = accumulator.update(states[group], ...(values as never[]));
      }
    });
  }

  merge(group: number, other: unknown): void {
    this.states[group] = this.#accumulator.merge(this.states[group], other);
  }

  finish(groups: Int32Array): Vector {
    const finish = (group: number): Value => this.#accumulator.finish(this.states[group]);
    return locating(this.call.origin, () => vectorOf(this.call.type, Array.from(groups, finish)));
  }
}
