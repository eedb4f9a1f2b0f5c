import { isDeepStrictEqual } from 'node:util';
import type { Relation } from '../../plan/relation';
import { inputsOf } from '../../plan/relation-walk';
import type { Estimator } from '../joins/estimator';
import { FEW_ROWS } from '../joins/order-joins';
import { isRepeatable } from '../operators';
import { containsOperator, rewriteUp } from '../traversal';

/** Comparing each operator with every other is only worth it for so many. */
const MAX_COMPARED = 64;
/** The rows of a join or a filter are worth keeping if there are this many scanned for each. */
const SCANNED_PER_KEPT = 8;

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

function dropsRows({ kind }: Relation): boolean {
  return kind === 'aggregate' || kind === 'join' || kind === 'filter';
}

function isWorthKeeping(node: Relation, estimator: Estimator): boolean {
  if (!isRepeatable(node)) return false;
  if (node.kind === 'aggregate') return true;
  const scanned = estimator.scanned(node);
  return scanned >= FEW_ROWS && SCANNED_PER_KEPT * estimator.rows(node) <= scanned;
}

/** Marks the parts that a plan has more than once, as when it reads a view twice. None is in another. */
export function sharePlans(plan: Relation, estimator: Estimator): Relation {
  const met: Relation[] = [];
  const sizes = new Map<Relation, number>();
  rewriteUp(plan, (node) => {
    sizes.set(
      node,
      inputsOf(node).reduce((size, input) => size + (sizes.get(input) ?? 0), 1),
    );
    if (dropsRows(node)) met.push(node);
    return node;
  });
  const compared = met.slice(0, MAX_COMPARED);
  const marks: symbol[] = [];
  const marked: Relation[] = [];
  const isFree = (node: Relation): boolean =>
    !marked.some(
      (other) =>
        containsOperator(other, (each) => each === node) ||
        containsOperator(node, (each) => each === other),
    );
  for (const node of compared.toReversed()) {
    const copies = compared.filter(
      (each) => sizes.get(each) === sizes.get(node) && (each === node || isSamePlan(each, node)),
    );
    const free = copies.length > 1 ? copies.filter(isFree) : [];
    if (free.length < 2 || !isWorthKeeping(node, estimator)) continue;
    const mark = Symbol();
    compared.forEach((each, at) => free.includes(each) && (marks[at] = mark));
    marked.push(...free);
  }
  if (marked.length === 0) return plan;
  // The operators are met in the same order again, but may have new inputs by then.
  let next = 0;
  return rewriteUp(plan, (node) => {
    const mark = dropsRows(node) && marks[next++];
    return mark ? { kind: 'shared', input: node, mark } : node;
  });
}
