import type { SortKey } from '../../plan/expression';
import type { Sort } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';
import { withKeys } from '../key-columns';
import { slice } from '../limits';
import { pipelineOfPieces, type Pipeline } from '../pipeline';
import type { Planner } from '../planner';
import { heldBytes } from '../spill/budget';
import type { Scheduler } from '../threads/scheduler';
import { distribute, type Distribution } from './distribute';
import type { Order } from './key-words';
import type { TopJob } from './top';

/** Up to this limit, keeping the best rows so far is quicker than sorting them all. */
const MAX_TOP = 1 << 17;

export function ordersOf(keys: readonly SortKey[], positions: readonly number[]): Order[] {
  return keys.map(({ descending, nullsFirst }, at) => ({
    column: positions[at],
    descending,
    nullsFirst,
  }));
}

/** The first `width` columns of the rows, in order. */
export async function sortPipeline(
  pipeline: Pipeline,
  sorting: Omit<Distribution, 'divideTied'>,
  width: number,
  scheduler: Scheduler,
): Promise<Pipeline> {
  // Rows that tie are in order already.
  const divideTied: Distribution['divideTied'] = (pieces) => pieces.map((piece) => [piece]);
  const buckets = await distribute(pipeline, { ...sorting, divideTied }, scheduler);
  return buckets.map(({ bucket, work }) => ({
    source: { kind: 'bucket', bucket, orders: sorting.orders, width },
    steps: [],
    work,
  }));
}

export async function planSort({ input, keys, limit }: Sort, planner: Planner): Promise<Pipeline> {
  const { scheduler } = planner;
  if (limit === 0) return [];
  const expressions = keys.map(({ expression }) => expression);
  const heldBefore = heldBytes(scheduler.budget);
  const keyed = withKeys(await planner.plan(input), outputOf(input), expressions);
  const types = keyed.columns.map(({ type }) => type);
  const [orders, width] = [ordersOf(keys, keyed.positions), outputOf(input).length];
  let { pipeline } = keyed;
  if (limit !== undefined && limit <= MAX_TOP) {
    const job = (part: Pipeline): TopJob => ({ part, types, orders, limit });
    pipeline = pipelineOfPieces((await scheduler.divide('top', pipeline, job, 1)).flat());
  }
  const sorted = await sortPipeline(pipeline, { types, orders, heldBefore }, width, scheduler);
  return limit === undefined ? sorted : slice(sorted, 0, limit, planner);
}
