// What each type of join makes of the matches.
import { SparkError } from '../../errors/spark-error';
import type { JoinType } from '../../plan/relation';
import { BOOLEAN } from '../../types/sql-type';
import { getBit, newBitmap, setBit } from '../../vector/bitmap';
import { constantOf } from '../../vector/build';
import { allocateInt32, sharedMemory } from '../../vector/memory';
import { rowsWhere, selectRows } from '../../vector/select';
import { transientMemory } from '../../vector/slab';
import { sliceBatch } from '../../vector/slice';
import { flatVector, type Batch, type Vector } from '../../vector/vector';
import type { Operator } from '../operators';
import { Matcher, type Matching, type Pairs } from './matcher';
import type { JoinTable } from './table';

export interface ProbeStep extends Matching {
  readonly kind: 'probe';
  readonly type: JoinType;
  readonly buildIsLeft: boolean;
  /** How many of each side's columns the join gives. Computed keys come after them. */
  readonly probeWidth: number;
  readonly buildWidth: number;
  /** For a join that gives rows of the table for what they did not match: 1 for each that did. */
  readonly matched?: Uint8Array;
}

/** All that is known of a join before its table is built. */
export type Probing = Omit<ProbeStep, 'kind' | 'table' | 'matched'>;

/** The rows that a join gives from its table, once every batch has been probed. */
export interface UnmatchedSource {
  readonly kind: 'unmatched';
  readonly step: ProbeStep;
}

const NO_ROWS: Batch = { length: 0, columns: [] };

function testsExistence(type: JoinType): boolean {
  return type === 'semi' || type === 'anti' || type === 'mark';
}

function keepsUnmatched(type: JoinType, side: 'left' | 'right'): boolean {
  return type === 'full' || type === side || (type === 'single' && side === 'left');
}

/** Whether a join gives nothing if its table is empty. */
export function needsMatch(type: JoinType): boolean {
  return type === 'inner' || type === 'semi';
}

/** Whether a probing row that matches nothing has no effect on what a join gives. */
export function dropsUnmatched({ type, buildIsLeft }: Probing): boolean {
  return buildIsLeft ? !keepsUnmatched(type, 'right') : needsMatch(type) || type === 'right';
}

/** Whether a join gives rows of its table after all the probing, by what they matched. */
export function givesTable({ type, buildIsLeft }: Probing): boolean {
  return (
    keepsUnmatched(type, buildIsLeft ? 'left' : 'right') || (buildIsLeft && testsExistence(type))
  );
}

export function withTable(probing: Probing, table: JoinTable): ProbeStep {
  const matched = givesTable(probing) ? sharedMemory(table.rows.length) : undefined;
  return { ...probing, kind: 'probe', table, matched };
}

function narrowed({ length, columns }: Batch, width: number): Batch {
  return { length, columns: columns.slice(0, width) };
}

function joined(
  step: ProbeStep,
  length: number,
  probe: readonly Vector[],
  build: readonly Vector[],
): Batch {
  return { length, columns: step.buildIsLeft ? [...build, ...probe] : [...probe, ...build] };
}

/** What a join that tests for a match gives for a batch in which the rows `matched` have one. */
function byExistence(type: JoinType, batch: Batch, matched: Int32Array): Batch {
  if (type === 'semi') return selectRows(batch, matched, true);
  const { length } = batch;
  const values = newBitmap(length);
  for (let at = 0; at < matched.length; at++) setBit(values, matched[at]);
  if (type === 'mark')
    return { length, columns: [...batch.columns, flatVector(BOOLEAN, length, { values })] };
  return selectRows(
    batch,
    rowsWhere(length, (row) => getBit(values, row) === 0),
    true,
  );
}

function mark(matched: Uint8Array, rows: Int32Array): void {
  for (let at = 0; at < rows.length; at++) matched[rows[at]] = 1;
}

/** Runs a search to its end, with an empty batch at each turn so that the query can be stopped. */
function* patiently<T>(search: Generator<void, T>): Generator<Batch, T> {
  for (let turn = search.next(); ; turn = search.next()) {
    if (turn.done) return turn.value;
    yield NO_ROWS;
  }
}

