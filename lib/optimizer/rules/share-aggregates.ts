import { isDeepStrictEqual } from 'node:util';
import type { Aggregate, Relation } from '../../plan/relation';
import { isRepeatable } from '../operators';
import { rewriteUp } from '../traversal';

/** Comparing each aggregate with every other is only worth it for so many. */
const MAX_COMPARED = 32;

/** Members of a plan's nodes that are data to be told apart by identity, and by value. */
const [HELD, PLAIN] = [
  ['batches', 'entry', 'source'],
  ['value', 'type', 'options', 'settings'],
];

type Members = Readonly<Record<string, unknown>>;

/** Whether two plans differ only in the ids and names of their columns, and in where they were written. */
function isSamePlan(plan: Relation, otherPlan: Relation): boolean {
  const [forward, backward] = [new Map<unknown, unknown>(), new Map<unknown, unknown>()];
  const pairs = (id: unknown, otherId: unknown): boolean => {
    if (forward.has(id) || backward.has(otherId)) return forward.get(id) === otherId;
    return (forward.set(id, otherId), backward.set(otherId, id), true);
  };
  const waiting = [[plan, otherPlan]] as unknown as Members[][];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [one, other] = next;
    const isColumn = one.kind === 'attribute';
    const matches = (key: string): boolean => {
      const [left, right] = [one[key], other[key]];
      if (key === 'origin' || (isColumn && key === 'name')) return true;
      if (isColumn && key === 'id') return pairs(left, right);
      if (PLAIN.includes(key)) return isDeepStrictEqual(left, right);
      const areNodes = [left, right].every((each) => typeof each === 'object' && each !== null);
      if (HELD.includes(key) || !areNodes) return left === right;
      return waiting.push([left, right] as Members[]) > 0;
    };
    if (!Object.keys({ ...one, ...other }).every(matches)) return false;
  }
  return true;
}

/** Marks the aggregates that a plan has more than once, as when it reads a view twice. */
export function shareAggregates(plan: Relation): Relation {
  const aggregates: Aggregate[] = [];
  rewriteUp(plan, (node) => (node.kind === 'aggregate' && aggregates.push(node), node));
  const marks: symbol[] = [];
  aggregates.slice(0, MAX_COMPARED).forEach((node, at) => {
    const first = aggregates.findIndex((each) => each === node || isSamePlan(each, node));
    if (first < at && isRepeatable(node)) marks[at] = marks[first] ??= Symbol();
  });
  if (marks.length === 0) return plan;
  // The aggregates are met in the same order again, but may have new inputs by then.
  let met = 0;
  return rewriteUp(plan, (node) => {
    const shared = node.kind === 'aggregate' && marks[met++];
    return shared ? { ...node, shared } : node;
  });
}
