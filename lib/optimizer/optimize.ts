import type { Relation } from '../plan/relation';
import { aggregateEarly } from './joins/aggregate-early';
import { Estimator } from './joins/estimator';
import { orderJoins } from './joins/order-joins';
import { reduceAggregates } from './joins/reduce-aggregates';
import { lowerDistinctAggregates } from './lowering/distinct-aggregates';
import { expandOperator } from './lowering/expand-rewrites';
import { extractJoinKeys } from './lowering/join-keys';
import { lowerSubqueries } from './lowering/subqueries';
import { collapseProjects } from './rules/collapse-projects';
import { limitRanks } from './rules/limit-ranks';
import { mergeUnions } from './rules/merge-unions';
import { pruneColumns } from './rules/prune-columns';
import { pushFilters } from './rules/push-filters';
import { pushLimits } from './rules/push-limits';
import { removeSorts } from './rules/remove-sorts';
import { sharePlans } from './rules/share-plans';
import { shareSubexpressions } from './rules/share-subexpressions';
import { simplifyExpressions } from './rules/simplify-expressions';
import { containsOperator, rewriteUp } from './traversal';

export interface OptimizerOptions {
  /** When the query started, in microseconds since 1970. */
  readonly now: bigint;
  /** When false, the plan is only lowered to the operators that the executor knows. */
  readonly enabled: boolean;
}

function planJoins(plan: Relation, estimator: Estimator): Relation {
  if (!containsOperator(plan, ({ kind }) => kind === 'join')) return plan;
  const reduced = rewriteUp(plan, (node) => reduceAggregates(extractJoinKeys(node), estimator));
  return rewriteUp(orderJoins(reduced, estimator), (node) => aggregateEarly(node, estimator));
}

/** A plan with the same columns and rows, which the executor can run. */
export function optimize(analyzed: Relation, { now, enabled }: OptimizerOptions): Relation {
  let plan = rewriteUp(lowerSubqueries(analyzed), (node) => expandOperator(node, now));
  if (!enabled) return rewriteUp(plan, (node) => lowerDistinctAggregates(extractJoinKeys(node)));
  plan = rewriteUp(plan, (node) => simplifyExpressions(node, now));
  const estimator = new Estimator();
  plan = planJoins(pushFilters(plan, now), estimator);
  plan = rewriteUp(plan, (node) => lowerDistinctAggregates(removeSorts(pushLimits(node))));
  plan = pruneColumns(sharePlans(plan, estimator));
  plan = rewriteUp(plan, (node) => limitRanks(mergeUnions(collapseProjects(node))));
  return rewriteUp(plan, shareSubexpressions);
}
