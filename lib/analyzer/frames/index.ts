import { AnalysisException } from '../../errors/spark-error';
import type { FrameOperation } from '../../plan/frame-operation';
import { groupedQuery } from '../../plan/grouped-query';
import type { Settings } from '../../plan/settings';
import type { Term } from '../../plan/unresolved-expression';
import type { Query } from '../../plan/unresolved-relation';
import { parseColumnName } from '../../sql';
import { isNumeric, typeSql } from '../../types/sql-type';
import { call, inputOf, named, reference, type Input, type InputField } from './input';
import { dropna, fillna, fillnaByName, replace } from './missing-values';
import { summary } from './summary';
import { transpose, transposeLabels } from './transpose';

function numericColumns({ columns }: Input, names: readonly string[] | undefined): Term[] {
  if (!names)
    return columns.filter(({ type }) => isNumeric(type)).map(({ name }) => reference(name));
  return names.map((name) => {
    const other = columns.find((column) => column.name === name && !isNumeric(column.type));
    if (!other) return reference(...parseColumnName(name));
    const message = `The column \`${name}\` is ${typeSql(other.type)}, not numeric. Use agg() for it.`;
    throw new AnalysisException('NOT_NUMERIC_COLUMNS', message);
  });
}

function expand(operation: FrameOperation, source: Query, input: Input): Query {
  switch (operation.name) {
    case 'fillna':
      return fillna(input, operation.value, operation.columns);
    case 'fillnaByName':
      return fillnaByName(input, operation.values);
    case 'dropna':
      return dropna(input, operation.minNonNulls, operation.columns);
    case 'replace':
      return replace(input, operation.replacements, operation.columns);
    case 'summary':
      return summary(input, operation.statistics);
    case 'transpose':
      return transpose(input, operation.index);
    case 'transposeLabels':
      return transposeLabels(input);
    case 'zipWithIndex': {
      // In this process all rows are one partition, so these ids have no gaps.
      const index = named(call('monotonically_increasing_id'), operation.column);
      return { kind: 'project', input: source, columns: [{ kind: 'star', qualifier: [] }, index] };
    }
    case 'aggregateNumeric': {
      const aggregates = numericColumns(input, operation.columns).map((term) =>
        call(operation.aggregate, term),
      );
      return groupedQuery(source, operation.grouped, aggregates);
    }
  }
}

// Analysis starts again after it has found a pivot's values, and knows the pivot by its identity.
const expansions = new WeakMap<FrameOperation, { source: Query; schema: string; query: Query }>();

/** A frame operation as ordinary relations over `source`, whose schema is `fields`. */
export function expandFrame(
  operation: FrameOperation,
  source: Query,
  fields: readonly InputField[],
  settings: Settings,
): Query {
  const columns = fields.map(({ name, type, qualifier }) => [name, type, qualifier]);
  const schema = JSON.stringify([columns, settings.caseSensitive]);
  const last = expansions.get(operation);
  if (last?.source === source && last.schema === schema) return last.query;
  const query = expand(operation, source, inputOf(source, fields, settings));
  expansions.set(operation, { source, schema, query });
  return query;
}
