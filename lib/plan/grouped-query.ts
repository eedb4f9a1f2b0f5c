import type { Grouped } from './frame-operation';
import type { Term } from './unresolved-expression';
import type { Query } from './unresolved-relation';

/** The plan that computes `aggregates` for each group of `input`. */
export function groupedQuery(
  input: Query,
  { grouping, keys, pivot }: Grouped,
  aggregates: readonly Term[],
): Query {
  return pivot
    ? { kind: 'pivot', input, keys, ...pivot, aggregates }
    : { kind: 'aggregate', input, grouping, keys, aggregates };
}
