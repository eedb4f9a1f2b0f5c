// What is assumed of data that has not been seen.
import type { Expression } from '../../plan/expression';

/** Where the values of a column come from, before any filter. */
export interface Domain {
  /** The rows of the table. */
  readonly rows: number;
  /** How many distinct values they hold, if that can be found out. */
  distinct(): number | undefined;
}

export const GENERATED_PER_ROW = 4;
export const ROWS_PER_GROUP = 10;

/** The share of rows that a condition is taken to keep when there are none to try it on. */
export function guessSelectivity(condition: Expression | undefined): number {
  if (condition?.kind !== 'call') return condition ? 0.5 : 1;
  const { name, args } = condition;
  if (name === 'not') return 1 - guessSelectivity(args[0]);
  if (name === 'and' || name === 'or') {
    const [left, right] = args.map(guessSelectivity);
    return name === 'and' ? left * right : left + right - left * right;
  }
  if (name === 'isnotnull') return 0.95;
  if (name === 'in') return Math.min(0.5, 0.05 * (args.length - 1));
  return ['<', '<=', '>', '>='].includes(name) ? 0.35 : 0.1;
}

/** The distinct values of each of several columns that a join equates. */
export function equatedCounts(domains: readonly Domain[]): number[] {
  // The smallest table usually holds the primary key, and its size is surer than a sample.
  const key = Math.max(1, Math.min(...domains.map(({ rows }) => rows)));
  return domains.map((domain) => {
    const count = domain.distinct() ?? key;
    return count > key / 4 && count < key * 4 ? key : count;
  });
}

export function productOf(counts: readonly number[]): number {
  return counts.reduce((product, count) => product * count, 1);
}

/** How many values several key columns take together: no more than their smallest table has rows. */
export function combinedCount(counts: readonly number[], domains: readonly Domain[]): number {
  return Math.min(
    productOf(counts),
    Math.max(...counts, Math.min(...domains.map(({ rows }) => rows))),
  );
}
