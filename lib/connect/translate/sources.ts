import type { FileOptions } from '../../plan/file-source';
import type { Query } from '../../plan/unresolved-relation';
import type { Message, Relation } from '../protocol/schema';
import type { Context } from './context';
import { schemaJson } from './data-type';
import { dottedName } from './expression';
import { onlyFromParser } from './refusals';

export type Source = Exclude<Query, { input: Query } | { left: Query }>;

export function optionPairs(options: FileOptions): Message<'Pair'>[] {
  return Object.entries(options).flatMap(([key, value]) =>
    value === undefined ? [] : { key, value },
  );
}

export async function sourceRelation(
  query: Source,
  { server, expressions, text }: Context,
): Promise<Relation> {
  switch (query.kind) {
    case 'read': {
      const { format, paths, options, schema } = query;
      return {
        read: {
          dataSource: {
            format,
            paths,
            options: optionPairs(options),
            schema: schema && schemaJson(schema),
          },
        },
      };
    }
    case 'oneRow':
      return { project: {} };
    case 'data':
      return server.data(query);
    case 'range':
      return { range: query };
    case 'table':
      return { read: { namedTable: { unparsedIdentifier: dottedName(query.parts) } } };
    case 'tableFunction':
      return {
        unresolvedTableValuedFunction: {
          functionName: query.name,
          arguments: expressions.all(query.args),
        },
      };
    case 'sql': {
      const { parameters } = query;
      const values = Array.isArray(parameters)
        ? { posArguments: expressions.all(parameters) }
        : {
            namedArguments: Object.entries(parameters).map(([key, term]) => ({
              key,
              value: expressions.one(term),
            })),
          };
      return { sql: { query: text(query.text), ...values } };
    }
    case 'values':
      throw onlyFromParser(query.kind);
  }
}
