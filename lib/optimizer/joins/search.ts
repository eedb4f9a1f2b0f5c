// The search for the cheapest order of a graph's joins.
import type { InputSet } from './graph';
import type { GraphSizes } from './graph-sizes';

/** One input, or the join of two `sides`. */
export interface Order {
  readonly inputs: InputSet;
  readonly rows: number;
  readonly cost: number;
  readonly neighbours: InputSet;
  /** Set on the right side of a semi or anti join, which cannot stand alone. */
  readonly needs?: InputSet;
  readonly sides?: readonly [Order, Order];
}

/** Every order of this many inputs is tried. More are first paired off greedily. */
const MAX_EXHAUSTIVE = 9;
/** What putting a row in a hash table costs, against one lookup in a table that fits the cache. */
const BUILD_COST = 4;
const CACHED_ROWS = 100_000;
/** Estimates err on the low side, which hurts most in a join without keys. */
const PRODUCT_PENALTY = 10;

function combine(left: Order, right: Order, sizes: GraphSizes): Order | undefined {
  if (left.needs !== undefined)
    return right.needs === undefined ? combine(right, left, sizes) : undefined;
  if (right.needs !== undefined && (right.needs & left.inputs) !== right.needs) return undefined;
  const inputs = left.inputs | right.inputs;
  const rows = sizes.rows(inputs);
  const [built, probed] = [Math.min(left.rows, right.rows), Math.max(left.rows, right.rows)];
  const keyed = right.needs !== undefined || (left.neighbours & right.inputs) !== 0;
  const lookUp = 1 + built / (built + CACHED_ROWS);
  const work = keyed ? built * BUILD_COST + probed * lookUp : built * probed * PRODUCT_PENALTY;
  const cost = left.cost + right.cost + work + rows;
  return {
    inputs,
    rows,
    cost,
    neighbours: left.neighbours | right.neighbours,
    sides: [left, right],
  };
}

/** Joins the pair that adds the least work. */
function greedyStep(orders: readonly Order[], sizes: GraphSizes): Order[] {
  let best: { order: Order; work: number } | undefined;
  orders.forEach((left, index) => {
    for (const right of orders.slice(index + 1)) {
      const order = combine(left, right, sizes);
      const work = order ? order.cost - left.cost - right.cost : Infinity;
      if (order && !(best && best.work <= work)) best = { order, work };
    }
  });
  const { order } = best as { order: Order };
  return [order, ...orders.filter((each) => !(each.inputs & order.inputs))];
}

export function cheapestOrder(sizes: GraphSizes): Order {
  let orders = sizes.own.map((rows, index): Order => ({
    inputs: 1 << index,
    rows,
    cost: 0,
    neighbours: sizes.neighbours[index],
    needs: sizes.needs[index],
  }));
  while (orders.length > MAX_EXHAUSTIVE) orders = greedyStep(orders, sizes);
  const best = new Array<Order | undefined>(1 << orders.length).fill(undefined);
  orders.forEach((order, index) => (best[1 << index] = order));
  for (let set = 1; set < best.length; set++) {
    // Each split is met once, with the part that holds the highest member on the right.
    for (let part = (set - 1) & set; part > (set ^ part); part = (part - 1) & set) {
      const [left, right, known] = [best[set ^ part], best[part], best[set]];
      if (!left || !right || (known && known.cost <= left.cost + right.cost)) continue;
      const order = combine(left, right, sizes);
      if (order && !(known && known.cost <= order.cost)) best[set] = order;
    }
  }
  return best[best.length - 1] as Order;
}
