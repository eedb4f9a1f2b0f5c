import type { Term } from '../plan/unresolved-expression';
import type { Cursor } from './cursor';
import { acceptCollation, dataType } from './data-type';
import { expression, namedExpression } from './expression';
import { functionCall } from './function-call';
import { isBoundary, isName, startsClause, startsQuery } from './keywords';
import type { Token } from './lexer';
import { literal } from './literal';
import { dottedName, identifier, nameParts, parameterMarker } from './names';
import { query } from './query';
import { specialForm } from './special-form';
import { call, text } from './terms';

function star(cursor: Cursor, qualifier: string[], first: Token): Term {
  const excepts = cursor.at('EXCEPT', '(') && !startsQuery(cursor, 2) && cursor.accept('EXCEPT');
  const except = excepts ? cursor.tuple(dottedName) : undefined;
  return { kind: 'star', qualifier, ...(except && { except }), origin: cursor.since(first) };
}

function atCase(cursor: Cursor): boolean {
  if (!cursor.at('CASE')) return false;
  const next = cursor.peek(1);
  if (next.kind === 'symbol') return ['(', '-', '+', '~', '!', '?', ':'].includes(next.key);
  return !isBoundary(next) && next.key !== 'AS' && !startsClause(cursor, 1);
}

function caseExpression(cursor: Cursor): Term {
  const first = cursor.next();
  const subject = cursor.at('WHEN') ? undefined : expression(cursor);
  const args: Term[] = [];
  do {
    const when = cursor.token;
    cursor.expect('WHEN');
    const test = expression(cursor);
    args.push(subject ? call('=', [subject, test], cursor.since(when)) : test);
    cursor.expect('THEN');
    args.push(expression(cursor));
  } while (cursor.at('WHEN'));
  if (cursor.accept('ELSE')) args.push(expression(cursor));
  cursor.expect('END');
  return call('when', args, cursor.since(first));
}

function subquery(cursor: Cursor, form: 'scalar' | 'exists', first: Token): Term {
  const inner = cursor.parenthesized(query);
  return { kind: 'subquery', form, query: inner, values: [], origin: cursor.since(first) };
}

function lambda(cursor: Cursor): Term {
  const first = cursor.token;
  const parameters = lambdaParameters(cursor);
  cursor.expect('->');
  return { kind: 'lambda', parameters, body: expression(cursor), origin: cursor.since(first) };
}

function lambdaParameters(cursor: Cursor): string[] {
  return cursor.at('(') ? cursor.tuple(identifier) : [identifier(cursor)];
}

function inParentheses(cursor: Cursor): Term {
  const first = cursor.token;
  if (cursor.peek(first.span + 1).key === '->') return lambda(cursor);
  if (startsQuery(cursor, 1)) return subquery(cursor, 'scalar', first);
  const members = cursor.tuple(namedExpression);
  if (members.length > 1)
    return {
      kind: 'function',
      name: 'struct',
      args: members,
      row: true,
      origin: cursor.since(first),
    };
  if (members[0].kind !== 'alias') return members[0];
  throw cursor.error('PARSE_SYNTAX_ERROR', 'An alias belongs outside these parentheses.', first);
}

function reference(cursor: Cursor): Term {
  const first = cursor.token;
  const parts = nameParts(cursor);
  while (cursor.accept('.')) {
    if (cursor.accept('*')) return star(cursor, parts, first);
    parts.push(...nameParts(cursor));
  }
  if (cursor.at('(')) return functionCall(cursor, parts, first);
  return { kind: 'column', parts, origin: cursor.since(first) };
}

function primary(cursor: Cursor): Term {
  const first = cursor.token;
  const simple = literal(cursor) ?? parameterMarker(cursor);
  if (simple) return simple;
  if (first.key === '(') return inParentheses(cursor);
  if (cursor.accept('*')) return star(cursor, [], first);
  if (!isName(first)) throw cursor.unexpected('an expression');
  if (atCase(cursor)) return caseExpression(cursor);
  const following = cursor.peek(1).key;
  if (following === '->') return lambda(cursor);
  if (following !== '(') return reference(cursor);
  if (first.key === 'EXISTS' && startsQuery(cursor, 2))
    return subquery(cursor, 'exists', cursor.next());
  return specialForm(cursor) ?? reference(cursor);
}

/** An operand, with the subscripts, fields and `::` casts that follow it. */
export function postfixed(cursor: Cursor): Term {
  const first = cursor.token;
  for (let value = primary(cursor); ; cursor.grow()) {
    if (cursor.accept('[')) {
      const key = expression(cursor);
      cursor.expect(']');
      value = { kind: 'extract', value, key, origin: cursor.since(first) };
    } else if (cursor.accept('.')) {
      for (const name of nameParts(cursor)) {
        value = { kind: 'extract', value, key: text(name), origin: cursor.since(first) };
      }
    } else if (cursor.accept('::')) {
      value = {
        kind: 'cast',
        value,
        type: dataType(cursor),
        try: false,
        origin: cursor.since(first),
      };
    } else if (cursor.at(':') && (isName(cursor.peek(1)) || cursor.peek(1).key === '[')) {
      throw cursor.unsupported('paths into VARIANT values');
    } else if (!acceptCollation(cursor)) return value;
  }
}
