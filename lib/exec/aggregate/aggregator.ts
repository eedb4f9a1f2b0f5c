import { Compiler } from '../../evaluator/compile';
import { Arena } from '../../evaluator/kernel/arena';
import { identityOf, type Identity } from '../../evaluator/kernel/identity';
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
import { FEW_ROWS, forEachGroup, forEachRecord } from './grouping-loop';
import { ObjectStates } from './object-states';
import { vectorFormOf, VectorStates } from './vector-states';

export interface Aggregation {
  readonly input: readonly Attribute[];
  /** A filter below, taken into the same loop. */
  readonly conditions: readonly Expression[];
  readonly keys: readonly Expression[];
  readonly aggregates: readonly AggregateCall[];
}

/**
 * Groups that other rows may still join: their keys, a column of their compiled states, and then one
 * for each aggregate that keeps vectors.
 */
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
  readonly #arena: Arena;
  readonly #compiled: CompiledStates;
  readonly #objects: readonly ObjectStates[];
  readonly #vectors: readonly VectorStates[];
  /** For each aggregate, its states unless they are compiled. */
  readonly #states: readonly (ObjectStates | VectorStates | undefined)[];
  readonly #merge: Kernel;
  readonly #export: Kernel;
  readonly #finish: Kernel;
  readonly #identity?: Identity;
  #rowsSeen = 0;

  constructor(
    private readonly aggregation: Aggregation,
    expectedRows: number,
    compiler = new Compiler(aggregation.input),
    arena = Arena.lease(),
  ) {
    this.#arena = arena;
    const { conditions, keys, aggregates } = aggregation;
    this.#identity = identityOf([conditions, keys, aggregates], expectedRows <= FEW_ROWS);
    this.#states = aggregates.map((call) => {
      if (emitterOf(call)) return undefined;
      const form = vectorFormOf(call);
      return form ? new VectorStates(call, form, compiler) : new ObjectStates(call, compiler);
    });
    const compiled = new CompiledStates(aggregates.filter((_, index) => !this.#states[index]));
    this.#compiled = compiled;
    this.#objects = this.#states.filter((states) => states instanceof ObjectStates);
    this.#vectors = this.#states.filter((states) => states instanceof VectorStates);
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
    return this.#vectors.reduce((bytes, { usedBytes }) => bytes + usedBytes, this.#arena.usedBytes);
  }

  get loggedValues(): number {
    return this.#vectors.reduce((count, { loggedValues }) => count + loggedValues, 0);
  }

  /** Whether nearly every row so far made a new group, so that a larger table would gain nothing. */
  get isFutile(): boolean {
    return this.table.size > Math.max(FUTILE_GROUPS, FUTILE_SHARE * this.#rowsSeen);
  }

  release(): void {
    this.#arena.release();
  }

  merge({ batch, objects }: Partial): void {
    const read = this.#merge.leaves.length;
    const [numbers] = this.#run(this.#merge, batch.columns.slice(0, read), batch.length);
    this.#vectors.forEach((states, index) =>
      states.merge(numbers.values as Int32Array, batch.columns[read + index]),
    );
    this.#objects.forEach((states, index) =>
      objects[index].forEach((state, row) => states.merge(numbers.values[row] as number, state)),
    );
  }

  hashesOf(groups: Int32Array): Int32Array {
    return this.table.fieldOf(groups, SPREAD);
  }

  objectsOf(groups: Int32Array): Partial['objects'] {
    return this.#objects.map(({ states }) =>
      Array.from(this.table.fieldOf(groups, NUMBER), (number) => states[number]),
    );
  }

  export(groups: Int32Array): Partial {
    const columns = [
      ...this.#read(this.#export, groups, sharedMemory),
      ...this.#vectors.map((states) => states.export(this.table.fieldOf(groups, NUMBER))),
    ];
    return { batch: { length: groups.length, columns }, objects: this.objectsOf(groups) };
  }

  finish(groups: Int32Array, allocate?: Allocator): Batch {
    const compiled = this.#read(this.#finish, groups, allocate);
    const keys = compiled.splice(0, this.aggregation.keys.length);
    const results = this.#states.map(
      (states) =>
        states?.finish(this.table.fieldOf(groups, NUMBER)) ?? (compiled.shift() as FlatVector),
    );
    return { length: groups.length, columns: [...keys, ...results] };
  }

  #statesOf(loop: Loop, record: I32): I32 {
    return loop.code.let(i32.add(record, this.table.statesOffset), 'states');
  }

  #compileUpdate(compiler: Compiler): (batch: Batch) => void {
    const { conditions, keys } = this.aggregation;
    const read = [...keys, ...this.#compiled.expressions];
    const { filter, fused } = splitConditions(compiler, conditions, read);
    const hasUncompiled = this.#states.some(Boolean);
    const write = (loop: Loop): void => {
      const report = (row: I32, record: I32): void => {
        loop.output(INT, { value: loop.position(row) });
        loop.output(INT, { value: i32.load(record, NUMBER) });
      };
      if (keys.length === 0) {
        const record = this.table.find(loop.code, []);
        const eachRow = hasUncompiled ? (row: I32) => report(row, record) : undefined;
        return this.#compiled.updateSingle(loop, fused, this.#statesOf(loop, record), {
          eachRow,
          isLong: this.table.expectedRows > FEW_ROWS,
        });
      }
      forEachGroup(
        loop,
        this.table,
        { conditions: fused, keys, hasOutputs: hasUncompiled },
        (record, row) => {
          this.#compiled.update(loop, record, this.table.statesOffset);
          if (hasUncompiled) report(row, record);
        },
      );
    };
    const { kernel, inputsOf } = compiler.kernel(
      'aggregate',
      [...fused, ...read],
      write,
      this.#identity,
    );
    return (unfiltered) => {
      const batch = filter(unfiltered);
      const [rows, numbers] = this.#run(kernel, inputsOf(batch), batch.length);
      if (!hasUncompiled) return;
      const kept =
        rows.length < batch.length ? selectRows(batch, rows.values as Int32Array) : batch;
      for (const states of this.#states) states?.update(kept, numbers.values as Int32Array);
    };
  }

  #mergeKernel(): Kernel {
    const keys = this.aggregation.keys.map(({ type }, index) => privateColumn(index, type));
    const states = privateColumn(keys.length, BINARY);
    const hasOutputs = this.#states.some(Boolean);
    const write = (loop: Loop): void =>
      forEachGroup(loop, this.table, { conditions: [], keys, hasOutputs }, (record) => {
        const { start } = loop.value(states).value as Bytes;
        this.#compiled.merge(loop.code, this.#statesOf(loop, record), start);
        if (hasOutputs) loop.output(INT, { value: i32.load(record, NUMBER) });
      });
    return new Kernel('merge', [...keys, states], write, this.#identity);
  }

  /** A kernel that gives the keys of some groups, and whatever `write` makes of their states. */
  #readingKernel(name: string, write: (loop: Loop, states: I32) => void): Kernel {
    const writeLoop = (loop: Loop): void =>
      forEachRecord(loop, this.table, RECORD, (record) => {
        const { keys } = this.aggregation;
        this.table.keysAt(record).forEach((key, index) => loop.output(keys[index].type, key));
        write(loop, this.#statesOf(loop, record));
      });
    return new Kernel(name, [RECORD], writeLoop, this.#identity);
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
    for (const states of this.#states) states?.growTo(this.table.size);
    return outputs;
  }
}
