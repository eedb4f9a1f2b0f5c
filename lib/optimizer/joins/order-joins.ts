import type { Expression } from '../../plan/expression';
import type { Join, Relation } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';
import { test } from '../calls';
import { withKeys } from '../lowering/join-keys';
import { filtered, joined, narrowed } from '../operators';
import { descend, overInputs, type Descent } from '../traversal';
import { productOf } from './assumptions';
import type { Estimator } from './estimator';
import { firstIn, isReorderable, JoinGraph, type InputSet } from './graph';
import { GraphSizes } from './graph-sizes';
import { cheapestOrder, type Order } from './search';

/** Joins of fewer rows take less time than ordering them, and so keep the order that Spark gives. */
export const FEW_ROWS = 2000;
const FEW_PAIRS = 100_000;

/** Holding the left side needs one more pass over it, so it must be clearly the smaller. */
function withBuildSide(join: Join, leftRows: number, rightRows: number): Join {
  return leftRows * 2 < rightRows ? { ...join, build: 'left' } : join;
}

/** The conditions that can be tested once `left` and `right` are joined, and not before. */
function conditionsBetween(graph: JoinGraph, left: InputSet, right: InputSet): Expression[] {
  const keys = graph.classes.flatMap((members) => {
    const [one, other] = [left, right].map((side) => members.find(({ inputs }) => inputs & side));
    return one && other ? [test('=', one.expression, other.expression)] : [];
  });
  const within = (inputs: InputSet, side: InputSet): boolean => (inputs & side) === inputs;
  const others = graph.conditions.filter(
    ({ inputs }) => within(inputs, left | right) && !within(inputs, left) && !within(inputs, right),
  );
  return [...keys, ...others.map(({ expression }) => expression)];
}

/** The conditions on one input alone, such as `a.x = a.y` where both equal `b.z`. */
function conditionsOn(graph: JoinGraph, input: InputSet): Expression[] {
  const equalities = graph.classes.flatMap((members) => {
    const [first, ...rest] = members.filter(({ inputs }) => inputs === input);
    return rest.map(({ expression }) => test('=', first.expression, expression));
  });
  const own = graph.conditions.filter(({ inputs }) => (inputs || 1) === input);
  return [...equalities, ...own.map(({ expression }) => expression)];
}

function assemble(order: Order, graph: JoinGraph, plans: readonly Relation[]): Relation {
  if (!order.sides)
    return filtered(plans[firstIn(order.inputs)], conditionsOn(graph, order.inputs));
  const [one, other] = order.sides;
  const filter = other.needs === undefined ? undefined : graph.inputs[firstIn(other.inputs)].filter;
  const sides = filter || one.rows >= other.rows ? [one, other] : [other, one];
  const [left, right] = sides.map((side) => assemble(side, graph, plans));
  if (filter) return withBuildSide({ ...filter, left, right }, one.rows, other.rows);
  return withKeys(joined('inner', left, right, conditionsBetween(graph, one.inputs, other.inputs)));
}

function* reorder(node: Relation, estimator: Estimator): Descent {
  const inputs = (): Descent => overInputs(node, (input) => reorder(input, estimator));
  if (node.kind !== 'join') return yield* inputs();
  const small = estimator.scanned(node) < FEW_ROWS;
  if (!isReorderable(node)) {
    const join = (yield* inputs()) as Join;
    return small
      ? join
      : withBuildSide(join, estimator.rows(node.left), estimator.rows(node.right));
  }
  const graph = new JoinGraph(node);
  const pairs = productOf(graph.inputs.map(({ plan }) => estimator.scanned(plan)));
  if (small && !(graph.hasProduct && pairs > FEW_PAIRS)) return yield* inputs();
  const order = cheapestOrder(new GraphSizes(graph, estimator));
  const plans: Relation[] = [];
  for (const { plan } of graph.inputs) plans.push(yield reorder(plan, estimator));
  return narrowed(assemble(order, graph, plans), outputOf(node));
}

/** Orders joins by their estimated cost, and has each hold its smaller side. */
export function orderJoins(plan: Relation, estimator: Estimator): Relation {
  return descend(reorder(plan, estimator));
}
