import type { Term } from '../plan/unresolved-expression';
import type { Query } from '../plan/unresolved-relation';
import type { Cursor } from './cursor';
import { expression, namedExpression } from './expression';
import { isName } from './keywords';
import { dottedName, identifier } from './names';
import { call } from './terms';

function column(cursor: Cursor): Term {
  const first = cursor.token;
  return { kind: 'column', parts: dottedName(cursor), origin: cursor.since(first) };
}

function aggregate(cursor: Cursor): Term {
  const value = expression(cursor);
  if (cursor.at('FOR') || (!cursor.accept('AS') && !isName(cursor.token))) return value;
  return { kind: 'alias', value, names: [identifier(cursor)] };
}

/** `PIVOT (sum(x) FOR year IN (2020, 2021 AS latest))`. Several columns are one struct. */
export function pivot(cursor: Cursor, input: Query): Query {
  const first = cursor.next();
  cursor.expect('(');
  const aggregates = cursor.list(aggregate);
  cursor.expect('FOR');
  const columns = cursor.at('(') ? cursor.tuple(column) : [column(cursor)];
  cursor.expect('IN');
  const values = cursor.tuple(namedExpression);
  cursor.expect(')');
  const origin = cursor.since(first);
  const pivoted = columns.length > 1 ? call('struct', columns, origin) : columns[0];
  return { kind: 'pivot', input, column: pivoted, values, aggregates, origin };
}

/** `UNPIVOT (sales FOR quarter IN (q1, q2 AS second))`, or the same with lists in parentheses. */
export function unpivot(cursor: Cursor, input: Query): Query {
  const first = cursor.next();
  const nulls = cursor.acceptOneOf('INCLUDE', 'EXCLUDE');
  if (nulls) cursor.expect('NULLS');
  cursor.expect('(');
  const several = cursor.at('(');
  const valueNames = several ? cursor.tuple(identifier) : [identifier(cursor)];
  cursor.expect('FOR');
  const variableName = identifier(cursor);
  cursor.expect('IN');
  const values = cursor.tuple(() => ({
    columns: several ? cursor.tuple(column) : [column(cursor)],
    label: cursor.accept('AS') || isName(cursor.token) ? identifier(cursor) : undefined,
  }));
  cursor.expect(')');
  const includeNulls = nulls === 'INCLUDE';
  return {
    kind: 'unpivot',
    input,
    values,
    variableName,
    valueNames,
    includeNulls,
    origin: cursor.since(first),
  };
}
