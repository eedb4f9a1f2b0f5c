// Spark reserves almost no word, so whether one is a keyword or a name shows in what follows it.
import type { Cursor } from './cursor';
import type { Token } from './lexer';

export const SET_OPERATORS = new Set(['UNION', 'EXCEPT', 'MINUS', 'INTERSECT']);

const JOIN_WORDS = new Set(
  'ANTI CROSS FULL INNER JOIN LATERAL LEFT NATURAL ON RIGHT SEMI USING'.split(' '),
);

export function isName({ kind }: Token): boolean {
  return kind === 'word' || kind === 'quoted';
}

/** Whether nothing can start at this token, so that a word before it is no operator or clause. */
export function isBoundary({ kind, key }: Token): boolean {
  return kind === 'end' || key === ',' || key === ')' || key === ';' || key === '|>';
}

/** Whether a clause of a query starts `ahead` tokens on. */
export function startsClause(cursor: Cursor, ahead = 0): boolean {
  const { key } = cursor.peek(ahead);
  const next = cursor.peek(ahead + 1);
  switch (key) {
    case 'GROUP':
    case 'ORDER':
    case 'SORT':
    case 'CLUSTER':
    case 'DISTRIBUTE':
      return next.key === 'BY';
    case 'LATERAL':
      return next.key === 'VIEW';
    case 'WINDOW':
      return cursor.peek(ahead + 2).key === 'AS';
    case 'FROM':
    case 'WHERE':
    case 'HAVING':
    case 'QUALIFY':
    case 'LIMIT':
    case 'OFFSET':
      return !isBoundary(next) && (next.key !== 'FROM' || isBoundary(cursor.peek(ahead + 2)));
    default:
      return SET_OPERATORS.has(key) && !isBoundary(next);
  }
}

/** Whether the next word names the column before it, with no AS. */
export function atColumnAlias(cursor: Cursor): boolean {
  return isName(cursor.token) && !startsClause(cursor);
}

export function atPivot(cursor: Cursor): boolean {
  return cursor.at('PIVOT', '(');
}

export function atUnpivot(cursor: Cursor): boolean {
  return cursor.at('UNPIVOT') && ['(', 'INCLUDE', 'EXCLUDE'].includes(cursor.peek(1).key);
}

/** Whether the next word names the table before it, with no AS. */
export function atTableAlias(cursor: Cursor): boolean {
  const { key } = cursor.token;
  if (JOIN_WORDS.has(key) || SET_OPERATORS.has(key) || key === 'SELECT') return false;
  return (
    atColumnAlias(cursor) &&
    !atPivot(cursor) &&
    !atUnpivot(cursor) &&
    !cursor.at('TABLESAMPLE', '(')
  );
}

/** Whether a query, and not an expression or a join, starts `ahead` tokens on. */
export function startsQuery(cursor: Cursor, ahead = 0): boolean {
  let at = ahead;
  for (; cursor.peek(at).key === '('; at++) {
    const after = at + cursor.peek(at).span + 1;
    const { key } = cursor.peek(after);
    if (key !== ')' && key !== '|>' && (key === 'FROM' || !startsClause(cursor, after)))
      return false;
  }
  const next = cursor.peek(at + 1);
  switch (cursor.peek(at).key) {
    case 'SELECT':
      return !isBoundary(next);
    case 'VALUES':
      return next.kind !== 'symbol' || next.key === '(' || next.key === '-';
    case 'WITH':
    case 'FROM':
    case 'TABLE':
      return isName(next) || next.key === '(';
    default:
      return false;
  }
}
