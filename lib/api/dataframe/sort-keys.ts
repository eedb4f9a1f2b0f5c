import type { SortKey } from '../../plan/expression';
import type { Term } from '../../plan/unresolved-expression';
import { checkBoolean, isRecord, wrongValue } from '../arguments';
import { keywords } from '../keywords';
import { keyTerm, sortKeyOf, termOf } from '../terms';

/** What `orderBy` takes last. */
export interface SortOptions {
  /** One direction for all columns, or one for each. */
  readonly ascending?: boolean | readonly boolean[];
}

function descending(key: SortKey<Term>): SortKey<Term> {
  return { ...key, descending: true, nullsFirst: false };
}

function keyOf(col: unknown): SortKey<Term> {
  return typeof col === 'number' && col < 0 ? descending(keyOf(-col)) : sortKeyOf(keyTerm(col));
}

export function sortKeys(args: readonly unknown[]): SortKey<Term>[] {
  const hasOptions = isRecord(args.at(-1)) && !termOf(args.at(-1));
  const { ascending = true } = keywords(hasOptions ? args.slice(-1) : [], ['ascending']);
  const keys = (hasOptions ? args.slice(0, -1) : args).flat().map(keyOf);
  if (keys.length === 0) throw wrongValue('cols', 'at least one column', []);
  const directions = Array.isArray(ascending) ? ascending : keys.map(() => ascending);
  if (directions.length !== keys.length)
    throw wrongValue('ascending', `a list of ${keys.length}`, ascending);
  return keys.map((key, index) =>
    checkBoolean('ascending', directions[index]) ? key : descending(key),
  );
}
