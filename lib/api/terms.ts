import type { SortKey } from '../plan/expression';
import type { Term } from '../plan/unresolved-expression';
import type { Query } from '../plan/unresolved-relation';
import { parseColumnName } from '../sql';
import { checkInt, wrongType } from './arguments';
import { callSite } from './call-site';
import { literalTerm } from './literal';

/** The keys under which a Column holds its expression and a DataFrame its plan. @internal */
export const TERM = Symbol('term');
/** @internal */
export const QUERY = Symbol('query');

/** The expression of a Column, and `undefined` for any other value. */
export function termOf(value: unknown): Term | undefined {
  return (value as { [TERM]?: Term } | null | undefined)?.[TERM];
}

/** The plan of a DataFrame, and `undefined` for any other value. */
export function queryOf(value: unknown): Query | undefined {
  return (value as { [QUERY]?: Query } | null | undefined)?.[QUERY];
}

/** A name such as `a`, `t.a`, `*` or `t.*`, which `frame` has if one is given. */
export function referenceTerm(name: string, frame?: Query): Term {
  const common = { origin: callSite(), ...(frame && { frame }) };
  if (name === '*') return { kind: 'star', qualifier: [], ...common };
  return name.endsWith('.*')
    ? { kind: 'star', qualifier: parseColumnName(name.slice(0, -2)), ...common }
    : { kind: 'column', parts: parseColumnName(name), ...common };
}

/** A Column, or any other value as a literal. */
export function valueTerm(value: unknown): Term {
  return literalTerm(value, termOf);
}

/** The argument `name`, which is a Column or the name of one. */
export function columnTerm(name: string, value: unknown): Term {
  const term = typeof value === 'string' ? referenceTerm(value) : termOf(value);
  if (!term) throw wrongType(name, 'a Column or the name of one', value);
  return term;
}

export function columnTerms(name: string, list: unknown): Term[] {
  return [list].flat(2).map((value) => columnTerm(name, value));
}

/** A key of `groupBy` or `orderBy`, where a number is the position of a column, from 1. */
export function keyTerm(value: unknown): Term {
  if (typeof value !== 'number') return columnTerm('cols', value);
  const position = checkInt('cols', value, 1);
  return { kind: 'column', parts: [String(position)], position, origin: callSite() };
}

/** The argument `name`, which is a Column. */
export function checkColumn(name: string, value: unknown): Term {
  const term = termOf(value);
  if (!term) throw wrongType(name, 'a Column', value);
  return term;
}

export function functionTerm(name: string, ...args: Term[]): Term {
  return { kind: 'function', name, args, origin: callSite() };
}

/** Ascending with nulls first, unless the term says otherwise. */
export function sortKeyOf(term: Term): SortKey<Term> {
  if (term.kind !== 'sortOrder') return { expression: term, descending: false, nullsFirst: true };
  return { expression: term.expression, descending: term.descending, nullsFirst: term.nullsFirst };
}

export function sqlTerm(text: string): Term {
  return { kind: 'sql', text, origin: callSite() };
}
