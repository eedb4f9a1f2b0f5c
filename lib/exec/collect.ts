import { sharedMemory } from '../vector/memory';
import { sliceBatch } from '../vector/slice';
import type { Batch } from '../vector/vector';
import { flow } from './flow';
import { workOf, type Pipeline } from './pipeline';
import type { Control } from './threads/control';
import { ownedMemory, portableBatch } from './threads/portable';

const BATCHES_PER_RESULT = 16;

/** Joins small batches into ones of about `work`. */
export async function* coalesce(
  batches: AsyncIterable<Batch>,
  work: number,
): AsyncGenerator<Batch[]> {
  let group: Batch[] = [];
  let room = work;
  for await (const batch of batches) {
    group.push(batch);
    if ((room -= workOf(batch)) > 0) continue;
    yield group;
    [group, room] = [[], work];
  }
  if (group.length > 0) yield group;
}

async function* upTo(batches: AsyncIterable<Batch>, limit: number): AsyncGenerator<Batch> {
  for await (const batch of batches) {
    yield sliceBatch(batch, 0, Math.min(batch.length, limit));
    if ((limit -= batch.length) <= 0) return;
  }
}

export interface CollectJob {
  readonly part: Pipeline;
  /** Whether the rows go to shared memory, or are handed over to the calling thread. */
  readonly shared: boolean;
  readonly limit?: number;
}

export async function collectPart(job: CollectJob, control: Control): Promise<Batch[]> {
  const batches = upTo(flow(job.part, control), job.limit ?? Infinity);
  const results: Batch[] = [];
  for await (const group of coalesce(batches, BATCHES_PER_RESULT * control.batchSize)) {
    results.push(portableBatch(group, job.shared ? sharedMemory : ownedMemory));
  }
  return results;
}
