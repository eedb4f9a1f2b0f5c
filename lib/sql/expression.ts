import type { SortKey } from '../plan/expression';
import type { Term } from '../plan/unresolved-expression';
import type { Cursor } from './cursor';
import { atColumnAlias, isBoundary } from './keywords';
import { identifier, optionalColumns } from './names';
import { predicate } from './predicate';
import { postfixed } from './primary';
import { balance, call } from './terms';

/** The binary operators that bind tighter than predicates, from the loosest to the tightest. */
const LEVELS = [
  ['=', '==', '<=>', '<>', '!=', '<', '<=', '>', '>=', '!<', '!>'],
  ['|'],
  ['^'],
  ['&'],
  ['<<', '>>', '>>>'],
  ['+', '-', '||'],
  ['*', '/', '%', 'DIV'],
];
const PRECEDENCE = new Map(LEVELS.flatMap((keys, level) => keys.map((key) => [key, level])));

/** The operators whose function has another name. */
const FUNCTIONS: Readonly<Record<string, string | undefined>> = {
  '==': '=',
  '<>': '=',
  '!=': '=',
  '!<': '>=',
  '!>': '<=',
  '||': 'concat',
  DIV: 'div',
};
const PREFIXES = { '-': '-', '+': 'positive', '~': '~' };

function unary(cursor: Cursor): Term {
  const first = cursor.token;
  const signsNumber = first.key === '-' && cursor.peek(1).kind === 'number';
  const prefix = !signsNumber && cursor.acceptOneOf('-', '+', '~');
  if (!prefix) return postfixed(cursor);
  return call(PREFIXES[prefix], [cursor.nested(unary)], cursor.since(first));
}

/** An expression with no AND, OR, NOT or predicate outside parentheses. */
export function valueExpression(cursor: Cursor, loosest = 0): Term {
  const first = cursor.token;
  let left = unary(cursor);
  for (;;) {
    const { key } = cursor.token;
    const level = PRECEDENCE.get(key) ?? -1;
    if (level < loosest || (key === 'DIV' && isBoundary(cursor.peek(1)))) return left;
    cursor.next();
    const right = valueExpression(cursor, level + 1);
    const origin = cursor.since(first);
    left = call(FUNCTIONS[key] ?? key, [left, right], origin);
    if (key === '<>' || key === '!=') left = call('not', [left], origin);
    cursor.grow();
  }
}

function negation(cursor: Cursor): Term {
  const first = cursor.token;
  if (isBoundary(cursor.peek(1)) || !cursor.acceptOneOf('NOT', '!')) return predicate(cursor);
  return call('not', [cursor.nested(negation)], cursor.since(first));
}

function chain(cursor: Cursor, key: 'AND' | 'OR', operand: (cursor: Cursor) => Term): Term {
  const first = cursor.token;
  const operands = [operand(cursor)];
  while (cursor.token.key === key && !isBoundary(cursor.peek(1))) {
    cursor.next();
    operands.push(operand(cursor));
  }
  if (operands.length === 1) return operands[0];
  const origin = cursor.since(first);
  return balance(operands, (left, right) => call(key.toLowerCase(), [left, right], origin));
}

function conjunction(cursor: Cursor): Term {
  return chain(cursor, 'AND', () => cursor.nested(negation));
}

export function expression(cursor: Cursor): Term {
  return chain(cursor, 'OR', conjunction);
}

/** An expression with an optional alias, or with several in parentheses for a generator. */
export function namedExpression(cursor: Cursor): Term {
  const first = cursor.token;
  const value = expression(cursor);
  if (!cursor.accept('AS') && !atColumnAlias(cursor) && !cursor.at('(')) return value;
  const names = optionalColumns(cursor) ?? [identifier(cursor)];
  return { kind: 'alias', value, names, origin: cursor.since(first) };
}

export function sortKey(cursor: Cursor): SortKey<Term> {
  const key = expression(cursor);
  const descending = cursor.acceptOneOf('ASC', 'DESC') === 'DESC';
  const nullsFirst = cursor.accept('NULLS')
    ? cursor.expectOneOf('FIRST', 'LAST') === 'FIRST'
    : !descending;
  return { expression: key, descending, nullsFirst };
}
