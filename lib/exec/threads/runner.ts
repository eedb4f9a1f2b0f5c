import type { MessagePort, Worker } from 'node:worker_threads';
import { cancellation } from '../../errors/cancellation';
import { emitNotices, type Notice } from '../../io';
import type { ExecuteOptions } from '../../plan/action';
import { expectIdle, reclaimPast } from '../../vector/reclaim';
import { runJob, type JobArgument, type JobName, type JobResult } from '../jobs';
import { garbageAllowance, newBudget, settle, type Budget } from '../spill/budget';
import { SpillFolder } from '../spill/folder';
import { Control, type JobSettings, type Meter } from './control';
import { Mailboxes } from './mailbox';
import { endStragglers, runOnWorker } from './pool';
import { ProgressReporter } from './progress';
import type { Instalment } from './suspension';

export interface RunnerOptions extends ExecuteOptions {
  readonly threads: number;
  /** The most rows that operators pass to each other at once. */
  readonly batchSize: number;
  /** The bytes that operators may hold. */
  readonly memoryLimit: number;
}

/** Where a job runs: on this thread, on any worker, or on a certain one. */
export type Venue = 'inline' | 'pool' | Worker;

export interface Finished<T> {
  readonly result: T;
  readonly venue: Venue;
}

/** Starts the jobs of one query, and ends them and all that they left behind when it is over. */
export class Runner {
  /** The operator that jobs are being run for, under `explain('analyze')`. */
  meter?: Meter;
  readonly budget: Budget;
  readonly progress: ProgressReporter;
  readonly #folder = new SpillFolder();
  readonly #stops = new Set<Int32Array>();
  readonly #mailboxes: Mailboxes[] = [];
  /** How to fail each job that is running. */
  readonly #running = new Set<(error: unknown) => void>();
  /** How to end each job that is suspended. */
  readonly #suspended = new Map<Finished<Instalment>, () => void>();
  /** One list for each job, in the order that they were started. */
  readonly #notices: Notice[][] = [];
  #isClosed = false;

  constructor(readonly options: RunnerOptions) {
    this.budget = newBudget(options.memoryLimit, options.threads, options.batchSize);
    this.progress = new ProgressReporter(options.onProgress);
    options.signal?.addEventListener('abort', this.#abort);
  }

  /** Stops whatever is still running, warns of what was wrong with the files, and removes what was spilled. */
  close(): Promise<void> | undefined {
    this.#isClosed = true;
    emitNotices(this.#notices.splice(0).flat());
    this.options.signal?.removeEventListener('abort', this.#abort);
    for (const stop of this.#stops) Atomics.store(stop, 0, 1);
    for (const mailboxes of this.#mailboxes) mailboxes.close();
    this.#tidy();
    return this.#folder.remove();
  }

  checkOpen(): void {
    const { signal } = this.options;
    if (this.#isClosed || signal?.aborted) throw cancellation(signal?.reason);
  }

  /** Settings for some jobs that can be stopped together. */
  settings(): JobSettings {
    this.checkOpen();
    const stop = new Int32Array(new SharedArrayBuffer(4));
    this.#stops.add(stop);
    return { batchSize: this.options.batchSize, budget: this.budget, stop, meter: this.meter };
  }

  /** They are closed with the query, even if their reader never comes back. */
  mailboxes(): Mailboxes {
    return this.#mailboxes[this.#mailboxes.push(new Mailboxes()) - 1];
  }

  /** For work on this thread. */
  control(settings = this.settings()): Control {
    const control = new Control(settings, true, this.#newFile);
    this.#notices.push(control.notices);
    return control;
  }

  /** Whatever batches `argument` holds are in shared memory, or the job is inline. */
  start<N extends JobName>(
    job: N,
    argument: JobArgument<N>,
    venue: Venue,
    settings: JobSettings,
    ports?: MessagePort[],
  ): Promise<Finished<JobResult<N>>> {
    return new Promise((resolve, reject) => {
      this.checkOpen();
      this.#running.add(reject);
      const finish = (finished: Finished<JobResult<N>>): void => {
        if (job === 'stream' || job === 'resume')
          this.#note(finished as Finished<Instalment>, settings);
        resolve(finished);
      };
      void this.#run(job, argument, venue, settings, ports)
        .then(finish, reject)
        .then(() => {
          this.#running.delete(reject);
          reclaimPast(garbageAllowance(this.budget));
          if (this.#isClosed) this.#tidy();
        });
    });
  }

  /** The instalment after one that has a `rest`. */
  resume(last: Finished<Instalment>, settings: JobSettings): Promise<Finished<Instalment>> {
    this.#suspended.delete(last);
    return this.start('resume', last.result.rest as number, last.venue, settings);
  }

  #note(finished: Finished<Instalment>, settings: JobSettings): void {
    const { rest } = finished.result;
    if (rest === undefined) return;
    const end = (): void =>
      void this.#run('resume', rest, finished.venue, settings).catch(() => undefined);
    this.#suspended.set(finished, end);
  }

  async #run<N extends JobName>(
    job: N,
    argument: JobArgument<N>,
    venue: Venue,
    settings: JobSettings,
    ports?: MessagePort[],
  ): Promise<Finished<JobResult<N>>> {
    if (venue === 'inline')
      return { result: await runJob(job, argument, this.control(settings)), venue };
    const notices = this.#notices[this.#notices.push([]) - 1];
    const outcome = await runOnWorker({ job, argument, settings }, this.options.threads, {
      worker: venue === 'pool' ? undefined : venue,
      newFile: this.#newFile,
      ports,
    });
    notices.push(...outcome.notices);
    return { result: outcome.result as JobResult<N>, venue: outcome.worker };
  }

  #tidy(): void {
    for (const end of this.#suspended.values()) end();
    this.#suspended.clear();
    // A job that is still running may yet add to what the query holds.
    if (this.#running.size === 0) settle(this.budget, 0);
    expectIdle();
  }

  readonly #newFile = (): string => (this.checkOpen(), this.#folder.newFile());

  readonly #abort = (): void => {
    void this.close();
    endStragglers();
    for (const fail of this.#running) fail(cancellation(this.options.signal?.reason));
  };
}
