import type { Frame, FrameBound } from '../plan/expression';
import type { Term, WindowTerm } from '../plan/unresolved-expression';
import type { Select } from '../plan/unresolved-relation';
import type { Cursor } from './cursor';
import { expression, sortKey } from './expression';
import { identifier } from './names';

function frameBound(cursor: Cursor): FrameBound<Term> {
  if (cursor.accept('CURRENT', 'ROW')) return { kind: 'currentRow' };
  if (cursor.accept('UNBOUNDED', 'PRECEDING')) return { kind: 'unboundedPreceding' };
  if (cursor.accept('UNBOUNDED', 'FOLLOWING')) return { kind: 'unboundedFollowing' };
  const offset = expression(cursor);
  const preceding = cursor.expectOneOf('PRECEDING', 'FOLLOWING') === 'PRECEDING';
  return { kind: preceding ? 'preceding' : 'following', offset };
}

function frameClause(cursor: Cursor): Frame<Term> | undefined {
  const word = cursor.acceptOneOf('ROWS', 'RANGE');
  if (!word) return undefined;
  const unit = word === 'ROWS' ? 'rows' : 'range';
  const between = cursor.accept('BETWEEN');
  const start = frameBound(cursor);
  if (!between) return { unit, start, end: { kind: 'currentRow' } };
  cursor.expect('AND');
  return { unit, start, end: frameBound(cursor) };
}

function windowDefinition(cursor: Cursor): WindowTerm {
  const clustered = cursor.accept('CLUSTER', 'BY');
  const partitioned =
    clustered || cursor.accept('PARTITION', 'BY') || cursor.accept('DISTRIBUTE', 'BY');
  const partitionBy = partitioned ? cursor.list(expression) : [];
  const ordered = !clustered && (cursor.accept('ORDER', 'BY') || cursor.accept('SORT', 'BY'));
  const orderBy = ordered ? cursor.list(sortKey) : [];
  const frame = frameClause(cursor);
  return { partitionBy, orderBy, ...(frame && { frame }) };
}

/** What follows OVER: a definition, or the name of one. */
export function windowSpecification(cursor: Cursor): WindowTerm | string {
  if (!cursor.at('(')) return identifier(cursor);
  return cursor.token.span === 2
    ? cursor.parenthesized(identifier)
    : cursor.parenthesized(windowDefinition);
}

/** The windows of a WINDOW clause, if one comes next. */
export function windowClause(cursor: Cursor): Select['windows'] {
  if (!cursor.accept('WINDOW')) return [];
  const names = new Set<string>();
  return cursor.list(() => {
    const first = cursor.token;
    const name = identifier(cursor);
    if (names.has(name)) {
      const message = `The window ${name} is defined twice.`;
      throw cursor.error('INVALID_SQL_SYNTAX.REPETITIVE_WINDOW_DEFINITION', message, first);
    }
    names.add(name);
    cursor.expect('AS');
    return { name, window: windowSpecification(cursor) };
  });
}
