import type { Query } from '../plan/unresolved-relation';
import type { Cursor } from './cursor';
import { expression } from './expression';
import { argumentList } from './function-call';
import { atPivot, atTableAlias, atUnpivot, startsClause, startsQuery } from './keywords';
import { dottedName, identifier, optionalColumns } from './names';
import { pivot, unpivot } from './pivot';
import { query } from './query';
import { sampled } from './sample';
import { call, membersOf } from './terms';

/** Spark's name for a subquery that has none. It hides the names of the tables inside. */
const UNNAMED_SUBQUERY = '__auto_generated_subquery_name';

type JoinType = (Query & { kind: 'join' })['type'];

function aliased(cursor: Cursor, input: Query, otherwise?: string): Query {
  const first = cursor.token;
  if (!cursor.accept('AS') && !atTableAlias(cursor)) {
    return otherwise ? { kind: 'alias', input, name: otherwise } : input;
  }
  const name = identifier(cursor);
  return {
    kind: 'alias',
    input,
    name,
    columns: optionalColumns(cursor),
    origin: cursor.since(first),
  };
}

/** `VALUES (1, 'a'), (2, 'b') AS t(n, s)` */
export function inlineTable(cursor: Cursor): Query {
  const first = cursor.next();
  const rows = cursor.list(expression).map(membersOf);
  return aliased(cursor, { kind: 'values', rows, origin: cursor.since(first) });
}

function namedSource(cursor: Cursor): Query {
  const first = cursor.token;
  const parts = dottedName(cursor);
  if (cursor.at('(')) {
    const args = cursor.parenthesized(argumentList);
    return {
      kind: 'tableFunction',
      name: parts.join('.').toLowerCase(),
      args,
      origin: cursor.since(first),
    };
  }
  const travels = (ahead: number): boolean =>
    cursor.peek(ahead).key === 'AS' && cursor.peek(ahead + 1).key === 'OF';
  if (travels(1) || (cursor.at('FOR') && travels(2))) throw cursor.unsupported('time travel');
  return { kind: 'table', parts, origin: cursor.since(first) };
}

function relationPrimary(cursor: Cursor): Query {
  if (cursor.at('VALUES') && startsQuery(cursor) && !startsClause(cursor, 1))
    return inlineTable(cursor);
  if (!cursor.at('(')) return aliased(cursor, sampled(cursor, namedSource(cursor)));
  if (startsQuery(cursor, 1) && !isJoinOfValues(cursor)) {
    return aliased(cursor, sampled(cursor, cursor.parenthesized(query)), UNNAMED_SUBQUERY);
  }
  const inner = cursor.parenthesized(() =>
    cursor.nested(() => extended(cursor, relationPrimary(cursor))),
  );
  return aliased(cursor, sampled(cursor, inner));
}

/** Whether these parentheses hold `VALUES … JOIN …`, which starts like a query and is none. */
function isJoinOfValues(cursor: Cursor): boolean {
  if (cursor.peek(1).key !== 'VALUES') return false;
  for (let ahead = 2; ; ahead++) {
    const { kind, key, span } = cursor.peek(ahead);
    if (key === 'JOIN') return true;
    if (kind === 'end' || key === ')' || key === 'SELECT' || key === '|>') return false;
    if (key === '(') ahead += span;
  }
}

function acceptLateral(cursor: Cursor): boolean {
  if (!cursor.accept('LATERAL')) return false;
  if (cursor.at('(') ? startsQuery(cursor, 1) : cursor.peek(1).key === '(') return true;
  throw cursor.error(
    'INVALID_SQL_SYNTAX.LATERAL_WITHOUT_SUBQUERY_OR_TABLE_VALUED_FUNC',
    'LATERAL goes before a subquery or a table-valued function.',
  );
}

function joinType(cursor: Cursor): JoinType | undefined {
  if (cursor.accept('LEFT', 'SEMI') || cursor.accept('SEMI')) return 'semi';
  if (cursor.accept('LEFT', 'ANTI') || cursor.accept('ANTI')) return 'anti';
  const outer = cursor.acceptOneOf('LEFT', 'RIGHT', 'FULL');
  if (outer) cursor.accept('OUTER');
  const word =
    outer ?? cursor.acceptOneOf('INNER', 'CROSS') ?? (cursor.at('JOIN') ? 'INNER' : undefined);
  return word?.toLowerCase() as JoinType | undefined;
}

