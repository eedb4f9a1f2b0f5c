import type { Expression } from '../../plan/expression';
import { mapChildren } from '../../plan/expression-walk';
import type { Relation } from '../../plan/relation';
import { mapExpressions } from '../../plan/relation-walk';

import { isTrivial } from '../properties';
import { foldConstant, isFoldable } from './fold-constants';
import { propagateNulls } from './propagate-nulls';
import { simplifyLogic } from './simplify-logic';
import { unwrapCasts } from './unwrap-casts';

const CALL_RULES = [propagateNulls, simplifyLogic, unwrapCasts];

export function simplify(expression: Expression, now: bigint): Expression {
  if (isTrivial(expression)) return expression;
  // A rewrite may use its argument twice. Such a node is simplified once, and stays shared.
  const done = new Map<Expression, Expression>();
  const fold = (node: Expression): Expression | undefined =>
    node.kind === 'call' && isFoldable(node) ? foldConstant(node, now) : undefined;
  const inwards = (node: Expression): Expression =>
    CALL_RULES.reduce(
      (result, rule) => (result.kind === 'call' ? rule(result) : result),
      mapChildren(node, visit),
    );
  const visit = (node: Expression): Expression => {
    if (isTrivial(node)) return node;
    const result = done.get(node) ?? fold(node) ?? inwards(node);
    done.set(node, result);
    return result;
  };
  return visit(expression);
}

export function simplifyExpressions(node: Relation, now: bigint): Relation {
  return node.kind === 'values'
    ? node
    : mapExpressions(node, (expression) => simplify(expression, now));
}
