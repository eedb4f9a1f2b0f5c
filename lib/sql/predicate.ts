import type { Term } from '../plan/unresolved-expression';
import { BOOLEAN } from '../types/sql-type';
import type { Cursor } from './cursor';
import { expression, valueExpression } from './expression';
import { isBoundary, startsQuery } from './keywords';
import type { Token } from './lexer';
import { stringValue } from './names';
import { query } from './query';
import { balance, call, constant, membersOf, text } from './terms';

const NEGATABLE = new Set(['BETWEEN', 'IN', 'LIKE', 'ILIKE', 'RLIKE', 'REGEXP']);

/** What the rules of this file share: the operand in front, and a NOT that may have come after it. */
interface Subject {
  readonly first: Token;
  readonly value: Term;
  readonly negated: boolean;
}

function test(
  cursor: Cursor,
  { first, value, negated }: Subject,
  name: string,
  rest: Term[],
): Term {
  const origin = cursor.since(first);
  const positive = call(name, [value, ...rest], origin);
  return negated ? call('not', [positive], origin) : positive;
}

function is(cursor: Cursor, subject: Subject): Term {
  const { first, value, negated } = subject;
  const what = cursor.expectOneOf('NULL', 'UNKNOWN', 'TRUE', 'FALSE', 'DISTINCT');
  if (what === 'NULL' || what === 'UNKNOWN') {
    return call(negated ? 'isnotnull' : 'isnull', [value], cursor.since(first));
  }
  if (what !== 'DISTINCT')
    return test(cursor, subject, '<=>', [constant(what === 'TRUE', BOOLEAN)]);
  cursor.expect('FROM');
  return test(cursor, { ...subject, negated: !negated }, '<=>', [valueExpression(cursor)]);
}

function membership(cursor: Cursor, subject: Subject): Term {
  if (cursor.at('(', ')')) {
    throw cursor.error('INVALID_SQL_SYNTAX.EMPTY_IN_PREDICATE', 'IN needs at least one value.');
  }
  // In `IN ((SELECT …))` the inner parentheses make a scalar subquery, the one item of a list.
  const oneItem = cursor.peek(1).span === cursor.token.span - 2;
  if (oneItem || !startsQuery(cursor, 1))
    return test(cursor, subject, 'in', cursor.tuple(expression));
  const inner = cursor.parenthesized(query);
  const origin = cursor.since(subject.first);
  const values = membersOf(subject.value);
  const found: Term = { kind: 'subquery', form: 'in', query: inner, values, origin };
  return subject.negated ? call('not', [found], origin) : found;
}

function likeSeveral(cursor: Cursor, subject: Subject, name: string, all: boolean): Term {
  const patterns = cursor.tuple(expression);
  const origin = cursor.since(subject.first);
  const joined = balance(
    patterns.map((pattern) => test(cursor, subject, name, [pattern])),
    (left, right) => call(all ? 'and' : 'or', [left, right], origin),
  );
  const plain = patterns.every((each) => each.kind === 'literal' && each.type.kind === 'string');
  if (!plain || joined.kind !== 'function') return joined;
  const shownAs = {
    name: `${subject.negated ? 'not' : ''}like${all ? 'all' : 'any'}`,
    arg: name === 'ilike' ? call('lower', [subject.value], origin) : subject.value,
  };
  return { ...joined, shownAs };
}

function like(cursor: Cursor, subject: Subject, name: string): Term {
  const quantifier = cursor.peek(1).key === '(' && cursor.acceptOneOf('ANY', 'SOME', 'ALL');
  if (quantifier) {
    if (cursor.at('(', ')')) {
      throw cursor.error('_LEGACY_ERROR_TEMP_0064', `${quantifier} needs at least one pattern.`);
    }
    return likeSeveral(cursor, subject, name, quantifier === 'ALL');
  }
  const pattern = valueExpression(cursor);
  if (cursor.peek(1).kind !== 'string' || !cursor.accept('ESCAPE')) {
    return test(cursor, subject, name, [pattern]);
  }
  const written = cursor.token;
  const escape = stringValue(cursor);
  if (escape.length !== 1)
    throw cursor.error('INVALID_ESC', 'ESCAPE takes one character.', written);
  return test(cursor, subject, name, [pattern, text(escape)]);
}

/** A value, and the BETWEEN, IN, LIKE or IS that may follow it. */
export function predicate(cursor: Cursor): Term {
  const first = cursor.token;
  const value = valueExpression(cursor);
  if (cursor.token.kind !== 'word' || isBoundary(cursor.peek(1))) return value;
  if (cursor.accept('IS')) return is(cursor, { first, value, negated: cursor.accept('NOT') });
  const negated = NEGATABLE.has(cursor.peek(1).key) && cursor.accept('NOT');
  if (!NEGATABLE.has(cursor.token.key)) return value;
  const subject = { first, value, negated };
  const { key } = cursor.next();
  if (key === 'IN') return membership(cursor, subject);
  if (key === 'LIKE' || key === 'ILIKE') return like(cursor, subject, key.toLowerCase());
  const operand = valueExpression(cursor);
  if (key !== 'BETWEEN') return test(cursor, subject, 'rlike', [operand]);
  cursor.expect('AND');
  return test(cursor, subject, 'between', [operand, valueExpression(cursor)]);
}
