import type { Term } from '../../plan/unresolved-expression';
import type { Query } from '../../plan/unresolved-relation';
import { reader } from '../../vector/read';
import type { Message } from '../protocol/schema';
import type { Context } from './context';
import { toLiteral } from './literal';
import { onlyFromParser, onlyInProcess } from './refusals';

/** The protocol takes only literals, so the server is first asked for the values of any other terms. */
async function pivotValues(
  terms: readonly Term[],
  { server }: Context,
): Promise<Message<'Literal'>[]> {
  if (terms.every((term) => term.kind === 'literal')) return terms.map(toLiteral);
  const named = terms.find(({ kind }) => kind === 'alias');
  if (named)
    throw onlyInProcess(
      'A pivot value with an alias',
      'Rename the columns afterwards.',
      named.origin,
    );
  const literals: Message<'Literal'>[] = [];
  const { batches } = await server.execute({
    kind: 'project',
    input: { kind: 'oneRow' },
    columns: terms,
  });
  for await (const { columns } of batches) {
    for (const column of columns)
      literals.push(toLiteral({ value: reader(column)(0), type: column.type }));
  }
  return literals;
}

/** All of an aggregation but its input. */
export async function aggregation(
  query: Extract<Query, { kind: 'aggregate' | 'pivot' }>,
  context: Context,
): Promise<Message<'Aggregate'>> {
  const { one, all } = context.expressions;
  if (!query.keys) throw onlyFromParser('PIVOT');
  const lists = {
    groupingExpressions: all(query.keys),
    aggregateExpressions: all(query.aggregates),
  };
  if (query.kind === 'pivot') {
    // To the server an empty list of values means those in the data.
    if (query.values?.length === 0)
      return { groupType: 'groupBy', groupingExpressions: lists.groupingExpressions };
    const values = query.values && (await pivotValues(query.values, context));
    return { ...lists, groupType: 'pivot', pivot: { col: one(query.column), values } };
  }
  if (typeof query.grouping === 'string') return { ...lists, groupType: query.grouping };
  return {
    ...lists,
    groupType: 'groupingSets',
    groupingSets: query.grouping.map((set) => ({ groupingSet: all(set) })),
  };
}
