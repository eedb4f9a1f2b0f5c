// Divides the input of a sort or a window into buckets, by ranges of its keys.
import type { SqlType } from '../../types/sql-type';
import { concatBatches } from '../../vector/concat';
import { MAX_VECTOR_BYTES, sharedMemory } from '../../vector/memory';
import { selectRows } from '../../vector/select';
import { countRows, type Batch } from '../../vector/vector';
import { pipelineOf, workOfPieces, type Pipeline } from '../pipeline';
import { settle, tryHold } from '../spill/budget';
import { bytesInMemory, isInMemory, load, totalBytes, type Piece } from '../spill/piece';
import type { Scheduler } from '../threads/scheduler';
import { spreadRows, type Bucket, type Dealt, type DistributeJob } from './buckets';
import type { Order } from './key-words';
import { sortRows } from './sort-rows';
import { divideByRange } from './spilled';

// A bucket of this many batches is sorted within the cache.
const BUCKET_BATCHES = 6;
const MAX_BUCKETS = 1024;
const SAMPLES_PER_BUCKET = 16;

export interface Distribution {
  readonly types: readonly SqlType[];
  readonly orders: readonly Order[];
  /** What the query held before the input was planned. */
  readonly heldBefore: number;
  /** Makes buckets of rows that all tie, and may be too many for one. */
  readonly divideTied: (pieces: readonly Piece[]) => (readonly Piece[])[];
}

export interface SizedBucket {
  readonly bucket: Bucket;
  readonly work: number;
}

function chooseSplitters(
  types: readonly SqlType[],
  batches: readonly Batch[],
  orders: readonly Order[],
  count: number,
): Batch {
  const stride = Math.max(1, countRows(batches) / (count * SAMPLES_PER_BUCKET));
  const samples = batches.map((batch) => spreadRows(batch, Math.ceil(batch.length / stride)));
  const sample = concatBatches(types, samples);
  const { rows } = sortRows(sample, orders);
  const chosen = Int32Array.from(
    { length: count - 1 },
    (_, at) => rows[Math.floor(((at + 1) * rows.length) / count)],
  );
  return concatBatches(types, [selectRows(sample, chosen)], sharedMemory);
}

/** Gives nothing if one bucket comes out too large to sort. */
async function dealInMemory(
  pieces: readonly Piece[],
  { types, orders }: Distribution,
  scheduler: Scheduler,
): Promise<SizedBucket[] | undefined> {
  const batches = pieces.map(load);
  const [work, rows] = [workOfPieces(pieces), countRows(pieces)];
  const wanted = Math.ceil(work / (BUCKET_BATCHES * scheduler.batchSize));
  const count = orders.length === 0 ? 1 : Math.min(wanted, MAX_BUCKETS, rows);
  let dealt = batches.map((batch): Dealt => ({ batch, bounds: Int32Array.of(0, batch.length) }));
  if (count > 1) {
    const splitters = chooseSplitters(types, batches, orders, count);
    const job = (part: Pipeline): DistributeJob => ({ part, splitters, orders });
    dealt = (await scheduler.divide('distribute', pipelineOf(batches), job)).flat();
  }
  const buckets = Array.from({ length: count }, (_, index) => {
    const size = dealt.reduce((total, { bounds }) => total + bounds[index + 1] - bounds[index], 0);
    return { bucket: { types, dealt, index }, work: size && (work * size) / rows };
  }).filter((each) => each.work > 0);
  const largest = Math.max(...buckets.map((each) => each.work / work)) * totalBytes(pieces);
  return count > 1 && largest > MAX_VECTOR_BYTES / 2 ? undefined : buckets;
}

/** The rows in buckets by ranges of `orders`. Rows that tie on them stay in order. */
export async function distribute(
  pipeline: Pipeline,
  distribution: Distribution,
  scheduler: Scheduler,
): Promise<SizedBucket[]> {
  const [{ types, orders, heldBefore, divideTied }, { budget }] = [distribution, scheduler];
  const input = await scheduler.collect(pipeline);
  settle(budget, heldBefore + bytesInMemory(input));
  const hasRoom = input.every(isInMemory) && tryHold(budget, totalBytes(input));
  const dealt = hasRoom && (await dealInMemory(input, distribution, scheduler));
  if (dealt) return (settle(budget, heldBefore + totalBytes(input)), dealt);
  const ranges = await divideByRange(input, orders, scheduler);
  const buckets = ranges.flatMap(({ pieces, isTied }) => (isTied ? divideTied(pieces) : [pieces]));
  settle(budget, heldBefore + bytesInMemory(buckets.flat()));
  return buckets.map((pieces) => ({ bucket: { types, pieces }, work: workOfPieces(pieces) }));
}
