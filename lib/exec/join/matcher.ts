// Finds the rows of a join's table that the rows of a batch match.
import { Compiler } from '../../evaluator/compile';
import { compileProjection } from '../../evaluator/projection';
import type { Attribute, Expression } from '../../plan/expression';
import { conjunctsOf } from '../../plan/expression-walk';
import { BOOLEAN, INT } from '../../types/sql-type';
import { flattenInto, gather32 } from '../../vector/gather';
import { allocateInt32 } from '../../vector/memory';
import { rowsWhere, selectRows } from '../../vector/select';
import { transientMemory } from '../../vector/slab';
import { flatVector, type Batch } from '../../vector/vector';
import { plainCall, privateColumn } from '../keys';
import { slotFinder, type Numbered } from './key-index';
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

function newPairs(size: number): Pairs {
  return {
    probe: allocateInt32(size, transientMemory),
    build: allocateInt32(size, transientMemory),
  };
}

/** How far the pairing of some rows has come: which is next, and how many of its members it has had. */
interface Cursor {
  at: number;
  taken: number;
}

/** Pairs rows with the members of their slots until `pairs` is full, and gives how many it made. */
function pairUp(
  members: Int32Array,
  bounds: Int32Array,
  found: Numbered,
  cursor: Cursor,
  pairs: Pairs,
): number {
  const [{ rows, numbers }, { probe, build }] = [found, pairs];
  let { at, taken } = cursor;
  let count = 0;
  for (; at < rows.length; at++, taken = 0) {
    const first = bounds[numbers[at]] + taken;
    const end = Math.min(bounds[numbers[at] + 1], first + probe.length - count);
    for (let member = first; member < end; member++) {
      probe[count] = rows[at];
      build[count++] = members[member];
    }
    if (end === bounds[numbers[at] + 1]) continue;
    taken += end - first;
    break;
  }
  cursor.at = at;
  cursor.taken = taken;
  return count;
}

export class Matcher {
  readonly #find: (batch: Batch) => Numbered;
  readonly #verify?: (batch: Batch, pairs: Pairs) => Pairs;

  constructor(
    private readonly matching: Matching,
    private readonly batchSize: number,
  ) {
    const { table, probeKeys } = matching;
    const slotsOf = slotFinder(table.index);
    this.#find = ({ columns, length }) =>
      slotsOf(
        probeKeys.map((at) => columns[at]),
        length,
      );
    this.#verify = compileVerification(matching);
  }

  /** All matches, in the order of the batch. Every row before `settled` has had all of its own. */
  *matches(batch: Batch): Generator<Pairs & { readonly settled: number }> {
    const { members, bounds } = this.matching.table;
    const found = this.#find(batch);
    if (!bounds) return yield { ...this.#firstMembers(batch, found), settled: batch.length };
    const cursor = { at: 0, taken: 0 };
    do {
      const pairs = newPairs(this.batchSize);
      const count = pairUp(members, bounds, found, cursor, pairs);
      yield {
        ...this.#checked(batch, pairs, count),
        settled: found.rows[cursor.at] ?? batch.length,
      };
    } while (cursor.at < found.rows.length);
  }

  /** The first match of each row that has one, in order. Gives a turn between rounds. */
  *firstMatches(batch: Batch): Generator<void, Pairs> {
    const { members, bounds } = this.matching.table;
    const found = this.#find(batch);
    if (!bounds || !this.#verify) return this.#firstMembers(batch, found);
    const { rows, numbers } = found;
    const firsts = allocateInt32(batch.length, transientMemory).fill(-1);
    // Most rows match their first candidate, so each gets one at first and more in later rounds.
    for (let [open, tried, quota] = [rows.length, 0, 1]; open > 0;) {
      const pairs = newPairs(open * quota);
      let count = 0;
      for (let at = 0; at < open; at++) {
        const first = bounds[numbers[at]] + tried;
        for (
          let member = first;
          member < Math.min(first + quota, bounds[numbers[at] + 1]);
          member++
        ) {
          pairs.probe[count] = rows[at];
          pairs.build[count++] = members[member];
        }
      }
      const { probe, build } = this.#checked(batch, pairs, count);
      for (let pair = probe.length - 1; pair >= 0; pair--) firsts[probe[pair]] = build[pair];
      tried += quota;
      let left = 0;
      for (let at = 0; at < open; at++) {
        if (firsts[rows[at]] >= 0 || bounds[numbers[at]] + tried >= bounds[numbers[at] + 1])
          continue;
        rows[left] = rows[at];
        numbers[left++] = numbers[at];
      }
      [open, quota] = [left, Math.min(2 * quota, Math.ceil(this.batchSize / left))];
      yield;
    }
    const probe = rowsWhere(batch.length, (row) => firsts[row] >= 0);
    gather32(firsts, probe, firsts);
    return { probe, build: firsts.subarray(0, probe.length) };
  }

  #firstMembers(batch: Batch, { rows, numbers }: Numbered): Pairs {
    const { members, bounds } = this.matching.table;
    if (bounds) gather32(bounds, numbers, numbers);
    gather32(members, numbers, numbers);
    return this.#checked(batch, { probe: rows, build: numbers }, rows.length);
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
  const keys = table.index.least === undefined ? table.index.keys : [];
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
    const [left, right] = [
      selectRows(batch, probe, true).columns,
      selectRows(table.rows, build, true).columns,
    ];
    const rows = [probe, build].map((values) => flatVector(INT, values.length, { values }));
    const keyColumns = keys.flatMap((_, at) => [left[probeKeys[at]], right[table.keyColumns[at]]]);
    const kept = filter({
      length: probe.length,
      columns: [...left, ...right, ...rows, ...keyColumns],
    });
    const [probed, built] = kept.columns.map(
      (column) => flattenInto(column, transientMemory).values as Int32Array,
    );
    return { probe: probed, build: built };
  };
}
