// Groups the rows of a cached table inside the memory that they lie in, while the groups are few.
import { HomeArena, ArenaFull } from '../../evaluator/kernel/home-arena';
import type { Home } from '../../vector/home';
import { flow } from '../flow';
import { totalWork, type Pipeline, type Segment } from '../pipeline';
import type { Control } from '../threads/control';
import { Aggregator, type Aggregation } from './aggregator';
import { emitterOf } from './compiled-states';
import { flush, type Flush } from './flush';

/** For fewer rows than this many batches have, one more table costs more than copying them does. */
export const HOUSED_BATCHES = 100;

/** Consecutive segments, with their home if they are to be grouped in it. */
export interface Stretch {
  readonly part: Segment[];
  readonly home?: Home;
}

function homeOf({ source, steps, pinned }: Segment): Home | undefined {
  // Work that fills the arena is done again, which a UDF or a random generator would notice.
  return source.kind === 'batch' && steps.length === 0 && !pinned ? source.home : undefined;
}

/** Only a task that has most of a home's rows works in it, so the tasks of a query never compete. */
export function stretchesOf(
  part: Pipeline,
  { aggregates }: Aggregation,
  batchSize: number,
): Stretch[] {
  const rows = new Map<Home | undefined, number>();
  for (const segment of part) {
    const [home, { source }] = [homeOf(segment), segment];
    if (source.kind === 'batch') rows.set(home, (rows.get(home) ?? 0) + source.batch.length);
  }
  const isCompiled = aggregates.every(emitterOf);
  const stretches: Stretch[] = [];
  for (const segment of part) {
    const own = homeOf(segment);
    const pays = own && (rows.get(own) ?? 0) > Math.max(own.rows / 2, HOUSED_BATCHES * batchSize);
    const home = isCompiled && pays ? own : undefined;
    const last = stretches.at(-1);
    if (last && last.home === home) last.part.push(segment);
    else stretches.push({ part: [segment], home });
  }
  return stretches;
}

/** Nothing if the arena is taken or proves too small. */
export async function groupInPlace(
  { part, home }: Stretch,
  aggregation: Aggregation,
  control: Control,
): Promise<Flush | undefined> {
  const arena = home && HomeArena.claim(home);
  if (!arena) return undefined;
  try {
    const aggregator = new Aggregator(aggregation, totalWork(part), undefined, arena);
    for await (const batch of flow(part, control, { whole: true, transient: true }))
      aggregator.update(batch);
    return await flush(aggregator, control);
  } catch (error) {
    if (error instanceof ArenaFull) return undefined;
    throw error;
  } finally {
    arena.release();
  }
}
