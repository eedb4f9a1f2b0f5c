import type { Relation } from '../plan/relation';
import { lowerDistinctAggregates } from './lowering/distinct-aggregates';
import { expandOperator } from './lowering/expand-rewrites';
import { extractJoinKeys } from './lowering/join-keys';
import { lowerSubqueries } from './lowering/subqueries';
import { rewriteUp } from './traversal';

export interface OptimizerOptions {
  /** When the query started, in microseconds since 1970. */
  readonly now: bigint;
  /** When false, the plan is only lowered to the operators that the executor knows. */
  readonly enabled: boolean;
}

/** A plan with the same columns and rows, which the executor can run. */
export function optimize(analyzed: Relation, { now }: OptimizerOptions): Relation {
  const plan = rewriteUp(lowerSubqueries(analyzed), (node) => expandOperator(node, now));
  return rewriteUp(rewriteUp(plan, lowerDistinctAggregates), extractJoinKeys);
}
