import type { CommonTable, Query } from '../plan/unresolved-relation';
import type { Cursor } from './cursor';
import { expression, sortKey } from './expression';
import { fromClause, inlineTable } from './from';
import { isName } from './keywords';
import { dottedName, identifier, optionalColumns } from './names';
import { pipeOperator } from './pipe';
import { select } from './select';
import { windowClause } from './window';

export function queryPrimary(cursor: Cursor): Query {
  const first = cursor.token;
  switch (first.key) {
    case 'SELECT':
      return select(cursor);
    case 'VALUES':
      return inlineTable(cursor);
    case '(':
      return cursor.parenthesized(query);
    case 'TABLE':
      cursor.next();
      return { kind: 'table', parts: dottedName(cursor), origin: cursor.since(first) };
    case 'FROM': {
      const source = fromClause(cursor);
      return cursor.at('SELECT') ? select(cursor, source) : source;
    }
    case 'INSERT':
    case 'UPDATE':
    case 'DELETE':
    case 'MERGE':
      throw cursor.unsupported(`${first.key} statements`);
    default:
      throw cursor.unexpected('a query');
  }
}

const OPERATORS = {
  UNION: 'union',
  INTERSECT: 'intersect',
  EXCEPT: 'except',
  MINUS: 'except',
} as const;

type SetOperator = Pick<Query & { kind: 'setOperation' }, 'kind' | 'operator' | 'all' | 'origin'>;

export function setOperator(
  cursor: Cursor,
  ...keys: (keyof typeof OPERATORS)[]
): SetOperator | undefined {
  const first = cursor.token;
  const key = cursor.acceptOneOf(...keys);
  if (!key) return undefined;
  const all = cursor.acceptOneOf('ALL', 'DISTINCT') === 'ALL';
  return { kind: 'setOperation', operator: OPERATORS[key], all, origin: cursor.since(first) };
}

function intersection(cursor: Cursor): Query {
  for (let left = queryPrimary(cursor); ; cursor.grow()) {
    const operator = setOperator(cursor, 'INTERSECT');
    if (!operator) return left;
    left = { ...operator, left, right: queryPrimary(cursor) };
  }
}

function union(cursor: Cursor): Query {
  for (let left = cursor.nested(intersection); ;) {
    const operator = setOperator(cursor, 'UNION', 'EXCEPT', 'MINUS');
    if (!operator) return left;
    // The analyzer merges a run of unions into one operator, so it may be of any length.
    if (operator.operator !== 'union') cursor.grow();
    left = { ...operator, left, right: cursor.nested(intersection) };
  }
}

function ordered(cursor: Cursor, source: Query): Query {
  const first = cursor.token;
  const by = <T>(key: string, item: (cursor: Cursor) => T): T[] | undefined =>
    cursor.accept(key, 'BY') ? cursor.list(item) : undefined;
  const order = by('ORDER', sortKey);
  const cluster = by('CLUSTER', expression);
  const distribute = by('DISTRIBUTE', expression);
  const sort = by('SORT', sortKey);
  if ([order, cluster, distribute ?? sort].filter(Boolean).length > 1) {
    throw cursor.error(
      'UNSUPPORTED_FEATURE.COMBINATION_QUERY_RESULT_CLAUSES',
      'Of ORDER BY, CLUSTER BY, DISTRIBUTE BY and SORT BY, only the last two go together.',
      first,
    );
  }
  const windows = windowClause(cursor);
  let input = source;
  if (windows.length && input.kind === 'select')
    input = { ...input, windows: [...input.windows, ...windows] };
  const partitioning = cluster ?? distribute;
  if (partitioning) input = { kind: 'repartition', input, method: 'hash', keys: partitioning };
  const keys =
    order ??
    sort ??
    cluster?.map((key) => ({ expression: key, descending: false, nullsFirst: true }));
  return keys
    ? { kind: 'sort', input, keys, global: Boolean(order), origin: cursor.since(first) }
    : input;
}

/** `source` under the ORDER BY, LIMIT and like clauses that come next. */
export function organized(cursor: Cursor, source: Query): Query {
  let input = ordered(cursor, source);
  const first = cursor.token;
  const limit = cursor.accept('LIMIT') && !cursor.accept('ALL') ? expression(cursor) : undefined;
  if (cursor.accept('OFFSET')) {
    input = { kind: 'offset', input, count: expression(cursor), origin: cursor.since(first) };
  }
  return limit ? { kind: 'limit', input, count: limit, origin: cursor.since(first) } : input;
}

function level(cursor: Cursor): number {
  if (!/^\d+$/.test(cursor.token.text)) throw cursor.unexpected('a number of levels');
  return Number(cursor.next().text);
}

function commonTables(cursor: Cursor): CommonTable[] {
  const names = new Set<string>();
  return cursor.list(() => {
    const first = cursor.token;
    const name = identifier(cursor);
    if (names.has(name.toLowerCase())) {
      throw cursor.error('DUPLICATED_CTE_NAMES', `WITH defines ${name} twice.`, first);
    }
    names.add(name.toLowerCase());
    const listsColumns = ['AS', '(', 'MAX'].includes(cursor.peek(cursor.token.span + 1).key);
    const columns = listsColumns ? optionalColumns(cursor) : undefined;
    const maxLevel = cursor.accept('MAX', 'RECURSION', 'LEVEL') ? level(cursor) : undefined;
    cursor.accept('AS');
    return { name, columns, maxLevel, query: cursor.parenthesized(query) };
  });
}

function piped(cursor: Cursor): Query {
  let result = organized(cursor, union(cursor));
  for (; cursor.accept('|>'); cursor.grow()) result = pipeOperator(cursor, result);
  return result;
}

export function query(cursor: Cursor): Query {
  const first = cursor.token;
  if (!cursor.accept('WITH')) return piped(cursor);
  const recursive =
    isName(cursor.peek(1)) && cursor.peek(1).key !== 'AS' && cursor.accept('RECURSIVE');
  const tables = cursor.nested(commonTables);
  return { kind: 'with', tables, recursive, input: piped(cursor), origin: cursor.since(first) };
}
