// Finds the rows of a join's table that the rows of a batch match.
import { Compiler } from '../../evaluator/compile';
import { compileProjection } from '../../evaluator/projection';
import type { Attribute, Expression } from '../../plan/expression';
import { conjunctsOf } from '../../plan/expression-walk';
import { BOOLEAN, INT } from '../../types/sql-type';
import { flatten } from '../../vector/gather';
import { allocateInt32 } from '../../vector/memory';
import { selectRows } from '../../vector/select';
import { flatVector, type Batch } from '../../vector/vector';
import { plainCall, privateColumn } from '../keys';
import { slotFinder } from './slots';
import type { JoinTable } from './table';

export interface Matching {
  readonly table: JoinTable;
  readonly buildInput: readonly Attribute[];
  readonly probeInput: readonly Attribute[];
  /** The position of each key among the probe side's columns. */
  readonly probeKeys: readonly number[];
  readonly condition?: Expression;
}

/** Row `probe[i]` of a batch goes with row `build[i]` of the table. */
export interface Pairs {
  readonly probe: Int32Array;
  readonly build: Int32Array;
}

/** How far a walk along the chains has come. `link` is 0 before a row's first candidate. */
interface Cursor {
  row: number;
  link: number;
}

function walk(
  table: JoinTable,
  slots: Int32Array,
  cursor: Cursor,
  { probe, build }: Pairs,
): number {
  const { heads, links, shift } = table;
  let { row, link } = cursor;
  let count = 0;
  for (; row < slots.length; row++) {
    const slot = slots[row];
    if (slot < 0) continue;
    for (link ||= heads[slot >>> shift]; link !== 0; link = links[2 * link - 2]) {
      if (links[2 * link - 1] !== slot) continue;
      if (count === probe.length) return (Object.assign(cursor, { row, link }), count);
      probe[count] = row;
      build[count++] = link - 1;
    }
  }
  return (Object.assign(cursor, { row, link: 0 }), count);
}

/** `walk` for an index with no chains, which needs no branch that depends on the data. */
function lookUp({ heads }: JoinTable, slots: Int32Array, { probe, build }: Pairs): number {
  let count = 0;
  for (let row = 0; row < slots.length; row++) {
    const slot = slots[row];
    const link = slot < 0 ? 0 : heads[slot];
    probe[count] = row;
    build[count] = link - 1;
    count += -link >>> 31;
  }
  return count;
}

const newPairs = (size: number): Pairs => ({
  probe: allocateInt32(size),
  build: allocateInt32(size),
});

export class Matcher {
  readonly #slotsOf: (batch: Batch) => Int32Array;
  readonly #verify?: (batch: Batch, pairs: Pairs) => Pairs;

  constructor(
    private readonly matching: Matching,
    private readonly batchSize: number,
  ) {
    const { table, probeKeys } = matching;
    const slotsOf = slotFinder(table.keys, table.range);
    this.#slotsOf = ({ columns, length }) =>
      slotsOf(
        probeKeys.map((at) => columns[at]),
        length,
      );
    this.#verify = compileVerification(matching);
  }

  /** All matches, in the order of the batch. Every row before `settled` has had all of its own. */
  *matches(batch: Batch): Generator<Pairs & { readonly settled: number }> {
    const { table } = this.matching;
    const slots = this.#slotsOf(batch);
    const cursor = { row: 0, link: 0 };
    while (cursor.row < batch.length) {
      const direct = table.range && table.isUnique;
      const pairs = newPairs(table.isUnique ? batch.length : this.batchSize);
      const count = direct ? lookUp(table, slots, pairs) : walk(table, slots, cursor, pairs);
      if (direct) cursor.row = batch.length;
      yield { ...this.#checked(batch, pairs, count), settled: cursor.row };
    }
  }

  /** For each row, the first row of the table that it matches, or -1. Gives a turn between rounds. */
  *firstMatches(batch: Batch): Generator<void, Int32Array> {
    const { heads, links, shift } = this.matching.table;
    const slots = this.#slotsOf(batch);
    const found = allocateInt32(batch.length).fill(-1);
    const [next, open] = [allocateInt32(batch.length), allocateInt32(batch.length)];
    let opened = 0;
    for (let row = 0; row < batch.length; row++) {
      next[row] = slots[row] < 0 ? 0 : heads[slots[row] >>> shift];
      open[opened] = row;
      opened += -next[row] >>> 31;
    }
    // Most rows match their first candidate, so each gets one at first and more in later rounds.
    for (
      let quota = 1;
      opened > 0;
      quota = Math.min(2 * quota, Math.ceil(this.batchSize / opened))
    ) {
      const pairs = newPairs(opened * quota);
      let count = 0;
      for (let index = 0; index < opened; index++) {
        const row = open[index];
        let link = next[row];
        for (const end = count + quota; link !== 0 && count < end; link = links[2 * link - 2]) {
          if (links[2 * link - 1] !== slots[row]) continue;
          pairs.probe[count] = row;
          pairs.build[count++] = link - 1;
        }
        next[row] = link;
      }
      const { probe, build } = this.#checked(batch, pairs, count);
      for (let pair = probe.length - 1; pair >= 0; pair--) found[probe[pair]] = build[pair];
      let left = 0;
      for (let index = 0; index < opened; index++) {
        if (found[open[index]] < 0 && next[open[index]] !== 0) open[left++] = open[index];
      }
      if ((opened = left) > 0) yield;
    }
    return found;
  }

  #checked(batch: Batch, { probe, build }: Pairs, count: number): Pairs {
    const candidates = { probe: probe.subarray(0, count), build: build.subarray(0, count) };
    return this.#verify && count > 0 ? this.#verify(batch, candidates) : candidates;
  }
}

/** Equal hashes only make a pair a candidate. One filter then checks its keys and the condition. */
function compileVerification(
  matching: Matching,
): ((batch: Batch, pairs: Pairs) => Pairs) | undefined {
  const { table, buildInput, probeInput, probeKeys, condition } = matching;
  const keys = table.range ? [] : table.keys;
  const [probeRow, buildRow] = [privateColumn(0, INT), privateColumn(1, INT)];
  const sides = keys.map(({ type }, at) => [
    privateColumn(2 + 2 * at, type),
    privateColumn(3 + 2 * at, type),
  ]);
  const equalities = keys.map(({ nullSafe }, at) =>
    plainCall(nullSafe ? '<=>' : '=', BOOLEAN, ...sides[at]),
  );
  const conditions = [...equalities, ...(condition ? conjunctsOf(condition) : [])];
  if (conditions.length === 0) return undefined;
  const compiler = new Compiler([
    ...probeInput,
    ...buildInput,
    probeRow,
    buildRow,
    ...sides.flat(),
  ]);
  const filter = compileProjection(compiler, conditions, [probeRow, buildRow]);
  return (batch, { probe, build }) => {
    const [left, right] = [selectRows(batch, probe).columns, selectRows(table.rows, build).columns];
    const rows = [probe, build].map((values) => flatVector(INT, values.length, { values }));
    const keyColumns = keys.flatMap((_, at) => [left[probeKeys[at]], right[table.keyColumns[at]]]);
    const kept = filter({
      length: probe.length,
      columns: [...left, ...right, ...rows, ...keyColumns],
    });
    const [probed, built] = kept.columns.map((column) => flatten(column).values as Int32Array);
    return { probe: probed, build: built };
  };
}
