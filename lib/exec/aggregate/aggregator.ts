import { Compiler } from '../../evaluator/compile';
import { Arena } from '../../evaluator/kernel/arena';
import { Kernel } from '../../evaluator/kernel/kernel';
import type { Loop } from '../../evaluator/kernel/loop';
import { splitConditions } from '../../evaluator/projection';
import type { AggregateCall, Attribute, Expression } from '../../plan/expression';
import { BINARY, INT } from '../../types/sql-type';
import { vectorOf } from '../../vector/build';
import { sharedMemory, type Allocator } from '../../vector/memory';
import { selectRows } from '../../vector/select';
import { flatVector, type Batch, type FlatVector } from '../../vector/vector';
import { i32 } from '../../wasm/instructions';
import type { I32 } from '../../wasm/node';
import type { Bytes } from '../../wasm/operand';
import { privateColumn } from '../keys';
import { CompiledStates, emitterOf } from './compiled-states';
import { GroupTable, SPREAD, NUMBER } from './group-table';
import { forEachGroup } from './grouping-loop';
import { ObjectStates } from './object-states';

export interface Aggregation {
  readonly input: readonly Attribute[];
  /** A filter below, taken into the same loop. */
  readonly conditions: readonly Expression[];
  readonly keys: readonly Expression[];
  readonly aggregates: readonly AggregateCall[];
}

/** Groups that other rows may still join: their keys, then a column of their compiled states. */
export interface Partial {
  readonly batch: Batch;
  /** For each aggregate that runs in JavaScript, its state for each group. */
  readonly objects: readonly (readonly unknown[])[];
}

const [FUTILE_GROUPS, FUTILE_SHARE] = [1 << 17, 0.97];

const RECORD = privateColumn(0, INT);

/** Groups rows on one thread. Groups are named by the addresses of their records. */
export class Aggregator {
  readonly table: GroupTable;
  readonly update: (batch: Batch) => void;
  readonly #arena = Arena.lease();
  readonly #compiled: CompiledStates;
  readonly #objects: readonly ObjectStates[];
  readonly #isCompiled: readonly boolean[];
  readonly #merge: Kernel;
  readonly #export: Kernel;
  readonly #finish: Kernel;
  #rowsSeen = 0;

  constructor(
    private readonly aggregation: Aggregation,
    expectedRows: number,
    compiler = new Compiler(aggregation.input),
  ) {
    const { keys, aggregates } = aggregation;
    this.#isCompiled = aggregates.map((call) => emitterOf(call) !== undefined);
    const compiled = new CompiledStates(aggregates.filter((_, index) => this.#isCompiled[index]));
    this.#compiled = compiled;
    this.#objects = aggregates
      .filter((_, index) => !this.#isCompiled[index])
      .map((call) => new ObjectStates(call, compiler));
    this.table = new GroupTable(
      this.#arena,
      keys.map(({ type }) => type),
      compiled,
      expectedRows,
    );
    this.update = this.#compileUpdate(compiler);
    this.#merge = this.#mergeKernel();
    this.#export = this.#readingKernel('export', (loop, start) =>
      loop.output(BINARY, { value: { start, length: i32.const(compiled.bytes) } }),
    );
    this.#finish = this.#readingKernel('finish', (loop, states) => compiled.finish(loop, states));
    // With no keys there is one group, even if there are no rows.
    if (keys.length === 0)
      this.#run(this.#merge, [vectorOf(BINARY, [new Uint8Array(compiled.bytes)])], 1);
  }

  get usedBytes(): number {
    return this.#arena.usedBytes;
  }

  /** Whether nearly every row so far made a new group, so that a larger table would gain nothing. */
  get isFutile(): boolean {
    return this.table.size > Math.max(FUTILE_GROUPS, FUTILE_SHARE * this.#rowsSeen);
  }

  release(): void {
    this.#arena.release();
  }

  merge({ batch, objects }: Partial): void {
    const [numbers] = this.#run(this.#merge, batch.columns, batch.length);
    this.#objects.forEach((states, index) =>
      objects[index].forEach((state, row) => states.merge(numbers.values[row] as number, state)),
    );
  }

  hashesOf(groups: Int32Array): Int32Array {
    return this.table.fieldOf(groups, SPREAD);
  }

  export(groups: Int32Array): Partial {
    const columns = this.#read(this.#export, groups, sharedMemory);
    const objects = this.#objects.map(({ states }) =>
      Array.from(this.table.fieldOf(groups, NUMBER), (number) => states[number]),
    );
    return { batch: { length: groups.length, columns }, objects };
  }

  finish(groups: Int32Array, allocate?: Allocator): Batch {
    const compiled = this.#read(this.#finish, groups, allocate);
    const keys = compiled.splice(0, this.aggregation.keys.length);
    const objects = this.#objects.map((states) =>
      states.finish(this.table.fieldOf(groups, NUMBER)),
    );
    const results = this.#isCompiled.map((isCompiled) => (isCompiled ? compiled : objects).shift());
    return { length: groups.length, columns: [...keys, ...(results as FlatVector[])] };
  }

