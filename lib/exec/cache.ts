// The job that fills a cache, in the form that is quickest to query again and again.
import { HomeBuilder, type HousedBatch } from '../vector/home';
import { sharedMemory } from '../vector/memory';
import { checkFits } from '../vector/memory-limit';
import { batchBytes } from '../vector/size';
import type { Batch, Vector } from '../vector/vector';
import { encodeRepeats } from './aggregate/encode-repeats';
import { HOUSED_BATCHES } from './aggregate/in-place';
import { forEachRun } from './collect';
import { totalWork, type Pipeline } from './pipeline';
import { addTo } from './spill/budget';
import type { Control } from './threads/control';
import { portableBatch, portableVector } from './threads/portable';

export interface CacheJob {
  readonly part: Pipeline;
  /** The size of all parts so far. */
  readonly bytes: BigInt64Array;
}

export async function cachePart(
  { part, bytes }: CacheJob,
  control: Control,
): Promise<HousedBatch[]> {
  const isLarge = totalWork(part) >= HOUSED_BATCHES * control.batchSize;
  const homes: { builder?: HomeBuilder; batches: Batch[] }[] = [];
  await forEachRun(part, control, (run): undefined => {
    const size = run.reduce((total, batch) => total + batchBytes(batch), 0);
    const total = addTo(bytes, size);
    checkFits(total, control.budget.limit, 'A cached DataFrame', 'Cache fewer rows or columns');
    if (!homes.at(-1)?.builder?.hasRoomFor(size))
      homes.push({ builder: isLarge ? new HomeBuilder() : undefined, batches: [] });
    const { builder, batches } = homes[homes.length - 1];
    const join = (parts: readonly Vector[]): Vector =>
      (builder?.hasRoomFor(size) ? builder.house(parts) : undefined) ??
      encodeRepeats(parts, sharedMemory) ??
      portableVector(parts, sharedMemory);
    batches.push(portableBatch(run, sharedMemory, join));
  });
  return homes.flatMap(({ builder, batches }) => builder?.finish(batches) ?? batches);
}
