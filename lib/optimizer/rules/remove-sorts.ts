import { isDeterministic } from '../../functions/catalogue';
import type { Relation } from '../../plan/relation';
import { expressionsOf } from '../../plan/relation-walk';

const ORDER_BLIND = ['count', 'min', 'max'];

function unsorted(node: Relation): Relation {
  if (node.kind === 'sort' && node.limit === undefined) return node.input;
  const overSort =
    node.kind === 'project' &&
    node.input.kind === 'sort' &&
    expressionsOf(node).every(isDeterministic);
  return overSort ? { ...node, input: unsorted(node.input) } : node;
}

/** Drops a sort whose order cannot show in the result, as under `df.orderBy(…).count()`. */
export function removeSorts(node: Relation): Relation {
  if (node.kind !== 'aggregate' || node.keys.length > 0) return node;
  const blind = node.aggregates.every(
    ({ expression }) => ORDER_BLIND.includes(expression.name) && isDeterministic(expression),
  );
  return blind ? { ...node, input: unsorted(node.input) } : node;
}
