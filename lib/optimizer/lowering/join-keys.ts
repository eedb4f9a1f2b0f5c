import { isDeterministic } from '../../functions/catalogue';
import type { Expression } from '../../plan/expression';
import type { Join, JoinKey, Relation } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';
import { allOf, isCall, termsOf } from '../calls';
import { idsOf, readsAny, readsOnly, type Ids } from '../properties';

function asKey(condition: Expression, leftIds: Ids, rightIds: Ids): JoinKey | undefined {
  if (!isCall(condition, '=', '<=>') || !isDeterministic(condition)) return undefined;
  const [left, right] = [leftIds, rightIds].map((ids) =>
    condition.args.find((arg) => readsAny(arg, ids) && readsOnly(arg, ids)),
  );
  return left && right && { left, right, nulls: condition.name === '=' ? 'never' : 'equal' };
}

export function withKeys(node: Join): Join {
  const [leftIds, rightIds] = [idsOf(outputOf(node.left)), idsOf(outputOf(node.right))];
  const keys = [...node.keys];
  const rest = termsOf('and', node.condition).filter((condition) => {
    const key = asKey(condition, leftIds, rightIds);
    if (key) keys.push(key);
    return !key;
  });
  return keys.length > node.keys.length ? { ...node, keys, condition: allOf(rest) } : node;
}

/** Makes the equalities between the two sides of a join its keys. */
export function extractJoinKeys(node: Relation): Relation {
  return node.kind === 'join' && node.condition ? withKeys(node) : node;
}
