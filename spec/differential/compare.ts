// Says how two outcomes of a program differ.
import { inspect } from 'node:util';
import { typeName } from '../../lib/types/sql-type';
import type { Value } from '../../lib/types/value';
import type { Outcome } from './outcome';
import { isItem, sqlOf, type Frame } from './program';

export interface Difference {
  readonly kind: 'error' | 'names' | 'types' | 'rows';
  readonly local: string;
  readonly spark: string;
}

/** The share of a value, or of 1 for an aggregate, by which an approximate one may be off. */
const TOLERANCE = { scalar: 1e-15, aggregate: 1e-11 };

const UNABRIDGED = {
  depth: null,
  breakLength: Infinity,
  maxArrayLength: null,
  maxStringLength: null,
  compact: true,
};

/** Text that is equal only for equal values. It tells -0 from 0. */
const show = (value: unknown) => inspect(value, UNABRIDGED);

function isSorted(frame: Frame): boolean {
  if ('rows' in frame) return false;
  if (frame.args.some((arg) => isItem(arg) && sqlOf(arg.term).includes(' OVER ('))) return false;
  return (
    frame.method === 'orderBy' ||
    (['select', 'limit', 'offset'].includes(frame.method) && isSorted(frame.input))
  );
}

/** Whether each column is approximate. The arguments of the last step are the last columns. */
function approximateColumns(frame: Frame, count: number): boolean[] {
  const marks =
    'rows' in frame ? [] : frame.args.map((arg) => isItem(arg) && !!arg.term.approximate);
  return Array.from({ length: count }, (_, column) => marks.at(column - count) ?? false);
}

function isClose(ours: Value, theirs: Value, aggregated: boolean): boolean {
  if (typeof ours !== 'number' || typeof theirs !== 'number' || !Number.isFinite(theirs))
    return false;
  const allowed = aggregated
    ? TOLERANCE.aggregate * Math.max(1, Math.abs(theirs))
    : TOLERANCE.scalar * Math.abs(theirs);
  return ours !== theirs && Math.abs(ours - theirs) <= allowed;
}

function compareRows(
  frame: Frame,
  local: readonly Value[][],
  spark: readonly Value[][],
): Difference | undefined {
  const approximate = approximateColumns(frame, spark[0]?.length ?? 0);
  const aggregated = 'method' in frame && frame.method === 'agg';
  const alike = (ours: Value[], theirs: Value[]) =>
    ours.every(
      (value, at) =>
        show(value) === show(theirs[at]) ||
        (approximate[at] && isClose(value, theirs[at], aggregated)),
    );
  const unmatched = [...spark];
  const extra = local.filter((row) => {
    const at = unmatched.findIndex((other) => alike(row, other));
    if (at >= 0) unmatched.splice(at, 1);
    return at < 0;
  });
  if (extra.length + unmatched.length > 0)
    return { kind: 'rows', local: show(extra), spark: show(unmatched) };
  if (!isSorted(frame) || local.every((row, at) => alike(row, spark[at]))) return undefined;
  return { kind: 'rows', local: show(local), spark: show(spark) };
}

const summary = (outcome: Outcome) =>
  'error' in outcome ? outcome.error.message.split('\n')[0] : show(outcome.rows);

export function compare(frame: Frame, local: Outcome, spark: Outcome): Difference | undefined {
  if ('error' in local || 'error' in spark) {
    const same =
      'error' in local && 'error' in spark && local.error.errorClass === spark.error.errorClass;
    return same ? undefined : { kind: 'error', local: summary(local), spark: summary(spark) };
  }
  const differ = (
    kind: Difference['kind'],
    describe: (field: (typeof local.fields)[0]) => string,
  ) => {
    const [ours, theirs] = [local, spark].map(({ fields }) => fields.map(describe).join(' | '));
    return ours === theirs ? undefined : { kind, local: ours, spark: theirs };
  };
  return (
    differ('types', ({ type }) => typeName(type)) ??
    compareRows(frame, local.rows, spark.rows) ??
    differ('names', ({ name }) => name)
  );
}
