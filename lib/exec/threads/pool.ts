// The worker threads of this process, shared by all sessions and started when first needed.
import { extname, join } from 'node:path';
import type { MessagePort, Worker } from 'node:worker_threads';
import { SparkError } from '../../errors/spark-error';
import { heapExhausted } from '../../vector/memory-limit';
import { sharedTally } from '../../vector/reclaim';
import {
  describeFailure,
  envelope,
  NEEDS_FILE,
  type Envelope,
  reviveFailure,
  type FileGrant,
  type Outcome,
  type Reply,
  type Request,
} from './messages';

export interface Arrangements {
  /** The only worker that can run the job. */
  readonly worker?: Worker;
  /** Answers the job when it needs somewhere to spill. */
  readonly newFile?: () => string;
  /** Those in the job's argument, which go to the worker with it. */
  readonly ports?: MessagePort[];
}

interface Waiter {
  readonly threads: number;
  readonly worker?: Worker;
  readonly take: (worker: Worker) => void;
}

/** How long a worker may go on with a job that has been told to stop. */
const GRACE_MILLISECONDS = 600;

const alive = new Set<Worker>();
const idle: Worker[] = [];
const waiters: Waiter[] = [];
const requests = new Map<Worker, Request>();
const withSuspendedJobs = new WeakSet<Worker>();

export function loadThreads(): typeof import('node:worker_threads') {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- small queries never load it
  return require('node:worker_threads');
}

function startWorker(): Worker {
  const fromSource = extname(__filename) === '.ts';
  const worker = new (loadThreads().Worker)(
    fromSource ? join(__dirname, '..', 'worker.ts') : join(__dirname, 'worker.js'),
    { execArgv: fromSource ? ['-r', 'ts-node/register'] : [], workerData: sharedTally() },
  );
  alive.add(worker);
  worker.on('error', () => undefined); // The job that it was running, if any, reports it.
  worker.once('exit', () => {
    alive.delete(worker);
    requests.delete(worker);
    if (idle.includes(worker)) idle.splice(idle.indexOf(worker), 1);
    serveWaiters();
  });
  return worker;
}

function workerFor({ threads, worker }: Waiter): Worker | undefined {
  if (!worker) return idle.pop() ?? (alive.size < threads ? startWorker() : undefined);
  if (!alive.has(worker)) return worker;
  return idle.includes(worker) ? idle.splice(idle.indexOf(worker), 1)[0] : undefined;
}

function serveWaiters(): void {
  for (let at = 0; at < waiters.length;) {
    const worker = workerFor(waiters[at]);
    if (worker) waiters.splice(at, 1)[0].take(worker);
    else at++;
  }
}

export function lossOfWorker(cause?: unknown): SparkError {
  if ((cause as NodeJS.ErrnoException | undefined)?.code === 'ERR_WORKER_OUT_OF_MEMORY') {
    return heapExhausted(
      'A step of the query',
      'Make its values smaller, lower flintframe.batchSize',
      cause,
    );
  }
  const message = 'A worker thread ended in the middle of the query. Run the query again.';
  return new SparkError('EXECUTOR_LOST', message, cause ? { cause } : {});
}

function grantFile(newFile: Arrangements['newFile']): FileGrant {
  try {
    return { path: (newFile as () => string)() };
  } catch (error) {
    return { failure: describeFailure(error) };
  }
}

function exchange(
  worker: Worker,
  request: Request,
  { newFile, ports }: Arrangements,
): Promise<Reply> {
  return new Promise((resolve, reject) => {
    if (!alive.has(worker)) throw lossOfWorker();
    let cause: unknown;
    const onError = (error: unknown): unknown => (cause = error);
    const onExit = (): void => reject(lossOfWorker(cause));
    const settle = (): void => {
      worker.off('error', onError).off('exit', onExit).off('message', onMessage).unref();
      // A worker that is being ended may still have replied.
      if (requests.delete(worker)) idle.push(worker);
      queueMicrotask(serveWaiters);
    };
    const onMessage = ([reply]: Envelope<Reply | typeof NEEDS_FILE>): void => {
      if (reply === NEEDS_FILE) return worker.postMessage(envelope(grantFile(newFile)));
      withSuspendedJobs[reply.hasSuspendedJobs ? 'add' : 'delete'](worker);
      settle();
      resolve(reply);
    };
    worker.on('error', onError).on('exit', onExit).on('message', onMessage).ref();
    requests.set(worker, request);
    try {
      worker.postMessage(envelope(request), ports);
    } catch (error) {
      settle();
      throw error;
    }
  });
}

/** Runs a job on a worker, starting one if all are busy and there are fewer than `threads`. */
export async function runOnWorker(
  request: Request,
  threads: number,
  arrangements: Arrangements = {},
): Promise<Outcome & { readonly worker: Worker }> {
  const [reply, worker] = await new Promise<[Reply, Worker]>((resolve, reject) => {
    const take = (taken: Worker): void =>
      void exchange(taken, request, arrangements).then((given) => resolve([given, taken]), reject);
    waiters.push({ threads, worker: arrangements.worker, take });
    serveWaiters();
  });
  if ('failure' in reply) throw reviveFailure(reply.failure);
  return { ...reply, worker };
}

/** Ends the workers that do not stop when told, being deep in one sort or one call of a function. */
export function endStragglers(): void {
  const stopped = [...requests].filter(([, { settings }]) => Atomics.load(settings.stop, 0));
  const end = (): void => {
    for (const [worker, request] of stopped) {
      if (requests.get(worker) !== request || withSuspendedJobs.has(worker)) continue;
      requests.delete(worker);
      void worker.terminate();
    }
  };
  // A reply that came while this thread was busy is read first.
  if (stopped.length > 0) setTimeout(() => setImmediate(end), GRACE_MILLISECONDS).unref();
}
