// The first half of an aggregation: each thread groups its own run of rows.
import { sharedMemory } from '../../vector/memory';
import { splitBatch } from '../../vector/slice';
import { flow } from '../flow';
import { totalWork, type Pipeline } from '../pipeline';
import type { Piece } from '../spill/piece';
import type { Control } from '../threads/control';
import { Aggregator, type Aggregation } from './aggregator';
import { flush, type Flush } from './flush';
import { hasObjectStates, heapForStates, sizeOf, strainsHeap } from './gauge';
import { groupInPlace, stretchesOf } from './in-place';
import { chunksOf, groupsInOrder } from './partitions';

/** A table that has grown past this, or its thread's share, is emptied and left for the merge. */
const TABLE_BYTES = 1 << 29;
/** Growing or emptying a table of more groups would stall the calling thread. */
const INLINE_GROUPS = 1 << 18;
/** A table sizes its direct index by the rows it expects, at up to a quarter of this for each. */
const BYTES_PER_EXPECTED_ROW = 48;
const MAX_UNMEASURED_BATCHES = 8;

export interface AggregateJob {
  readonly part: Pipeline;
  readonly aggregation: Aggregation;
  /** Whether the part is all of the input, so that nothing has to be merged. */
  readonly isWhole: boolean;
}

export type Grouped = { readonly finished: Piece[] } | { readonly flushes: Flush[] };

/** An aggregator that knows when it should take no more rows. */
class BoundedTable {
  readonly aggregator: Aggregator;
  /** How many rows to take at once. */
  readonly stride: number;
  readonly #room: number;
  readonly #maxGroups: number;
  #rows = 0;
  /** After how many rows the states in JavaScript are next measured. */
  #due: number;

  constructor(
    { part, aggregation }: AggregateJob,
    private readonly control: Control,
  ) {
    const { budget, batchSize, onCallingThread } = control;
    this.#room = Math.min(budget.share, TABLE_BYTES);
    this.#maxGroups = onCallingThread ? INLINE_GROUPS : Infinity;
    const expected = Math.min(
      totalWork(part),
      this.#room / BYTES_PER_EXPECTED_ROW,
      this.#maxGroups,
    );
    this.aggregator = new Aggregator(aggregation, expected);
    const hasObjects = hasObjectStates(aggregation);
    const fitting = 64 * Math.ceil(budget.partBytes / this.aggregator.table.recordBytes / 64);
    this.stride = Math.min(hasObjects ? batchSize : Infinity, fitting);
    this.#due = hasObjects ? 1 : Infinity;
  }

  /** Is asked before each run of rows. */
  hasRoomFor(rows: number): boolean {
    const taken = this.#rows;
    this.#rows += rows;
    if (taken === 0) return true;
    const { isFutile, usedBytes, table } = this.aggregator;
    if (isFutile || usedBytes >= this.#room || table.size >= this.#maxGroups) return false;
    if (taken < this.#due) return true;
    const size = sizeOf(this.aggregator);
    const fullness = Math.max((size.heap + size.outside) / this.#room, size.heap / heapForStates());
    const longest = Math.max(
      MAX_UNMEASURED_BATCHES * this.control.batchSize,
      this.aggregator.table.size / 4,
    );
    this.#due = taken + Math.min((taken * (1 / fullness - 1)) / 2, longest);
    return fullness < 1 && !strainsHeap(size);
  }
}

async function finish(aggregator: Aggregator, control: Control): Promise<Piece[]> {
  const pieces: Piece[] = [];
  for (const chunk of chunksOf(aggregator, groupsInOrder(aggregator))) {
    pieces.push(await control.store.keep([aggregator.finish(chunk, sharedMemory)]));
    await control.pause();
  }
  return pieces;
}

async function groupCopies(job: AggregateJob, control: Control): Promise<Grouped> {
  const flushes: Flush[] = [];
  let table: BoundedTable | undefined = new BoundedTable(job, control);
  try {
    for await (const large of flow(job.part, control, { whole: true, transient: true })) {
      for (const batch of splitBatch(large, table.stride)) {
        while (!table.hasRoomFor(batch.length)) {
          flushes.push(await flush(table.aggregator, control));
          table.aggregator.release();
          table = undefined; // An arena must not be released twice, should the next line fail.
          table = new BoundedTable(job, control);
        }
        table.aggregator.update(batch);
        if (batch.length < large.length) await control.pause();
      }
    }
    if (job.isWhole && flushes.length === 0)
      return { finished: await finish(table.aggregator, control) };
    return { flushes: [...flushes, await flush(table.aggregator, control)] };
  } finally {
    table?.aggregator.release();
  }
}

export async function aggregatePart(job: AggregateJob, control: Control): Promise<Grouped> {
  const { aggregation } = job;
  const stretches = stretchesOf(job.part, aggregation, control.batchSize);
  if (!stretches.some(({ home }) => home)) return groupCopies(job, control);
  const flushes: Flush[] = [];
  for (const [at, stretch] of stretches.entries()) {
    const inPlace = await groupInPlace(stretch, aggregation, control);
    if (inPlace) {
      flushes.push(inPlace);
      continue;
    }
    // Groups that were too many for one home's arena would be for the next.
    const part = (stretch.home ? stretches.slice(at) : [stretch]).flatMap((each) => each.part);
    const copied = await groupCopies({ part, aggregation, isWhole: false }, control);
    if ('flushes' in copied) flushes.push(...copied.flushes);
    if (stretch.home) break;
  }
  return { flushes };
}
