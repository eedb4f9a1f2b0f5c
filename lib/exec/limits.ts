// LIMIT, OFFSET and tail.
import { sliceBatch } from '../vector/slice';
import { batchBytes } from '../vector/size';
import { countRows, type Batch } from '../vector/vector';
import { WholeResult } from '../vector/whole-result';
import { pipelineOf, pipelineOfPieces, type Pipeline } from './pipeline';
import type { Planner } from './planner';
import { tryHold } from './spill/budget';
import { pieceOf, type Piece } from './spill/piece';

/** Computes `count` rows of a pipeline from `offset` on, and as few others as it can. */
export async function slice(
  pipeline: Pipeline,
  offset: number,
  count: number,
  planner: Planner,
): Promise<Pipeline> {
  const { store, budget } = planner.runner.control();
  const pieces: Piece[] = [];
  let skipped = offset;
  const limit = count && offset + count;
  for await (const batch of planner.scheduler.stream(pipeline, { limit })) {
    if (skipped < batch.length) {
      const kept = sliceBatch(batch, skipped, batch.length);
      pieces.push(tryHold(budget, batchBytes(kept)) ? pieceOf(kept) : await store.keep([kept]));
    }
    skipped = Math.max(0, skipped - batch.length);
  }
  return pipelineOfPieces(pieces);
}

export async function tail(pipeline: Pipeline, count: number, planner: Planner): Promise<Pipeline> {
  const last: Batch[] = [];
  const whole = new WholeResult(planner.scheduler.budget.limit);
  let rows = 0;
  for await (const batch of planner.scheduler.stream(pipeline)) {
    last.push(batch);
    if ((rows += batch.length) <= count) whole.add(batch);
    while (last.length > 0 && rows - last[0].length >= count)
      rows -= (last.shift() as Batch).length;
  }
  return slice(pipelineOf(last), Math.max(0, countRows(last) - count), count, planner);
}
