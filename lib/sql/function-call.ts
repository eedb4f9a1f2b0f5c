import type { FunctionTerm, Term } from '../plan/unresolved-expression';
import type { Cursor } from './cursor';
import { expression, namedExpression, sortKey } from './expression';
import { isBoundary, isName, startsClause } from './keywords';
import type { Token } from './lexer';
import { identifier } from './names';
import { windowSpecification } from './window';

function argument(cursor: Cursor): Term {
  const first = cursor.token;
  if (first.key === 'TABLE' && (isName(cursor.peek(1)) || cursor.peek(1).key === '(')) {
    throw cursor.unsupported('TABLE arguments');
  }
  if (cursor.peek(1).key !== '=>') return expression(cursor);
  const name = identifier(cursor);
  cursor.next();
  return {
    kind: 'namedArgument',
    name,
    value: cursor.nested(argument),
    origin: cursor.since(first),
  };
}

/** The arguments of a call, up to its closing parenthesis. */
export function argumentList(cursor: Cursor): Term[] {
  return cursor.at(')') ? [] : cursor.list(argument);
}

/** Takes DISTINCT or ALL, unless the word is a column's name here, and says which it was. */
export function acceptDistinct(cursor: Cursor): boolean {
  const next = cursor.peek(1);
  const isColumn =
    isBoundary(next) || next.key === '.' || next.key === 'AS' || startsClause(cursor, 1);
  return !isColumn && cursor.acceptOneOf('DISTINCT', 'ALL') === 'DISTINCT';
}

function nullTreatment(cursor: Cursor): { ignoreNulls: boolean } | undefined {
  if (cursor.accept('IGNORE', 'NULLS')) return { ignoreNulls: true };
  return cursor.accept('RESPECT', 'NULLS') ? { ignoreNulls: false } : undefined;
}

function functionName(parts: readonly string[]): string {
  const name = parts.join('.').toLowerCase();
  return parts.length > 1 ? name.replace(/^(system\.)?builtin\./, '') : name;
}

/** What follows a function's name: its arguments, and the clauses of aggregates and windows. */
export function functionCall(cursor: Cursor, parts: readonly string[], first: Token): Term {
  const name = functionName(parts);
  cursor.expect('(');
  const distinct = acceptDistinct(cursor);
  const args =
    name === 'struct' && !cursor.at(')') ? cursor.list(namedExpression) : argumentList(cursor);
  const inside = ['first', 'last', 'any_value'].includes(name) ? nullTreatment(cursor) : undefined;
  cursor.expect(')');
  let call: FunctionTerm = {
    kind: 'function',
    name,
    args,
    ...(distinct && { distinct }),
    ...inside,
  };
  if (cursor.accept('WITHIN', 'GROUP')) {
    cursor.expect('(', 'ORDER', 'BY');
    call = { ...call, withinGroup: cursor.list(sortKey) };
    cursor.expect(')');
  }
  if (cursor.accept('FILTER', '(', 'WHERE')) {
    call = { ...call, filter: expression(cursor) };
    cursor.expect(')');
  }
  const term = { ...call, ...nullTreatment(cursor), origin: cursor.since(first) };
  if (isBoundary(cursor.peek(1)) || startsClause(cursor, 1) || !cursor.accept('OVER')) return term;
  return {
    kind: 'over',
    call: term,
    window: windowSpecification(cursor),
    origin: cursor.since(first),
  };
}
