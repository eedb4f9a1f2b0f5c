import type { Origin } from '../../errors/origin';
import type { Expression } from '../../plan/expression';
import { containsNode, fingerprint, replaceDown } from '../../plan/expression-walk';
import { typeName } from '../../types/sql-type';

/** Larger expressions are not worth the memory that remembering them takes. */
const MAX_NODES = 128;
const MAX_LENGTH = 1 << 13;

/** What lets a kernel of one query use the code that was written for another. */
export interface Identity {
  /** Is the same for expressions that compile to the same code with the same literals. */
  readonly text: string;
  /** Where the calls came from. Under equal texts, the origins at one position correspond. */
  readonly origins: readonly Origin[];
}

/** `facts` are all else that the code depends on. Large expressions have no identity. */
export function identityOf(
  lists: readonly (readonly Expression[])[],
  ...facts: readonly (string | number | boolean)[]
): Identity | undefined {
  let budget = MAX_NODES;
  if (lists.flat().some((each) => containsNode(each, () => --budget < 0))) return undefined;
  const [positions, notes] = [new Map<number, number>(), new Set<unknown>()];
  const [origins, places] = [[] as Origin[], [] as number[]];
  const byPosition = (node: Expression): Expression | undefined => {
    if ('settings' in node) {
      notes.add(node.settings.conf);
      if (node.origin && !origins.includes(node.origin)) origins.push(node.origin);
      places.push(origins.indexOf(node.origin as Origin));
    }
    if (node.kind !== 'attribute') return undefined;
    if (!positions.has(node.id)) positions.set(node.id, positions.size);
    notes.add(`${positions.get(node.id)} ${node.name} ${typeName(node.type)} ${node.nullable}`);
    return { ...node, id: positions.get(node.id) as number };
  };
  const texts = lists.map((list) => list.map((each) => fingerprint(replaceDown(each, byPosition))));
  const text = JSON.stringify([texts, facts, places, ...notes]);
  return text.length <= MAX_LENGTH ? { text, origins } : undefined;
}
