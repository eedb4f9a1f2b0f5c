// Computes a pipeline on workers, only a little ahead of whoever reads its rows.
import type { Batch } from '../../vector/vector';
import { flow } from '../flow';
import { NARROW_ROW_BYTES, totalWork, type Pipeline } from '../pipeline';
import type { JobSettings } from './control';
import type { Mailboxes } from './mailbox';
import type { Finished, Runner } from './runner';
import { shareTables } from './sharing';
import type { Instalment } from './suspension';
import { tasksOf, tasksPerThread } from './tasks';

/** The most work in one task, in batches. */
const STREAMED_BATCHES = 64;
/** Copying rows out is slow enough for a thread's share to be worth halving from this many batches. */
const HALVED_BATCHES = 24;

/** A reader that keeps all rows is given more once they have grown by this factor. */
const BURST_GROWTH = 4;
/** Each delivery that waits may hold a port open. */
const MAX_WAITING = 64;

interface Reader {
  /** How many more rows it will take. */
  readonly wanted: () => number;
  readonly keepsAll?: boolean;
}

/** Rows that are computed, but may still lie in a mailbox. */
interface Delivery {
  readonly bytes: number;
  readonly take: () => Batch[];
}

type Task = Promise<Finished<Instalment>>;

async function* deliver(
  first: Task,
  take: (instalment: Instalment) => Batch[],
  runner: Runner,
  settings: JobSettings,
): AsyncGenerator<Delivery> {
  for (let next: Task | undefined = first; next;) {
    const finished: Finished<Instalment> = await next;
    next = finished.result.rest === undefined ? undefined : runner.resume(finished, settings);
    next?.catch(() => undefined); // The reader may never come to it.
    yield { bytes: finished.result.bytes, take: () => take(finished.result) };
  }
  runner.progress.add(1, 0);
}

async function* deliverInline(
  part: Pipeline,
  runner: Runner,
  settings: JobSettings,
): AsyncGenerator<Delivery> {
  for await (const batch of flow(part, runner.control(settings)))
    yield { bytes: 0, take: () => [batch] };
  runner.progress.add(1, 0);
}

async function* deliverAll(
  pipeline: Pipeline,
  runner: Runner,
  settings: JobSettings,
  wanted: Reader['wanted'],
  mailboxes: Mailboxes,
): AsyncGenerator<Delivery> {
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
  const running: AsyncIterable<Delivery>[] = [];
  const busy = new Set<Promise<unknown>>();
  let planned = Math.ceil(total / Math.max(batchSize, largest));
  progress.add(0, planned);
  for (const part of tasksOf(await shareTables(pipeline, runner.control(settings)), nextWork)) {
    if (planned-- <= 0) progress.add(0, 1);
    while (busy.size >= threads) await Promise.race(busy);
    const inline = wanted() < Infinity && totalWork(part) <= batchSize;
    if (inline) running.push(deliverInline(part, runner, settings));
    else {
      const slot = mailboxes.open();
      const task = runner.start('stream', { part, limit: wanted(), slot }, 'pool', settings, [
        slot,
      ]);
      const done: Promise<unknown> = task.catch(() => undefined).then(() => busy.delete(done));
      busy.add(done);
      running.push(deliver(task, (each) => mailboxes.take(slot, each), runner, settings));
    }
    const ahead = inline ? 0 : wanted() < Infinity ? threads - 1 : 2 * threads;
    while (running.length > ahead) yield* running.shift() as AsyncIterable<Delivery>;
  }
  for (const deliveries of running) yield* deliveries;
  progress.add(0, -Math.max(0, planned));
}

/** A burst of batches sets off one garbage collection, however large it is. */
export async function* flowOnWorkers(
  pipeline: Pipeline,
  runner: Runner,
  settings: JobSettings,
  { wanted, keepsAll }: Reader,
): AsyncGenerator<Batch> {
  const [mailboxes, waiting] = [runner.mailboxes(), [] as Delivery[]];
  let [computed, given] = [0, 0];
  const burst = (): Batch[] => {
    runner.checkOpen();
    given = computed;
    return waiting.splice(0).flatMap(({ take }) => take());
  };
  try {
    for await (const delivery of deliverAll(pipeline, runner, settings, wanted, mailboxes)) {
      waiting.push(delivery);
      computed += delivery.bytes;
      // A result that passes the limit is for its reader to refuse.
      const isDue = computed >= Math.min(BURST_GROWTH * given, runner.budget.limit);
      if (!keepsAll || isDue || waiting.length === MAX_WAITING) yield* burst();
    }
    yield* burst();
  } finally {
    mailboxes.close();
  }
}
