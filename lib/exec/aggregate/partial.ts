// The first half of an aggregation: each thread groups its own run of rows.
import { sharedMemory } from '../../vector/memory';
import { selectRows } from '../../vector/select';
import type { Batch } from '../../vector/vector';
import { flow } from '../flow';
import { totalWork, type Pipeline } from '../pipeline';
import type { Control } from '../threads/control';
import { portableBatch } from '../threads/portable';
import { Aggregator, type Aggregation, type Partial } from './aggregator';
import { byPartition, chunksOf, groupLists } from './partitions';

/** A table that has grown past this is emptied, and its groups are left for the merge. */
const TABLE_BYTES = 1 << 29;

export interface AggregateJob {
  readonly part: Pipeline;
  readonly aggregation: Aggregation;
  /** Whether the part is all of the input, so that nothing has to be merged. */
  readonly isWhole: boolean;
}

/** The groups of one table: a few with their hashes, or many by partition. */
export type Flush =
  | { readonly few: Partial; readonly hashes: Int32Array }
  | { readonly partitions: readonly (readonly Partial[])[] };

export type Grouped = { readonly finished: Batch[] } | { readonly flushes: Flush[] };

function flush(aggregator: Aggregator): Flush {
  const lists = groupLists(aggregator);
  if (lists.length === 1) {
    return { few: aggregator.export(lists[0]), hashes: aggregator.hashesOf(lists[0]) };
  }
  const exportAll = (groups: Int32Array): Partial[] =>
    Array.from(chunksOf(aggregator, groups), (chunk) => aggregator.export(chunk));
  return { partitions: lists.map(exportAll) };
}

export function partitionsOf(flushed: Flush): readonly (readonly Partial[])[] {
  if ('partitions' in flushed) return flushed.partitions;
  const { batch, objects } = flushed.few;
  return byPartition(flushed.hashes).map((rows) => [
    {
      batch: selectRows(batch, rows.slice()),
      objects: objects.map((states) => Array.from(rows, (row) => states[row])),
    },
  ]);
}

export async function aggregatePart(job: AggregateJob, control: Control): Promise<Grouped> {
  const flushes: Flush[] = [];
  let aggregator = new Aggregator(job.aggregation, totalWork(job.part));
  try {
    for await (const batch of flow(job.part, control, { whole: true, transient: true })) {
      aggregator.update(batch);
      if (aggregator.usedBytes < TABLE_BYTES) continue;
      flushes.push(flush(aggregator));
      aggregator = new Aggregator(job.aggregation, totalWork(job.part));
    }
    if (!job.isWhole || flushes.length > 0) return { flushes: [...flushes, flush(aggregator)] };
    const chunks = groupLists(aggregator).flatMap((groups) => [...chunksOf(aggregator, groups)]);
    const finish = (chunk: Int32Array): Batch =>
      portableBatch([aggregator.finish(chunk, sharedMemory)], sharedMemory);
    return { finished: chunks.map(finish) };
  } finally {
    aggregator.release();
  }
}
