import type { Expression } from '../../plan/expression';
import { containsNode, fingerprint, replaceDown } from '../../plan/expression-walk';
import { typeName } from '../../types/sql-type';

/** Larger expressions are not worth the memory that remembering them takes. */
const MAX_NODES = 64;
const MAX_LENGTH = 1 << 13;

/**
 * A text that is the same for lists of expressions that compile to the same code with the same
 * literals, whichever query they are from. Nothing if they are large.
 */
export function identityOf(...lists: readonly (readonly Expression[])[]): string | undefined {
  let budget = MAX_NODES;
  if (lists.flat().some((each) => containsNode(each, () => --budget < 0))) return undefined;
  const [positions, notes] = [new Map<number, number>(), new Set<unknown>()];
  const byPosition = (node: Expression): Expression | undefined => {
    if ('settings' in node) notes.add(node.settings.conf);
    if (node.kind !== 'attribute') return undefined;
    if (!positions.has(node.id)) positions.set(node.id, positions.size);
    notes.add(`${positions.get(node.id)} ${typeName(node.type)}`);
    return { ...node, id: positions.get(node.id) as number };
  };
  const texts = lists.map((list) => list.map((each) => fingerprint(replaceDown(each, byPosition))));
  const identity = JSON.stringify([texts, ...notes]);
  return identity.length <= MAX_LENGTH ? identity : undefined;
}
