import type { SortKey } from '../../plan/expression';
import type { Sort } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';
import type { SqlType } from '../../types/sql-type';
import { concatBatches } from '../../vector/concat';
import { sharedMemory } from '../../vector/memory';
import { selectRows } from '../../vector/select';
import { countRows, type Batch } from '../../vector/vector';
import { withKeys } from '../key-columns';
import { pipelineOf, totalWork, type Pipeline } from '../pipeline';
import type { Planner } from '../planner';
import type { Scheduler } from '../threads/scheduler';
import type { Bucket, DistributeJob } from './buckets';
import type { Order } from './key-words';
import { sortRows } from './sort-rows';
import type { TopJob } from './top';

// A bucket of this many batches is sorted within the cache.
const BUCKET_BATCHES = 6;
const MAX_BUCKETS = 1024;
const SAMPLES_PER_BUCKET = 16;
/** Up to this limit, keeping the best rows so far is quicker than sorting them all. */
const MAX_TOP = 1 << 17;

export function ordersOf(keys: readonly SortKey[], positions: readonly number[]): Order[] {
  return keys.map(({ descending, nullsFirst }, at) => ({
    column: positions[at],
    descending,
    nullsFirst,
  }));
}

function chooseSplitters(
  types: readonly SqlType[],
  batches: readonly Batch[],
  orders: readonly Order[],
  count: number,
): Batch {
  const stride = Math.max(1, countRows(batches) / (count * SAMPLES_PER_BUCKET));
  const samples = batches.map((batch) => {
    const length = Math.ceil(batch.length / stride);
    // Uneven steps, so that a pattern in the data does not make the sample all alike.
    const rowAt = (_: unknown, at: number): number =>
      (batch.length * (at + ((at * 0.618) % 1))) / length;
    return selectRows(batch, Int32Array.from({ length }, rowAt));
  });
  const sample = concatBatches(types, samples);
  const { rows } = sortRows(sample, orders);
  const chosen = Int32Array.from(
    { length: count - 1 },
    (_, at) => rows[Math.floor(((at + 1) * rows.length) / count)],
  );
  return concatBatches(types, [selectRows(sample, chosen)], sharedMemory);
}

/** The rows in buckets by ranges of `orders`. Rows that tie on them are in one bucket, in order. */
export async function distribute(
  pipeline: Pipeline,
  types: readonly SqlType[],
  orders: readonly Order[],
  scheduler: Scheduler,
): Promise<{ bucket: Bucket; work: number }[]> {
  const batches = await scheduler.collect(pipeline);
  const [input, rows] = [pipelineOf(batches), countRows(batches)];
  const work = totalWork(input);
  const wanted = Math.ceil(work / (BUCKET_BATCHES * scheduler.options.batchSize));
  const count = orders.length === 0 ? 1 : Math.min(wanted, MAX_BUCKETS, rows);
  let dealt = batches.map((batch) => ({
    batch,
    bounds: Int32Array.of(0, batch.length) as Int32Array,
  }));
  if (count > 1) {
    const splitters = chooseSplitters(types, batches, orders, count);
    const job = (part: Pipeline): DistributeJob => ({ part, splitters, orders });
    dealt = (await scheduler.divide('distribute', input, job)).flat();
  }
  return Array.from({ length: count }, (_, index) => {
    const size = dealt.reduce((total, { bounds }) => total + bounds[index + 1] - bounds[index], 0);
    return { bucket: { types, dealt, index }, work: size && (work * size) / rows };
  }).filter((each) => each.work > 0);
}

export async function planSort({ input, keys, limit }: Sort, planner: Planner): Promise<Pipeline> {
  const { scheduler } = planner;
  if (limit === 0) return [];
  const expressions = keys.map(({ expression }) => expression);
  const keyed = withKeys(await planner.plan(input), outputOf(input), expressions);
  const types = keyed.columns.map(({ type }) => type);
  const [orders, width] = [ordersOf(keys, keyed.positions), outputOf(input).length];
  let { pipeline } = keyed;
  if (limit !== undefined && limit <= MAX_TOP) {
    const job = (part: Pipeline): TopJob => ({ part, types, orders, limit });
    pipeline = pipelineOf(await scheduler.divide('top', pipeline, job, 1));
  }
  const sorted = (await distribute(pipeline, types, orders, scheduler)).map(({ bucket, work }) => ({
    source: { kind: 'bucket', bucket, orders, width } as const,
    steps: [],
    work,
  }));
  return limit === undefined ? sorted : planner.slice(sorted, 0, limit);
}
