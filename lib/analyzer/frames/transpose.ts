import { AnalysisException } from '../../errors/spark-error';
import type { SortKey } from '../../plan/expression';
import type { Term } from '../../plan/unresolved-expression';
import type { Query } from '../../plan/unresolved-relation';
import { commonType } from '../../types/coercion';
import {
  arrayType,
  isNested,
  quoteIfNeeded,
  STRING,
  typeSql,
  type SqlType,
} from '../../types/sql-type';
import { call, cast, named, reference, text, type Input, type InputColumn } from './input';

// Index values may repeat and need not sort as text, so each is labelled with its rank first.
const RANK_FORMAT = '%010d';
const RANK_DIGITS = 10;

function indexColumn(input: Input, index: Term | undefined): InputColumn {
  const column = index
    ? index.kind === 'column' && input.find(index.parts.map(quoteIfNeeded).join('.'))
    : input.columns[0];
  if (column && !isNested(column.type)) return column;
  const message =
    'The index of transpose() must be a column of the DataFrame, and not an array, map or struct.';
  throw new AnalysisException('TRANSPOSE_INVALID_INDEX_COLUMN', message);
}

function cellType(columns: readonly InputColumn[]): SqlType {
  const types = columns.map(({ type }) => type);
  const common = types.length === 0 ? STRING : commonType(types, { ansi: true, strings: false });
  if (common) return common;
  const message = `transpose() needs columns of one kind, but has ${[...new Set(types.map(typeSql))].join(', ')}. Cast them first.`;
  throw new AnalysisException('TRANSPOSE_NO_LEAST_COMMON_TYPE', message);
}

function ascending(expression: Term): SortKey<Term>[] {
  return [{ expression, descending: false, nullsFirst: true }];
}

/** Makes a row of each cell, and pivots those on the index. */
export function transpose(input: Input, index: Term | undefined): Query {
  const chosen = indexColumn(input, index);
  const others = input.columns.filter((column) => column !== chosen);
  const type = cellType(others);
  const [label, cells, cell, key, position] = ['label', 'cells', 'cell', 'key', 'position'].map(
    (name) => reference(name),
  );
  const rank: Term = {
    kind: 'over',
    call: call('row_number'),
    window: { partitionBy: [], orderBy: ascending(chosen.term) },
  };
  const labelled: Query = {
    kind: 'project',
    input: { kind: 'filter', input: input.query, condition: call('isnotnull', chosen.term) },
    columns: [
      named(
        call('format_string', text(`${RANK_FORMAT}%s`), rank, cast(chosen.term, STRING)),
        'label',
      ),
      named(
        cast(call('array', ...others.map(({ term }) => cast(term, type))), arrayType(type)),
        'cells',
      ),
    ],
  };
  const dealt: Query = {
    kind: 'project',
    input: labelled,
    columns: [
      label,
      { kind: 'alias', value: call('posexplode_outer', cells), names: ['position', 'cell'] },
    ],
  };
  const name = call(
    'get',
    cast(call('array', ...others.map((column) => text(column.name))), arrayType(STRING)),
    position,
  );
  const keys = [position, named(name, 'key')];
  const pivoted: Query = {
    kind: 'pivot',
    input: dealt,
    keys,
    column: label,
    aggregates: [call('first', cell)],
  };
  const kept: Query = { kind: 'filter', input: pivoted, condition: call('isnotnull', key) };
  const sorted: Query = { kind: 'sort', input: kept, global: true, keys: ascending(position) };
  return {
    kind: 'frame',
    input: { kind: 'drop', input: sorted, columns: ['position'] },
    operation: { name: 'transposeLabels' },
  };
}

export function transposeLabels({ query, columns }: Input): Query {
  const names = columns.map(({ name }, index) => (index === 0 ? name : name.slice(RANK_DIGITS)));
  return { kind: 'toDF', input: query, names };
}
