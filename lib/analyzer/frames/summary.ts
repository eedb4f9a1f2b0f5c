import { AnalysisException } from '../../errors/spark-error';
import type { Term } from '../../plan/unresolved-expression';
import type { Query } from '../../plan/unresolved-relation';
import { DOUBLE, isNumeric, STRING } from '../../types/sql-type';
import { call, cast, named, reference, text, type Input, type InputColumn } from './input';

type Statistic = (column: InputColumn) => Term;

function asNumber({ term, type }: InputColumn): Term {
  return type.kind === 'string' ? { kind: 'cast', value: term, type: DOUBLE, try: true } : term;
}

const STATISTICS = new Map<string, Statistic>([
  ['count', ({ term }) => call('count', term)],
  [
    'count_distinct',
    ({ term }) => ({ kind: 'function', name: 'count', args: [term], distinct: true }),
  ],
  ['approx_count_distinct', ({ term }) => call('approx_count_distinct', term)],
  ['mean', (column) => call('avg', asNumber(column))],
  ['stddev', (column) => call('stddev', asNumber(column))],
  ['min', ({ term }) => call('min', term)],
  ['max', ({ term }) => call('max', term)],
]);

function statisticNamed(name: string): Statistic {
  const known = STATISTICS.get(name.toLowerCase());
  if (known) return known;
  const value = /^[\d.]+%$/.test(name) ? Number(name.slice(0, -1)) / 100 : NaN;
  if (value <= 1)
    return (column) =>
      call('percentile_approx', asNumber(column), { kind: 'literal', value, type: DOUBLE });
  const message = `There is no statistic \`${name}\`. Use ${[...STATISTICS.keys()].join(', ')} or a percentile from 0% to 100%.`;
  throw new AnalysisException('UNRECOGNIZED_STATISTIC', message);
}

/** One pass computes every statistic, and its one row is then dealt into a row for each. */
export function summary(input: Input, statistics: readonly string[]): Query {
  const columns = input.columns.filter(({ type }) => isNumeric(type) || type.kind === 'string');
  const rows = statistics.map((name) => {
    const statistic = statisticNamed(name);
    const cells = [text(name), ...columns.map((column) => cast(statistic(column), STRING))];
    return call('named_struct', ...cells.flatMap((cell, index) => [text(`_${index}`), cell]));
  });
  const aggregates = [named(call('array', ...rows), 'rows')];
  const measured: Query = {
    kind: 'aggregate',
    input: input.query,
    grouping: 'groupBy',
    keys: [],
    aggregates,
  };
  const dealt: Query = {
    kind: 'project',
    input: measured,
    columns: [call('inline_outer', reference('rows'))],
  };
  return { kind: 'toDF', input: dealt, names: ['summary', ...columns.map(({ name }) => name)] };
}
