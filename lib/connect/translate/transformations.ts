import type { Term } from '../../plan/unresolved-expression';
import type { Query } from '../../plan/unresolved-relation';
import { structType } from '../../types/sql-type';
import type { Relation } from '../protocol/schema';
import type { Context } from './context';
import { toDataType } from './data-type';
import { operationRelation } from './frame-operation';
import { aggregation } from './grouping';
import { javaScriptRefused, onlyFromParser } from './refusals';

type Node<Kind extends Query['kind']> = Query & { kind: Kind };

function countOf(term: Term): number {
  if (term.kind !== 'literal') throw onlyFromParser('LIMIT');
  return Number(term.value);
}

function repartition(
  { method, partitions, keys }: Node<'repartition'>,
  input: Relation,
  { expressions }: Context,
): Relation {
  if (keys.length === 0 && partitions !== undefined) {
    return { repartition: { input, numPartitions: partitions, shuffle: method !== 'coalesce' } };
  }
  const partitionExprs = keys.map((expression) =>
    method === 'range' && expression.kind !== 'sortOrder'
      ? { sortOrder: expressions.sortOrder({ expression, descending: false, nullsFirst: true }) }
      : expressions.one(expression),
  );
  return { repartitionByExpression: { input, partitionExprs, numPartitions: partitions } };
}

export async function transformedRelation(
  query: Extract<Query, { input: Query }>,
  context: Context,
): Promise<Relation> {
  if (query.kind === 'frame') return operationRelation(query.input, query.operation, context);
  const { one, all, sortOrder } = context.expressions;
  const input = await context.relation(query.input);
  switch (query.kind) {
    case 'project':
      return { project: { input, expressions: all(query.columns) } };
    case 'filter':
      return { filter: { input, condition: one(query.condition) } };
    case 'withColumns': {
      const aliases = query.columns.map(([name, term]) =>
        term.kind === 'alias' && term.metadata
          ? { ...one(term).alias, name: [name] }
          : { expr: one(term), name: [name] },
      );
      return { withColumns: { input, aliases } };
    }
    case 'rename':
      return {
        withColumnsRenamed: {
          input,
          renames: query.names.map(([colName, newColName]) => ({ colName, newColName })),
        },
      };
    case 'drop': {
      const columnNames = query.columns.filter((column) => typeof column === 'string');
      return {
        drop: {
          input,
          columnNames,
          columns: all(query.columns.filter((column) => typeof column !== 'string')),
        },
      };
    }
    case 'toDF':
      return { toDf: { input, columnNames: query.names } };
    case 'toSchema':
      return { toSchema: { input, schema: toDataType(structType(query.fields)) } };
    case 'alias':
      return {
        subqueryAlias: {
          input: query.columns ? { toDf: { input, columnNames: query.columns } } : input,
          alias: query.name,
        },
      };
    case 'aggregate':
    case 'pivot':
      return { aggregate: { input, ...(await aggregation(query, context)) } };
    case 'unpivot': {
      if (!query.ids) throw onlyFromParser('UNPIVOT');
      const values = query.values && {
        values: all(query.values.flatMap(({ columns }) => columns)),
      };
      return {
        unpivot: {
          input,
          ids: all(query.ids),
          values,
          variableColumnName: query.variableName,
          valueColumnName: query.valueNames[0],
        },
      };
    }
    case 'sort':
      return { sort: { input, order: query.keys.map(sortOrder), isGlobal: query.global } };
    case 'limit':
    case 'tail':
      return { [query.kind]: { input, limit: countOf(query.count) } };
    case 'offset':
      return { offset: { input, offset: countOf(query.count) } };
    case 'deduplicate':
      // With no columns to compare all rows are equal, which the protocol cannot say.
      if (query.columns?.length === 0) return { limit: { input, limit: 1 } };
      return {
        deduplicate: { input, columnNames: query.columns, allColumnsAsKeys: !query.columns },
      };
    case 'sample':
      return { sample: { ...query, input } };
    case 'repartition':
      return repartition(query, input, context);
    case 'hint':
      return { hint: { input, name: query.name, parameters: all(query.args) } };
    case 'observe':
      context.server.observe(query);
      return { collectMetrics: { input, name: query.name, metrics: all(query.metrics) } };
    case 'mapBatches':
      throw javaScriptRefused('A JavaScript function of Arrow batches', query.origin);
    case 'select':
    case 'lateralView':
    case 'with':
      throw onlyFromParser(query.kind);
  }
}

export async function combinedRelation(
  query: Extract<Query, { left: Query }>,
  { relation, expressions }: Context,
): Promise<Relation> {
  const [left, right] = [await relation(query.left), await relation(query.right)];
  if (query.kind === 'setOperation') {
    const { operator: setOpType, all: isAll, byName, allowMissingColumns } = query;
    return {
      setOp: { leftInput: left, rightInput: right, setOpType, isAll, byName, allowMissingColumns },
    };
  }
  if (query.kind === 'zip') return { zip: { left, right } };
  if (query.kind === 'nearestByJoin') {
    const { count: numResults, type: joinType, mode, direction } = query;
    return {
      nearestByJoin: {
        left,
        right,
        rankingExpression: expressions.one(query.ranking),
        numResults,
        joinType,
        mode,
        direction,
      },
    };
  }
  if (query.using === 'natural') throw onlyFromParser('NATURAL');
  const join = {
    left,
    right,
    joinType: query.type,
    joinCondition: query.condition && expressions.one(query.condition),
  };
  return query.lateral ? { lateralJoin: join } : { join: { ...join, usingColumns: query.using } };
}
