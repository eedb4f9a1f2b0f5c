// Joins whose right side reads the columns of the left.
import { isDeterministic } from '../../functions/catalogue';
import { passThrough, type Expression } from '../../plan/expression';
import { attributesOf } from '../../plan/expression-walk';
import type { Join, Relation } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';
import { allOf, termsOf } from '../calls';
import { filtered, isOneRow, joined, widened } from '../operators';
import { idsOf, partition } from '../properties';
import { Correlation, sameValues } from './correlation';
import { joinAggregate, unnest } from './unnest';

/** `plan` under `conditions` gives the rows of the plan that they were lifted out of. */
interface Lifted {
  readonly plan: Relation;
  readonly conditions: readonly Expression[];
}

function liftConditions(node: Relation, outer: Correlation): Lifted {
  const split = (condition: Expression | undefined): Expression[][] =>
    partition(termsOf('and', condition), (each) => outer.isReadBy(each) && isDeterministic(each));
  switch (node.kind) {
    case 'filter': {
      const { plan, conditions } = liftConditions(node.input, outer);
      const [lifted, kept] = split(node.condition);
      return { plan: filtered(plan, kept), conditions: [...conditions, ...lifted] };
    }
    case 'project': {
      const { plan: input, conditions } = liftConditions(node.input, outer);
      const [read, given] = [idsOf(attributesOf(conditions)), idsOf(outputOf(node))];
      const missing = outputOf(input).filter(({ id }) => read.has(id) && !given.has(id));
      return {
        plan: { ...node, input, columns: [...node.columns, ...missing.map(passThrough)] },
        conditions,
      };
    }
    case 'sort':
      return liftConditions(node.input, outer);
    case 'join': {
      if (node.type === 'right' || node.type === 'full') break;
      const left = liftConditions(node.left, outer);
      if (node.type !== 'inner') return { ...left, plan: { ...node, left: left.plan } };
      const right = liftConditions(node.right, outer);
      const [lifted, kept] = split(node.condition);
      const plan = { ...node, left: left.plan, right: right.plan, condition: allOf(kept) };
      return { plan, conditions: [...left.conditions, ...right.conditions, ...lifted] };
    }
  }
  return { plan: node, conditions: [] };
}

function independent(right: Relation, outer: Correlation): Lifted {
  if (!outer.reaches(right)) return { plan: right, conditions: [] };
  const lifted = liftConditions(right, outer);
  if (!outer.reaches(lifted.plan)) return lifted;
  const unnested = unnest(right, outer);
  return { plan: unnested.plan, conditions: sameValues({ values: outer.columns }, unnested) };
}

/** The same join with a right side that stands alone. It may give more columns. */
export function decorrelate(join: Join): Join {
  const { plan, conditions } = independent(join.right, new Correlation(join.left, join.right));
  const condition = allOf([...conditions, ...termsOf('and', join.condition)]);
  return { ...join, lateral: false, right: plan, condition };
}

/** Each row of `left` with each row that `right` gives for it. It may give more columns. */
export function crossApply(left: Relation, right: Relation): Relation {
  if (isOneRow(right)) return left;
  const outer = new Correlation(left, right);
  const overOneRow = right.kind === 'project' && isOneRow(right.input);
  if (!outer.reaches(right) && !overOneRow) return joined('inner', left, right);
  switch (right.kind) {
    case 'project': {
      const input = crossApply(left, right.input);
      const given = idsOf(outputOf(input));
      return widened(
        input,
        right.columns.filter(({ attribute }) => !given.has(attribute.id)),
      );
    }
    case 'filter':
    case 'generate':
      return { ...right, input: crossApply(left, right.input) };
    case 'aggregate':
      if (right.keys.length === 0)
        return joinAggregate({ plan: left, values: outer.columns }, right, outer);
  }
  return decorrelate(joined('inner', left, right));
}
