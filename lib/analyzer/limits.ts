import { tooComplex } from '../errors/exhaustion';
import type { Progress } from './context';

/** How many operators may lie on top of each other. A chain of unions counts as one. */
export const MAX_PLAN_DEPTH = 2000;
/** How many operators a plan may have, with each use of a view or a frame counted anew. */
const MAX_OPERATORS = 100_000;
export const MAX_TERM_DEPTH = 1000;
/** How many terms a query may have, with each use of a Column counted anew. */
const MAX_TERMS = 1_000_000;
export const MAX_GROUPING_SETS = 4096;
/** The time to compile a grouping grows faster than its keys, and is some seconds here. */
export const MAX_GROUPING_KEYS = 4096;

/** Notes that a term is entered. The caller takes one from `termDepth` when it leaves. */
export function countTerm(progress: Progress): void {
  const advice = 'Compute parts of it as columns of their own';
  if (++progress.termDepth > MAX_TERM_DEPTH) {
    throw tooComplex(`An expression is nested more than ${MAX_TERM_DEPTH} levels deep`, advice);
  }
  if (++progress.terms > MAX_TERMS) {
    throw tooComplex(
      `The query has more than ${MAX_TERMS} terms, counting each use of a Column`,
      advice,
    );
  }
}

export function countOperator(progress: Progress, depth: number): void {
  if (depth > MAX_PLAN_DEPTH) {
    const what = `The query has more than ${MAX_PLAN_DEPTH} steps on top of each other`;
    throw tooComplex(what, 'Do more in each step, for instance with one withColumns()');
  }
  if (++progress.operators > MAX_OPERATORS) {
    const what = `The query has more than ${MAX_OPERATORS} steps, counting each use of a frame`;
    throw tooComplex(what, 'Write a part of it to a file, and read that');
  }
}
