// The jobs whose result is a pipeline's rows, with small batches joined.
import type { MessagePort } from 'node:worker_threads';
import { resultBytes } from '../vector/size';
import { sliceBatch } from '../vector/slice';
import type { Batch } from '../vector/vector';
import { flow } from './flow';
import { NARROW_ROW_BYTES, workOf, type Pipeline } from './pipeline';
import type { Piece } from './spill/piece';
import type { Control } from './threads/control';
import { post } from './threads/mailbox';
import { suspend, type Instalment } from './threads/suspension';

const BATCHES_PER_RESULT = 16;
/** A few rows that a filter chose keep the whole of their batch alive, so only so many may wait. */
const MAX_PENDING = 32;

type Taker = (run: readonly Batch[]) => Promise<unknown> | undefined;

/** Hands runs of batches to `take`, which has to copy them, and gives a turn after each batch. */
async function* inRuns(
  part: Pipeline,
  control: Control,
  take: Taker,
  limit = Infinity,
): AsyncGenerator<void> {
  const { batchSize, budget } = control;
  const most = Math.min(BATCHES_PER_RESULT * batchSize, budget.partBytes / 2 / NARROW_ROW_BYTES);
  let [pending, work, left] = [[] as Batch[], 0, limit];
  const letGo = (): Promise<unknown> | undefined => {
    const run = pending;
    [pending, work] = [[], 0];
    return run.length > 0 ? take(run) : undefined;
  };
  for await (const batch of flow(part, control, { whole: true, transient: true, letGo })) {
    pending.push(sliceBatch(batch, 0, Math.min(batch.length, left)));
    if ((left -= batch.length) <= 0) break;
    if ((work += workOf(batch)) >= most || pending.length === MAX_PENDING) await letGo();
    yield;
  }
  await letGo();
}

/** Hands all of a pipeline's rows to `take`, which has to copy them. */
export async function forEachRun(part: Pipeline, control: Control, take: Taker): Promise<void> {
  const turns = inRuns(part, control, take);
  while (!(await turns.next()).done);
}

export async function collectPart(part: Pipeline, control: Control): Promise<Piece[]> {
  const pieces: Piece[] = [];
  await forEachRun(part, control, async (run) => pieces.push(await control.store.keep(run)));
  return pieces;
}

export interface StreamJob {
  readonly part: Pipeline;
  readonly limit: number;
  /** That of the mailbox for the rows. */
  readonly slot: MessagePort;
}

/** Rows for the calling thread. A part may give any number of them, so they come in instalments. */
export function streamPart(
  { part, limit, slot }: StreamJob,
  control: Control,
): Promise<Instalment> {
  let [batches, bytes] = [0, 0];
  const take = (run: readonly Batch[]): undefined => {
    batches++;
    for (const batch of run) bytes += resultBytes(batch);
    post(run, slot);
  };
  const turns = inRuns(part, control, take, limit);
  const proceed = async (): Promise<Instalment> => {
    for (batches = bytes = 0; bytes < control.budget.partBytes;) {
      if ((await turns.next()).done) return { batches, bytes };
    }
    return { batches, bytes, rest: suspend(proceed, control) };
  };
  return proceed();
}
