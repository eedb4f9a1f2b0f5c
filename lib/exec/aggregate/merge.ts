// The second half of an aggregation: what the threads found for one partition is merged, in order.
// A partition that outgrows its thread's share is divided by another hash, and merged part by part.
import { checkFits, heapExhausted } from '../../vector/memory-limit';
import { partitionRows } from '../../vector/partition';
import { countRows, type Batch } from '../../vector/vector';
import { hashClassifier } from '../spill/hashing';
import type { Control } from '../threads/control';
import { Aggregator, type Aggregation } from './aggregator';
import { loadPartial, selectGroups, spillPartial, type StoredPartial } from './flush';
import { hasObjectStates, sizeOf, strainsHeap } from './gauge';
import { chunksOf, groupsInOrder } from './partitions';

export interface MergeSource {
  readonly kind: 'merge';
  readonly aggregation: Aggregation;
  readonly partials: readonly StoredPartial[];
}

/** An empty table takes a good part of the first, and Wasm memory ends at twice the second. */
const [MIN_ROOM, MAX_ROOM] = [1 << 21, 1 << 30];
const PARTS = 16;
/** Groups that are still together at this depth have keys that no hash tells apart. */
const MAX_DEPTH = 16;
/** States that were packed into fewer bytes than this are too small to be worth measuring. */
const MEASURED_BYTES = 1 << 17;
const [WHAT, ADVICE] = ['One group of an aggregation', 'Group by more keys, collect fewer values'];

/** Tells whether all the partials were merged, or the table got too large first. */
async function mergeAll(
  aggregator: Aggregator,
  { aggregation, partials }: MergeSource,
  control: Control,
  depth: number,
): Promise<boolean> {
  const { share, limit } = control.budget;
  const room = Math.min(Math.max(share, MIN_ROOM), MAX_ROOM);
  const hasObjects = hasObjectStates(aggregation);
  let merged = 0;
  for (const [index, partial] of partials.entries()) {
    aggregator.merge(loadPartial(partial));
    await control.pause();
    const isMeasured = hasObjects && (merged += partial.bytes) > MEASURED_BYTES;
    const size = isMeasured ? sizeOf(aggregator) : { heap: 0, outside: aggregator.usedBytes };
    const [bytes, isStrained] = [size.heap + size.outside, isMeasured && strainsHeap(size)];
    if (bytes <= room && !isStrained) continue;
    if (aggregator.table.size > 1 && depth < MAX_DEPTH) {
      if (isStrained || index + 1 < partials.length) return false;
      continue;
    }
    checkFits(bytes - MIN_ROOM, limit, WHAT, ADVICE);
    if (isStrained) throw heapExhausted(WHAT, ADVICE);
  }
  return true;
}

async function divide(
  { aggregation, partials }: MergeSource,
  control: Control,
  depth: number,
): Promise<StoredPartial[][]> {
  const keys = aggregation.keys.map(({ type }, column) => ({ type, column, nullSafe: true }));
  const partsOf = hashClassifier({ keys, count: PARTS, depth });
  const parts = Array.from({ length: PARTS }, (): StoredPartial[] => []);
  for (const stored of partials) {
    const partial = loadPartial(stored);
    const { rows, bounds } = partitionRows(partsOf(partial.batch), PARTS);
    for (const [at, part] of parts.entries()) {
      const groups = rows.subarray(bounds[at], bounds[at + 1]);
      if (groups.length > 0) part.push(await spillPartial(selectGroups(partial, groups), control));
      await control.pause();
    }
  }
  return parts.filter((part) => part.length > 0);
}

/** Gives the results, or none and false if the groups are too many. */
async function* mergeAtOnce(
  source: MergeSource,
  control: Control,
  depth: number,
): AsyncGenerator<Batch, boolean> {
  const expected = Math.min(countRows(source.partials), control.budget.partBytes / 16);
  const aggregator = new Aggregator(source.aggregation, expected);
  try {
    if (!(await mergeAll(aggregator, source, control, depth))) return false;
    for (const chunk of chunksOf(aggregator, groupsInOrder(aggregator)))
      yield aggregator.finish(chunk);
    return true;
  } finally {
    aggregator.release();
  }
}

export async function* mergeGroups(
  source: MergeSource,
  control: Control,
  depth = 0,
): AsyncGenerator<Batch> {
  if (yield* mergeAtOnce(source, control, depth)) return;
  for (const partials of await divide(source, control, depth)) {
    yield* mergeGroups({ ...source, partials }, control, depth + 1);
  }
}
