import { AnalysisException } from '../../errors/spark-error';
import type { Constant, FrameOperation } from '../../plan/frame-operation';
import { groupedQuery } from '../../plan/grouped-query';
import type { Term } from '../../plan/unresolved-expression';
import type { Query } from '../../plan/unresolved-relation';
import { parseColumnName } from '../../sql';
import { isNumeric, typeSql } from '../../types/sql-type';
import type { Message, Relation } from '../protocol/schema';
import type { Context } from './context';
import { callOf } from './expression';
import { toLiteral } from './literal';
import { onlyFromParser } from './refusals';

/** The server fills with no whole number but a BIGINT. */
function filler(constant: Constant): Message<'Literal'> {
  return constant.type.kind === 'int'
    ? { long: BigInt(constant.value as number) }
    : toLiteral(constant);
}

async function numericColumns(
  input: Query,
  names: readonly string[] | undefined,
  { server }: Context,
): Promise<Term[]> {
  const named = names?.map((name): Term => ({ kind: 'column', parts: parseColumnName(name) }));
  const fields = await server.analyze(named ? { kind: 'project', input, columns: named } : input);
  if (!named)
    return fields
      .filter(({ type }) => isNumeric(type))
      .map(({ name }) => ({ kind: 'column', parts: [name] }));
  const other = fields.find(({ type }) => !isNumeric(type));
  if (!other) return named;
  const message = `Only numeric columns can be aggregated this way, and \`${other.name}\` is ${typeSql(other.type)}. Use agg().`;
  throw new AnalysisException('NOT_NUMERIC_COLUMNS', message);
}

export async function operationRelation(
  source: Query,
  operation: FrameOperation,
  context: Context,
): Promise<Relation> {
  if (operation.name === 'aggregateNumeric') {
    const columns = await numericColumns(source, operation.columns, context);
    const aggregates = columns.map((column): Term => ({
      kind: 'function',
      name: operation.aggregate,
      args: [column],
    }));
    return context.relation(groupedQuery(source, operation.grouped, aggregates));
  }
  const input = await context.relation(source);
  const keeping = (all: boolean): Relation => ({
    filter: { input, condition: { literal: { boolean: all } } },
  });
  const cols = 'columns' in operation ? operation.columns : undefined;
  // To the server an empty list of columns means all of them.
  if (cols?.length === 0)
    return keeping(operation.name !== 'dropna' || (operation.minNonNulls ?? 0) <= 0);
  switch (operation.name) {
    case 'fillna':
      return { fillNa: { input, cols, values: [filler(operation.value)] } };
    case 'fillnaByName': {
      if (operation.values.length === 0) return keeping(true);
      // With a single value the server would pass over a column of another type, and not cast it.
      const pairs = [operation.values[0], ...operation.values];
      return {
        fillNa: {
          input,
          cols: pairs.map(([name]) => name),
          values: pairs.map(([, value]) => filler(value)),
        },
      };
    }
    case 'dropna':
      return { dropNa: { input, cols, minNonNulls: operation.minNonNulls } };
    case 'replace': {
      const replacements = operation.replacements.map(([from, to]) => ({
        oldValue: toLiteral(from),
        newValue: toLiteral(to),
      }));
      return { replace: { input, cols, replacements } };
    }
    case 'summary':
      return { summary: { input, statistics: operation.statistics } };
    case 'transpose':
      return {
        transpose: {
          input,
          indexColumns: operation.index && [context.expressions.one(operation.index)],
        },
      };
    case 'zipWithIndex': {
      const index = {
        alias: { expr: callOf('distributed_sequence_id'), name: [operation.column] },
      };
      return { project: { input, expressions: [{ unresolvedStar: {} }, index] } };
    }
    case 'transposeLabels':
      throw onlyFromParser(operation.name);
  }
}
