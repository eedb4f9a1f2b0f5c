import { emitNotices, type Notice } from '../../io';
import { sliceBatch } from '../../vector/slice';
import type { Batch } from '../../vector/vector';
import { flow } from '../flow';
import { runJob, type JobArgument, type JobName, type JobResult } from '../jobs';
import { totalWork, type Pipeline, type Segment } from '../pipeline';
import { cancellation, Control, type JobSettings, type Meter } from './control';
import { runOnWorker } from './pool';
import { isShared, sharedColumn } from './portable';
import { tasksOf } from './tasks';

export interface SchedulerOptions {
  readonly threads: number;
  /** The most rows that operators pass to each other at once. */
  readonly batchSize: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: { completedTasks: number; totalTasks: number }) => void;
}

// In batches: work that is not worth a trip to a worker, and the most that one task should return.
const INLINE_BATCHES = 8;
const STREAMED_BATCHES = 64;
const TASKS_PER_THREAD = 4;

/** Runs the jobs of one query: small ones on the calling thread, and large ones on workers. */
export class Scheduler {
  /** The operator that jobs are being run for, under `explain('analyze')`. */
  meter?: Meter;
  readonly #stops = new Set<Int32Array>();
  readonly #failures = new Set<(error: unknown) => void>();
  /** One list for each job, in the order that they were started. */
  readonly #notices: Notice[][] = [];
  #progress = { completedTasks: 0, totalTasks: 0 };

