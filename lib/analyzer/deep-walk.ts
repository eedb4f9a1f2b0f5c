// Walks that go on into the plans of subqueries, where outer columns are used.
import type { Attribute, Expression } from '../plan/expression';
import { mapChildren, withChanges } from '../plan/expression-walk';
import type { Relation } from '../plan/relation';
import { mapExpressions, mapInputs } from '../plan/relation-walk';

type Replacement = (attribute: Attribute) => Expression;

function replaceInPlan(plan: Relation, replace: Replacement): Relation {
  const own = mapExpressions(plan, (expression) => replaceAttributes(expression, replace));
  return mapInputs(own, (input) => replaceInPlan(input, replace));
}

/** Visits operators from the top down, which is the order that Spark lists outer columns in. */
export function replaceAttributes(node: Expression, replace: Replacement): Expression {
  if (node.kind === 'attribute') return replace(node);
  const replaced = mapChildren(node, (child) => replaceAttributes(child, replace));
  if (replaced.kind !== 'subquery') return replaced;
  return withChanges(replaced, { plan: replaceInPlan(replaced.plan, replace) });
}

/** Every use of an attribute, with repeats. */
export function attributesUsed(expressions: readonly Expression[]): Attribute[] {
  const used: Attribute[] = [];
  for (const each of expressions) replaceAttributes(each, (found) => (used.push(found), found));
  return used;
}
