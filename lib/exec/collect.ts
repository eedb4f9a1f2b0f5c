import { sharedMemory } from '../vector/memory';
import { sliceBatch } from '../vector/slice';
import type { Batch } from '../vector/vector';
import { flow } from './flow';
import { workOf, type Pipeline } from './pipeline';
import type { Control } from './threads/control';
import { ownedMemory, portableBatch } from './threads/portable';

const BATCHES_PER_RESULT = 16;

export interface CollectJob {
  readonly part: Pipeline;
  /** Whether the rows go to shared memory, or are handed over to the calling thread. */
  readonly shared: boolean;
  readonly limit?: number;
}

/** The rows of a part, with small batches joined. */
export async function collectPart(job: CollectJob, control: Control): Promise<Batch[]> {
  const results: Batch[] = [];
  let [pending, work, left] = [[] as Batch[], 0, job.limit ?? Infinity];
  const letGo = (): void => {
    if (pending.length > 0)
      results.push(portableBatch(pending, job.shared ? sharedMemory : ownedMemory));
    [pending, work] = [[], 0];
  };
  for await (const batch of flow(job.part, control, { whole: true, transient: true, letGo })) {
    pending.push(sliceBatch(batch, 0, Math.min(batch.length, left)));
    if ((left -= batch.length) <= 0) break;
    if ((work += workOf(batch)) >= BATCHES_PER_RESULT * control.batchSize) letGo();
  }
  letGo();
  return results;
}