/** Adds a pair with -1 for each row after `last` and before `settled` that has no other. */
function withUnmatched({ probe, build }: Pairs, last: number, settled: number): Pairs {
  const size = probe.length + settled - last;
  const padded = {
    probe: allocateInt32(size, transientMemory),
    build: allocateInt32(size, transientMemory),
  };
  let count = 0;
  for (let pair = 0; pair <= probe.length; pair++) {
    const row = pair < probe.length ? probe[pair] : settled;
    while (last + 1 < row) {
      padded.probe[count] = ++last;
      padded.build[count++] = -1;
    }
    if (pair === probe.length) break;
    padded.probe[count] = last = row;
    padded.build[count++] = build[pair];
  }
  return { probe: padded.probe.subarray(0, count), build: padded.build.subarray(0, count) };
}

function checkSingle({ probe }: Pairs, last: number): void {
  if (probe.every((row, pair) => row !== (pair === 0 ? last : probe[pair - 1]))) return;
  throw new SparkError(
    'SCALAR_SUBQUERY_TOO_MANY_ROWS',
    'A subquery that stands for one value gave more than one row. Aggregate it, or add LIMIT 1.',
  );
}

function pairing(step: ProbeStep, matcher: Matcher): Operator {
  const { type, matched, table } = step;
  const pads = keepsUnmatched(type, step.buildIsLeft ? 'right' : 'left');
  const buildRows = narrowed(table.rows, step.buildWidth);
  return function* (batch) {
    const probeRows = narrowed(batch, step.probeWidth);
    let last = -1;
    for (const found of matcher.matches(batch)) {
      if (matched) mark(matched, found.build);
      if (testsExistence(type)) {
        yield NO_ROWS;
        continue;
      }
      if (type === 'single') checkSingle(found, last);
      const { probe, build } = pads ? withUnmatched(found, last, found.settled) : found;
      if (probe.length > 0) last = probe[probe.length - 1];
      const isWhole = !table.bounds && probe.length === batch.length;
      const { columns } = isWhole ? probeRows : selectRows(probeRows, probe, true);
      yield joined(step, probe.length, columns, selectRows(buildRows, build, !pads).columns);
    }
  };
}

/** With no condition, equal keys share a fate: only the first row that has them is marked. */
function marksFirstOnly({ type, condition }: ProbeStep): boolean {
  return testsExistence(type) && !condition;
}

export function probeOperator(step: ProbeStep, batchSize: number): Operator {
  const { type, matched } = step;
  const matcher = new Matcher(step, batchSize);
  if (matched ? !marksFirstOnly(step) : !testsExistence(type)) return pairing(step, matcher);
  return function* (batch) {
    const { probe, build } = yield* patiently(matcher.firstMatches(batch));
    if (matched) mark(matched, build);
    else yield byExistence(type, narrowed(batch, step.probeWidth), probe);
  };
}

export function* unmatchedRows({ step }: UnmatchedSource, batchSize: number): Generator<Batch> {
  const { type, table, buildInput } = step;
  const matched = step.matched as Uint8Array;
  const itself = { table, buildInput, probeInput: buildInput, probeKeys: table.keyColumns };
  const matcher = marksFirstOnly(step) && table.bounds ? new Matcher(itself, batchSize) : undefined;
  for (let start = 0; start < table.rows.length; start += batchSize) {
    const batch = sliceBatch(table.rows, start, Math.min(start + batchSize, table.rows.length));
    const firsts = matcher && (yield* patiently(matcher.firstMatches(batch)));
    const hit = firsts
      ? firsts.probe.filter((_, pair) => matched[firsts.build[pair]] === 1)
      : rowsWhere(batch.length, (row) => matched[start + row] === 1);
    const rows = byExistence(
      testsExistence(type) ? type : 'anti',
      narrowed(batch, step.buildWidth),
      hit,
    );
    const missing = step.probeInput
      .slice(0, step.probeWidth)
      .map((each) => constantOf(each.type, null, rows.length));
    yield testsExistence(type) ? rows : joined(step, rows.length, missing, rows.columns);
  }
}