function join(cursor: Cursor, left: Query): Query | undefined {
  const first = cursor.token;
  const natural = cursor.accept('NATURAL');
  const type = joinType(cursor);
  if (!type && !natural) return undefined;
  cursor.expect('JOIN');
  const lateral = acceptLateral(cursor);
  const right = relationPrimary(cursor);
  const condition = !natural && cursor.accept('ON') ? expression(cursor) : undefined;
  const columns =
    !natural && !condition && cursor.accept('USING') ? cursor.tuple(identifier) : undefined;
  if (natural && (lateral || type === 'cross')) {
    const message = `A NATURAL join cannot be ${lateral ? 'LATERAL' : 'CROSS'} too.`;
    throw cursor.error('INCOMPATIBLE_JOIN_TYPES', message, first);
  }
  if (lateral && columns) {
    throw cursor.error(
      'UNSUPPORTED_FEATURE.LATERAL_JOIN_USING',
      'Write this LATERAL join with ON.',
      first,
    );
  }
  if (lateral && type !== 'inner' && type !== 'left' && type !== 'cross') {
    throw cursor.error(
      'INVALID_LATERAL_JOIN_TYPE',
      'A LATERAL join is INNER, LEFT or CROSS.',
      first,
    );
  }
  const using = natural ? 'natural' : columns;
  return {
    kind: 'join',
    type: type ?? 'inner',
    left,
    right,
    condition,
    using,
    lateral,
    origin: cursor.since(first),
  };
}

/** `input` under the join, PIVOT or UNPIVOT that comes next, if one does. */
export function extension(cursor: Cursor, input: Query): Query | undefined {
  if (atPivot(cursor)) return aliased(cursor, pivot(cursor, input));
  return atUnpivot(cursor) ? aliased(cursor, unpivot(cursor, input)) : join(cursor, input);
}

function extended(cursor: Cursor, input: Query): Query {
  for (let result = input; ; cursor.grow()) {
    const next = extension(cursor, result);
    if (!next) return result;
    result = next;
  }
}

export function lateralViews(cursor: Cursor, source: Query): Query {
  let input = source;
  for (let first = cursor.token; cursor.accept('LATERAL', 'VIEW'); first = cursor.token) {
    const outer = cursor.peek(1).key !== '(' && cursor.accept('OUTER');
    const functionName = dottedName(cursor).join('.').toLowerCase();
    const generator = call(functionName, cursor.parenthesized(argumentList), cursor.since(first));
    // Spark reads the AS of `explode(a) AS x` as the name of the table.
    const name = identifier(cursor);
    const hasColumns = cursor.accept('AS') || atTableAlias(cursor);
    const columns = hasColumns ? cursor.list(identifier) : [];
    input = {
      kind: 'lateralView',
      input,
      generator,
      outer,
      name,
      columns,
      origin: cursor.since(first),
    };
    cursor.grow();
  }
  return input;
}

/** A comma binds like JOIN, so the ON of `a, b JOIN c` sees all three. */
export function fromClause(cursor: Cursor): Query {
  cursor.expect('FROM');
  acceptLateral(cursor);
  let left = extended(cursor, relationPrimary(cursor));
  while (cursor.accept(',')) {
    const lateral = acceptLateral(cursor);
    const right = relationPrimary(cursor);
    left = extended(cursor, { kind: 'join', type: 'inner', left, right, lateral });
    cursor.grow();
  }
  const viewed = lateralViews(cursor, left);
  if (!atPivot(cursor) && !atUnpivot(cursor)) return viewed;
  const { key } = cursor.token;
  throw cursor.error(
    `NOT_ALLOWED_IN_FROM.LATERAL_WITH_${key}`,
    `Put the LATERAL VIEW in a subquery to ${key} it.`,
  );
}