  #statesOf(loop: Loop, record: I32): I32 {
    return loop.code.let(i32.add(record, this.table.statesOffset), 'states');
  }

  #compileUpdate(compiler: Compiler): (batch: Batch) => void {
    const { conditions, keys } = this.aggregation;
    const read = [...keys, ...this.#compiled.expressions];
    const { filter, fused } = splitConditions(compiler, conditions, read);
    const hasObjects = this.#objects.length > 0;
    const { kernel, inputsOf } = compiler.kernel('aggregate', [...fused, ...read], (loop) => {
      const report = (row: I32, record: I32): void => {
        loop.output(INT, { value: loop.position(row) });
        loop.output(INT, { value: i32.load(record, NUMBER) });
      };
      if (keys.length === 0) {
        const record = this.table.find(loop.code, []);
        const eachRow = hasObjects ? (row: I32) => report(row, record) : undefined;
        return this.#compiled.updateSingle(loop, fused, this.#statesOf(loop, record), eachRow);
      }
      forEachGroup(loop, this.table, { conditions: fused, keys }, (record, row) => {
        this.#compiled.update(loop, this.#statesOf(loop, record));
        if (hasObjects) report(row, record);
      });
    });
    return (unfiltered) => {
      const batch = filter(unfiltered);
      const [rows, numbers] = this.#run(kernel, inputsOf(batch), batch.length);
      if (!hasObjects) return;
      const kept =
        rows.length < batch.length ? selectRows(batch, rows.values as Int32Array) : batch;
      for (const states of this.#objects) states.update(kept, numbers.values as Int32Array);
    };
  }

  #mergeKernel(): Kernel {
    const keys = this.aggregation.keys.map(({ type }, index) => privateColumn(index, type));
    const states = privateColumn(keys.length, BINARY);
    return new Kernel('merge', [...keys, states], (loop) =>
      forEachGroup(loop, this.table, { conditions: [], keys }, (record) => {
        const { start } = loop.value(states).value as Bytes;
        this.#compiled.merge(loop.code, this.#statesOf(loop, record), start);
        if (this.#objects.length > 0) loop.output(INT, { value: i32.load(record, NUMBER) });
      }),
    );
  }

  /** A kernel that gives the keys of some groups, and whatever `write` makes of their states. */
  #readingKernel(name: string, write: (loop: Loop, states: I32) => void): Kernel {
    return new Kernel(name, [RECORD], (loop) =>
      loop.over([], {
        row: () => {
          const record = loop.value(RECORD).value as I32;
          const { keys } = this.aggregation;
          this.table.keysAt(record).forEach((key, index) => loop.output(keys[index].type, key));
          write(loop, this.#statesOf(loop, record));
        },
      }),
    );
  }

  #read(kernel: Kernel, groups: Int32Array, allocate?: Allocator): FlatVector[] {
    const records = flatVector(INT, groups.length, { values: groups });
    return kernel.run(this.#arena, [records], groups.length, { allocate });
  }

  #run(kernel: Kernel, columns: Batch['columns'], length: number): FlatVector[] {
    const grouped = this.aggregation.keys.length > 0;
    const beforeMorsel = (rows: number): void => this.table.reserve(grouped ? rows : 1);
    const outputs = kernel.run(this.#arena, columns, length, { beforeMorsel });
    this.#rowsSeen += length;
    for (const states of this.#objects) states.growTo(this.table.size);
    return outputs;
  }
}
