import { AnalysisException } from '../../errors/spark-error';
import type { Term } from '../../plan/unresolved-expression';
import type { Query } from '../../plan/unresolved-relation';
import { isNested, quoteIfNeeded } from '../../types/sql-type';
import { call, named, reference, text, type Input, type InputColumn } from './input';

function indexColumn(input: Input, index: Term | undefined): InputColumn {
  const column = index
    ? index.kind === 'column' && input.find(index.parts.map(quoteIfNeeded).join('.'))
    : input.columns[0];
  if (column && !isNested(column.type)) return column;
  const message =
    'The index of transpose() must be a column of the DataFrame, and not an array, map or struct.';
  throw new AnalysisException('TRANSPOSE_INVALID_INDEX_COLUMN', message);
}

/** Makes a row of each cell, and pivots those on the index. */
export function transpose(input: Input, index: Term | undefined): Query {
  const chosen = indexColumn(input, index);
  const others = input.columns.filter((column) => column !== chosen);
  const indexed: Query = {
    kind: 'filter',
    input: input.query,
    condition: call('isnotnull', chosen.term),
  };
  const cells = call('posexplode', call('array', ...others.map(({ term }) => term)));
  const dealt: Query = {
    kind: 'project',
    input: indexed,
    columns: [
      named(chosen.term, 'index'),
      { kind: 'alias', value: cells, names: ['#position', 'cell'] },
    ],
  };
  const position = reference('#position');
  const pivoted: Query = {
    kind: 'pivot',
    input: dealt,
    keys: [position],
    column: reference('index'),
    aggregates: [call('first', reference('cell'))],
  };
  const sorted: Query = {
    kind: 'sort',
    input: pivoted,
    global: true,
    keys: [{ expression: position, descending: false, nullsFirst: true }],
  };
  const key: Term = {
    kind: 'extract',
    value: call('array', ...others.map(({ name }) => text(name))),
    key: position,
  };
  return {
    kind: 'project',
    input: sorted,
    columns: [named(key, 'key'), { kind: 'star', qualifier: [], except: [['#position']] }],
  };
}
