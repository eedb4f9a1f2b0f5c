import type { Origin } from '../errors/origin';
import type { Term } from '../plan/unresolved-expression';
import { STRING, type SqlType } from '../types/sql-type';
import type { Value } from '../types/value';

export function call(name: string, args: readonly Term[], origin: Origin): Term {
  return { kind: 'function', name, args, origin };
}

export function constant(value: Value, type: SqlType): Term {
  return { kind: 'literal', value, type };
}

export function text(value: string): Term {
  return constant(value, STRING);
}

export const STAR: Term = { kind: 'star', qualifier: [] };

/** Joins items by an associative operator into a tree of logarithmic height, in Spark's shape. */
export function balance<T>(items: readonly T[], join: (left: T, right: T) => T): T {
  const build = (low: number, high: number): T => {
    const middle = (low + high) >> 1;
    return low === high ? items[low] : join(build(low, middle), build(middle + 1, high));
  };
  return build(0, items.length - 1);
}

/** The members of a row such as `(a, b)`, or else the one value. */
export function membersOf(term: Term): readonly Term[] {
  if (term.kind !== 'function' || term.name !== 'struct') return [term];
  return term.args.map((member) => (member.kind === 'alias' ? member.value : member));
}
