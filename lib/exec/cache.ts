// The job that fills a cache, in the form that is quickest to query again and again.
import { HomeBuilder, type HousedBatch } from '../vector/home';
import { sharedMemory } from '../vector/memory';
import { checkFits } from '../vector/memory-limit';
import { batchBytes } from '../vector/size';
import type { Vector } from '../vector/vector';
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
  const homes = [new HomeBuilder()];
  await forEachRun(part, control, (run): undefined => {
    const size = run.reduce((total, batch) => total + batchBytes(batch), 0);
    const total = addTo(bytes, size);
    checkFits(total, control.budget.limit, 'A cached DataFrame', 'Cache fewer rows or columns');
    if (!homes[homes.length - 1].hasRoomFor(size)) homes.push(new HomeBuilder());
    const home = homes[homes.length - 1];
    const isHoused = isLarge && home.hasRoomFor(size);
    const join = (parts: readonly Vector[]): Vector =>
      (isHoused ? home.house(parts) : undefined) ??
      encodeRepeats(parts, sharedMemory) ??
      portableVector(parts, sharedMemory);
    home.add(portableBatch(run, sharedMemory, join));
  });
  return homes.flatMap((home) => home.finish());
}
