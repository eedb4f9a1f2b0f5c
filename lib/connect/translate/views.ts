// A server looks a view up each time that a plan runs, but a DataFrame means the view as it was when the
// DataFrame was made. So the definitions are kept here, and sent along with a plan that has outlived them.
import type { Query } from '../../plan/unresolved-relation';
import type { Token } from '../../sql/lexer';
import { quoteIfNeeded } from '../../types/sql-type';
import { nameIn, tokensOf } from './tokens';

/** A view made by SQL is its text, which follows the views that it names. */
type Definition =
  Query | { readonly kind: 'text'; readonly text: string; readonly columns?: string[] };

/** A session's temporary views at one moment, by their names in lower case. */
export type Views = ReadonlyMap<string, Definition>;

/** The views that each `sql` or `table` plan was made under. */
export const viewsAtBirth = new WeakMap<Query, Views | Promise<Views>>();

export function withView(views: Views, name: string, definition: Definition | undefined): Views {
  const changed = new Map(views);
  if (definition) changed.set(name.toLowerCase(), definition);
  else changed.delete(name.toLowerCase());
  return changed;
}

function columnsIn(list: readonly Token[]): string[] {
  return list
    .filter((_, index) => ['(', ','].includes(list[index - 1]?.key))
    .map(({ text }) => text);
}

const VIEW_STATEMENT =
  /^(?:(CREATE (?:OR REPLACE )?TEMP(?:ORARY)?)|DROP|ALTER) VIEW (?:IF EXISTS )?/;

/** The views after a statement has succeeded. */
export function viewsAfter(views: Views, text: string): Views {
  const tokens = tokensOf(text);
  const [lead, creates] =
    VIEW_STATEMENT.exec(
      tokens
        .slice(0, 7)
        .map(({ key }) => key)
        .join(' '),
    ) ?? [];
  if (!lead) return views;
  const [name, ...rest] = tokens.slice(lead.split(' ').length - 1);
  if (rest[0]?.key === '.') return views;
  const list = rest[0]?.key === '(' ? rest.splice(0, rest[0].span + 1) : undefined;
  const start = creates ? rest.find(({ key }) => key === 'AS')?.end : undefined;
  const body = start === undefined ? undefined : text.slice(start);
  return withView(
    views,
    name.text,
    body ? { kind: 'text', text: body, columns: list && columnsIn(list) } : undefined,
  );
}

function namesIn(text: string, views: Views): string[] {
  const names = new Set(tokensOf(text).map(nameIn));
  return [...views.keys()].filter((name) => names.has(name));
}

/** The plan of a view as it was `then`, unless its name still means the same. */
export function formerView(name: string, then: Views, now: Views): Query | undefined {
  const definition = then.get(name.toLowerCase());
  const replaced = definition !== now.get(name.toLowerCase());
  if (definition?.kind !== 'text') return replaced ? definition : undefined;
  const { text, columns } = definition;
  const others = withView(then, name, undefined);
  if (!replaced && formerViews(text, others, now).length === 0) return undefined;
  const input: Query = { kind: 'sql', text, parameters: [] };
  viewsAtBirth.set(input, others);
  return columns ? { kind: 'toDF', input, names: columns } : input;
}

/** The views that SQL text may name, and that have changed since `then`. */
export function formerViews(text: string, then: Views, now: Views): [name: string, Query][] {
  return (then === now ? [] : namesIn(text, then)).flatMap((name) => {
    const former = formerView(name, then, now);
    return former ? [[name, former]] : [];
  });
}

/** A query in which each of the names stands for another table. */
export function redirected(
  text: string,
  tables: readonly (readonly [name: string, table: string])[],
): string {
  const end = tokensOf(text).findLast(({ kind, key }) => kind !== 'end' && key !== ';')?.end;
  const clauses = tables.map(([name, table]) => `${quoteIfNeeded(name)} AS (TABLE ${table})`);
  return `WITH ${clauses.join(', ')} (${text.slice(0, end)})`;
}
