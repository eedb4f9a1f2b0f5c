import { surveyInTurn, type SurveyTask } from '../io';
import { DEFAULT_BATCH_SIZE } from './execute';
import { newBudget } from './spill/budget';
import { runOnWorker } from './threads/pool';

/** A file of up to this size is read through in less time than a worker takes to start. */
const INLINE_BYTES = 1 << 21;

/** Runs one step of the first pass over a file, on a worker unless the file is small. */
export async function survey(task: SurveyTask, threads: number): Promise<unknown> {
  if (task.file.size <= INLINE_BYTES) return surveyInTurn(task);
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const settings = {
    batchSize: DEFAULT_BATCH_SIZE,
    budget: newBudget(Infinity, threads, DEFAULT_BATCH_SIZE),
    stop,
  };
  return (await runOnWorker({ job: 'survey', argument: task, settings }, threads)).result;
}