  constructor(readonly options: SchedulerOptions) {
    options.signal?.addEventListener('abort', this.#abort);
  }

  /** Stops whatever is still running, and warns of what was wrong with the files. */
  close(): void {
    emitNotices(this.#notices.splice(0).flat());
    this.options.signal?.removeEventListener('abort', this.#abort);
    for (const stop of this.#stops) Atomics.store(stop, 0, 1);
  }

  isSmall(work: number): boolean {
    return work <= INLINE_BATCHES * this.options.batchSize;
  }

  runsInline(pipeline: Pipeline): boolean {
    return this.isSmall(totalWork(pipeline)) || pipeline.some(({ pinned }) => pinned);
  }

  /** Runs one job. Whatever batches `argument` holds are in shared memory, or the job is `inline`. */
  run<N extends JobName>(job: N, argument: JobArgument<N>, inline: boolean): Promise<JobResult<N>> {
    return this.#start(job, argument, inline, this.#settings());
  }

  /**
   * Runs a job on consecutive parts of a pipeline, and gives the results in order. With `perThread`
   * of 1 each thread gets one part; more even out differences in speed.
   */
  async divide<N extends JobName>(
    job: N,
    pipeline: Pipeline,
    argumentOf: (part: Pipeline, isWhole: boolean) => JobArgument<N>,
    perThread = TASKS_PER_THREAD,
  ): Promise<JobResult<N>[]> {
    if (this.runsInline(pipeline)) return [await this.run(job, argumentOf(pipeline, true), true)];
    const { threads, batchSize } = this.options;
    const work = Math.max(totalWork(pipeline) / (threads * perThread) + 1, 2 * batchSize);
    const tasks = [...tasksOf(await this.#share(pipeline), () => work)];
    const results: JobResult<N>[] = [];
    const settings = this.#settings();
    let next = 0;
    const lane = async (): Promise<void> => {
      for (let index = next++; index < tasks.length; index = next++) {
        const argument = argumentOf(tasks[index], tasks.length === 1);
        results[index] = await this.#start(job, argument, false, settings, true);
      }
    };
    this.#report(0, tasks.length);
    await Promise.all(Array.from({ length: threads }, lane));
    return results;
  }

  /** All of a pipeline's rows, in shared memory and in batches of a good size. */
  async collect(pipeline: Pipeline): Promise<Batch[]> {
    const ready = pipeline.flatMap(({ source, steps }) =>
      source.kind === 'batch' && steps.length === 0 && source.batch.columns.every(isShared)
        ? [source.batch]
        : [],
    );
    if (ready.length === pipeline.length) return ready;
    const argumentOf = (part: Pipeline): JobArgument<'collect'> => ({ part, shared: true });
    return (await this.divide('collect', pipeline, argumentOf)).flat();
  }

  /** The first `limit` rows in order, computed only a little ahead of the reader. */
  async *stream(pipeline: Pipeline, limit = Infinity): AsyncGenerator<Batch> {
    const settings = this.#settings();
    const isReady = ({ source, steps }: Segment): boolean =>
      source.kind === 'batch' && steps.length === 0;
    const inline = this.runsInline(pipeline) || pipeline.every(isReady);
    let left = limit;
    try {
      if (left === 0) return;
      const batches = inline
        ? this.#flowInline(pipeline, settings)
        : this.#flowOnWorkers(pipeline, settings, () => left);
      for await (const batch of batches) {
        this.#checkSignal();
        yield batch.length > left ? sliceBatch(batch, 0, left) : batch;
        if ((left -= batch.length) <= 0) return;
      }
    } finally {
      Atomics.store(settings.stop, 0, 1);
    }
  }

  async *#flowInline(pipeline: Pipeline, settings: JobSettings): AsyncGenerator<Batch> {
    this.#report(0, 1);
    yield* flow(pipeline, new Control(settings, true, this.#newNotices()));
    this.#report(1, 0);
  }

  async *#flowOnWorkers(
    pipeline: Pipeline,
    settings: JobSettings,
    wanted: () => number,
  ): AsyncGenerator<Batch> {
    const { threads, batchSize } = this.options;
    const total = totalWork(pipeline);
    const largest = Math.min(total / (threads * TASKS_PER_THREAD), STREAMED_BATCHES * batchSize);
    // Under a limit the first tasks are small, since they are often all that is needed.
    let work = wanted() < Infinity ? batchSize / 2 : largest;
    const nextWork = (): number => (work = Math.max(batchSize, Math.min(2 * work, largest)));
    const running: Promise<Batch[]>[] = [];
    const busy = new Set<Promise<unknown>>();
    let planned = Math.ceil(total / Math.max(batchSize, largest));
    this.#report(0, planned);
    for (const task of tasksOf(await this.#share(pipeline), nextWork)) {
      if (planned-- <= 0) this.#report(0, 1);
      while (busy.size >= threads) await Promise.race(busy);
      const inline = wanted() < Infinity && totalWork(task) <= batchSize;
      const argument = { part: task, shared: inline, limit: wanted() };
      const result = this.#start('collect', argument, inline, settings, true);
      const done: Promise<unknown> = result.catch(() => undefined).then(() => busy.delete(done));
      busy.add(done);
      running.push(result);
      const ahead = inline ? 0 : wanted() < Infinity ? threads - 1 : 2 * threads;
      while (running.length > ahead) yield* await (running.shift() as Promise<Batch[]>);
    }
    for (const result of running) yield* await result;
    this.#report(0, -Math.max(0, planned));
  }

  /** The pipeline with its tables in shared memory, copied a column at a time. */
  async #share(pipeline: Pipeline): Promise<Pipeline> {
    const control = new Control(this.#settings(), true);
    const shared: Segment[] = [];
    for (const segment of pipeline) {
      const { source } = segment;
      if (source.kind !== 'batch') {
        shared.push(segment);
        continue;
      }
      const columns = [];
      for (const column of source.batch.columns) {
        if (!isShared(column)) await control.pause();
        columns.push(sharedColumn(column));
      }
      shared.push({ ...segment, source: { ...source, batch: { ...source.batch, columns } } });
    }
    return shared;
  }

  async #start<N extends JobName>(
    job: N,
    argument: JobArgument<N>,
    inline: boolean,
    settings: JobSettings,
    counted = false,
  ): Promise<JobResult<N>> {
    this.#checkSignal();
    if (!counted) this.#report(0, 1);
    const notices = this.#newNotices();
    const result = await new Promise<unknown>((resolve, reject) => {
      this.#failures.add(reject);
      const running = inline
        ? runJob(job, argument, new Control(settings, true, notices))
        : runOnWorker({ job, argument, settings }, this.options.threads).then((outcome) => {
            notices.push(...outcome.notices);
            return outcome.result;
          });
      running.then(resolve, reject).finally(() => this.#failures.delete(reject));
    });
    this.#report(1, 0);
    return result as JobResult<N>;
  }

  #newNotices(): Notice[] {
    return this.#notices[this.#notices.push([]) - 1];
  }

  #settings(): JobSettings {
    this.#checkSignal();
    const stop = new Int32Array(new SharedArrayBuffer(4));
    this.#stops.add(stop);
    return { batchSize: this.options.batchSize, stop, meter: this.meter };
  }

  #report(completed: number, added: number): void {
    const { completedTasks, totalTasks } = this.#progress;
    this.#progress = { completedTasks: completedTasks + completed, totalTasks: totalTasks + added };
    this.options.onProgress?.(this.#progress);
  }

  #checkSignal(): void {
    const { signal } = this.options;
    if (signal?.aborted) throw cancellation(signal.reason);
  }

  readonly #abort = (): void => {
    this.close();
    for (const fail of this.#failures) fail(cancellation(this.options.signal?.reason));
  };
}
