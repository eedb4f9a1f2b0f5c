// The worker threads of this process, shared by all sessions and started when first needed.
import { extname, join } from 'node:path';
import type { Worker } from 'node:worker_threads';
import { SparkError } from '../../errors/spark-error';
import { reviveFailure, type Outcome, type Reply, type Request } from './messages';

interface Waiter {
  readonly threads: number;
  readonly take: (worker: Worker) => void;
}

const idle: Worker[] = [];
const waiters: Waiter[] = [];
let started = 0;

function startWorker(): Worker {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- small queries never load it
  const threads = require('node:worker_threads') as typeof import('node:worker_threads');
  const fromSource = extname(__filename) === '.ts';
  const worker = new threads.Worker(
    fromSource ? join(__dirname, '..', 'worker.ts') : join(__dirname, 'worker.js'),
    { execArgv: fromSource ? ['-r', 'ts-node/register'] : [] },
  );
  started++;
  worker.on('error', () => undefined); // The job that it was running, if any, reports it.
  worker.once('exit', () => {
    started--;
    if (idle.includes(worker)) idle.splice(idle.indexOf(worker), 1);
    serveWaiters();
  });
  return worker;
}

function serveWaiters(): void {
  while (waiters.length > 0 && (idle.length > 0 || started < waiters[0].threads)) {
    (waiters.shift() as Waiter).take(idle.pop() ?? startWorker());
  }
}

function exchange(worker: Worker, request: Request): Promise<Reply> {
  return new Promise((resolve, reject) => {
    let cause: unknown;
    const onError = (error: unknown): unknown => (cause = error);
    const onExit = (): void => {
      const message = 'A worker thread ended in the middle of the query. Run the query again.';
      reject(new SparkError('EXECUTOR_LOST', message, cause ? { cause } : {}));
    };
    const settle = (action: () => void): void => {
      worker.off('error', onError).off('exit', onExit).off('message', onMessage).unref();
      idle.push(worker);
      serveWaiters();
      action();
    };
    const onMessage = (reply: Reply): void => settle(() => resolve(reply));
    worker.on('error', onError).on('exit', onExit).on('message', onMessage).ref();
    try {
      worker.postMessage(request);
    } catch (error) {
      settle(() => reject(error));
    }
  });
}

/** Runs a job on a worker, starting one if all are busy and there are fewer than `threads`. */
export async function runOnWorker(request: Request, threads: number): Promise<Outcome> {
  const reply = await new Promise<Reply>((resolve) => {
    waiters.push({ threads, take: (worker) => resolve(exchange(worker, request)) });
    serveWaiters();
  });
  if ('failure' in reply) throw reviveFailure(reply.failure);
  return reply;
}
