// Computes a pipeline on workers, only a little ahead of whoever reads its rows.
import { batchBytes } from '../../vector/size';
import type { Batch } from '../../vector/vector';
import { NARROW_ROW_BYTES, totalWork, type Pipeline } from '../pipeline';
import type { JobSettings } from './control';
import type { Finished, Runner } from './runner';
import { shareTables } from './sharing';
import type { Instalment } from './suspension';
import { tasksOf, tasksPerThread } from './tasks';

/** The most work in one task, in batches, until tasks prove to give little, and then. */
const [BULKY_BATCHES, STREAMED_BATCHES] = [16, 64];
/** A worker that has 64 MiB of results in hand collects its garbage, for nothing. */
const LITTLE_BYTES = 1 << 22;

type Task = Promise<Finished<Instalment>>;

async function* readTask(
  first: Task,
  runner: Runner,
  settings: JobSettings,
): AsyncGenerator<Batch> {
  for (let next: Task | undefined = first; next;) {
    const finished: Finished<Instalment> = await next;
    next = finished.result.rest === undefined ? undefined : runner.resume(finished, settings);
    next?.catch(() => undefined); // The reader may never come to it.
    yield* finished.result.batches;
  }
  runner.progress.add(1, 0);
}

/** `wanted` tells how many more rows the reader will take. */
export async function* flowOnWorkers(
  pipeline: Pipeline,
  runner: Runner,
  settings: JobSettings,
  wanted: () => number,
): AsyncGenerator<Batch> {
  const [{ threads, batchSize }, { progress, budget }] = [runner.options, runner];
  const total = totalWork(pipeline);
  const largest = Math.min(
    total / (threads * tasksPerThread(total, threads, batchSize)) + 1,
    STREAMED_BATCHES * batchSize,
    budget.partBytes / 2 / NARROW_ROW_BYTES,
  );
  // Under a limit the first tasks are small, since they are often all that is needed.
  let work = wanted() < Infinity ? batchSize / 2 : largest;
  let most = Math.min(largest, BULKY_BATCHES * batchSize);
  const nextWork = (): number => (work = Math.max(batchSize, Math.min(2 * work, most)));
  const learn = ({ result }: Finished<Instalment>): void => {
    const bytes = result.batches.reduce((sum, batch) => sum + batchBytes(batch), 0);
    if (bytes < LITTLE_BYTES) most = largest;
  };
  const running: Task[] = [];
  const busy = new Set<Promise<unknown>>();
  let planned = Math.ceil(total / Math.max(batchSize, largest));
  progress.add(0, planned);
  for (const part of tasksOf(await shareTables(pipeline, runner.control(settings)), nextWork)) {
    if (planned-- <= 0) progress.add(0, 1);
    while (busy.size >= threads) await Promise.race(busy);
    const inline = wanted() < Infinity && totalWork(part) <= batchSize;
    const task = runner.start(
      'stream',
      { part, limit: wanted() },
      inline ? 'inline' : 'pool',
      settings,
    );
    const done: Promise<unknown> = task.then(learn, () => undefined).then(() => busy.delete(done));
    busy.add(done);
    running.push(task);
    const ahead = inline ? 0 : wanted() < Infinity ? threads - 1 : 2 * threads;
    while (running.length > ahead) yield* readTask(running.shift() as Task, runner, settings);
  }
  while (running.length > 0) yield* readTask(running.shift() as Task, runner, settings);
  progress.add(0, -Math.max(0, planned));
}
