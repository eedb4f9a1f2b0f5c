// Computes a pipeline on workers, only a little ahead of whoever reads its rows.
import type { Batch } from '../../vector/vector';
import { NARROW_ROW_BYTES, totalWork, type Pipeline } from '../pipeline';
import type { JobSettings } from './control';
import type { Finished, Runner } from './runner';
import { shareTables } from './sharing';
import type { Instalment } from './suspension';
import { tasksOf, tasksPerThread } from './tasks';

/** The most work in one task, in batches. */
const STREAMED_BATCHES = 64;
/** Copying rows out is slow enough for a thread's share to be worth halving from this many batches. */
const HALVED_BATCHES = 24;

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
  const halves = total >= threads * HALVED_BATCHES * batchSize ? 2 : 1;
  const largest = Math.min(
    total / (threads * Math.max(tasksPerThread(total, threads, batchSize), halves)) + 1,
    STREAMED_BATCHES * batchSize,
    budget.partBytes / 2 / NARROW_ROW_BYTES,
  );
  // Under a limit the first tasks are small, since they are often all that is needed.
  let work = wanted() < Infinity ? batchSize / 2 : largest;
  const nextWork = (): number => (work = Math.max(batchSize, Math.min(2 * work, largest)));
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
    const done: Promise<unknown> = task.catch(() => undefined).then(() => busy.delete(done));
    busy.add(done);
    running.push(task);
    const ahead = inline ? 0 : wanted() < Infinity ? threads - 1 : 2 * threads;
    while (running.length > ahead) yield* readTask(running.shift() as Task, runner, settings);
  }
  while (running.length > 0) yield* readTask(running.shift() as Task, runner, settings);
  progress.add(0, -Math.max(0, planned));
}
