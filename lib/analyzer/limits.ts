import { SparkError } from '../errors/spark-error';

/** How many operators may lie on top of each other. A chain of unions counts as one. */
export const MAX_PLAN_DEPTH = 2000;
/** How many operators a plan may have, with each use of a view or a frame counted anew. */
export const MAX_OPERATORS = 100_000;
export const MAX_TERM_DEPTH = 1200;
export const MAX_GROUPING_SETS = 4096;

export function tooComplex(what: string, advice: string): SparkError {
  return new SparkError('QUERY_TOO_COMPLEX', `${what}. ${advice}.`);
}
