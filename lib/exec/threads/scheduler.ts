import type { HousedBatch } from '../../vector/home';
import { sliceBatch } from '../../vector/slice';
import type { Batch } from '../../vector/vector';
import { flow } from '../flow';
import type { JobArgument, JobName, JobResult } from '../jobs';
import { totalWork, type Pipeline, type Segment } from '../pipeline';
import { newCounter, type Budget } from '../spill/budget';
import { pieceOf, type Piece } from '../spill/piece';
import type { JobSettings } from './control';
import { isShared } from './portable';
import type { Runner } from './runner';
import { shareTables } from './sharing';
import { flowOnWorkers } from './streaming';
import { tasksOf, tasksPerThread } from './tasks';

/** Work of up to this many batches is not worth a trip to a worker. */
const INLINE_BATCHES = 16;
/** For whoever watches progress, a long task is counted in steps of this many batches, or in this many. */
const [STEP_BATCHES, MAX_STEPS] = [128, 32];

function readyBatch({ source, steps }: Segment): Batch | undefined {
  return source.kind === 'batch' && steps.length === 0 ? source.batch : undefined;
}

/** Cuts the pipelines of one query into jobs: small ones for the calling thread, large ones for workers. */
export class Scheduler {
  readonly budget: Budget;
  readonly batchSize: number;

  constructor(private readonly runner: Runner) {
    this.budget = runner.budget;
    this.batchSize = runner.options.batchSize;
  }

  isSmall(work: number): boolean {
    return work <= INLINE_BATCHES * this.batchSize;
  }

  /** Runs one job. Whatever batches `argument` holds are in shared memory, or the job is `inline`. */
  async run<N extends JobName>(
    job: N,
    argument: JobArgument<N>,
    inline: boolean,
  ): Promise<JobResult<N>> {
    const { runner } = this;
    runner.progress.add(0, 1);
    const { result } = await runner.start(
      job,
      argument,
      inline ? 'inline' : 'pool',
      runner.settings(),
    );
    runner.progress.add(1, 0);
    return result;
  }

  /**
   * Runs a job on consecutive parts of a pipeline, and gives the results in order. With `perThread`
   * of 1 each thread gets one part; more even out differences in speed.
   */
  async divide<N extends JobName>(
    job: N,
    pipeline: Pipeline,
    argumentOf: (part: Pipeline, isWhole: boolean) => JobArgument<N>,
    perThread = tasksPerThread(totalWork(pipeline), this.runner.options.threads, this.batchSize),
  ): Promise<JobResult<N>[]> {
    if (this.#runsInline(pipeline)) return [await this.run(job, argumentOf(pipeline, true), true)];
    const { runner } = this;
    const [{ threads }, settings] = [runner.options, runner.settings()];
    const work = Math.max(totalWork(pipeline) / (threads * perThread) + 1, 2 * this.batchSize);
    let tasks = [...tasksOf(await shareTables(pipeline, runner.control(settings)), () => work)];
    const step = Math.max(work / MAX_STEPS, STEP_BATCHES * this.batchSize);
    if (runner.progress.isWatched)
      tasks = tasks.map((task) => [...tasksOf(task, () => step)].flat());
    const results: JobResult<N>[] = [];
    let next = 0;
    const lane = async (finishedSegments?: Int32Array): Promise<void> => {
      for (let index = next++; index < tasks.length; index = next++) {
        const argument = argumentOf(tasks[index], tasks.length === 1);
        results[index] = (
          await runner.start(job, argument, 'pool', { ...settings, finishedSegments })
        ).result;
      }
    };
    await runner.progress.follow(tasks.flat().length, (done) =>
      Promise.all(Array.from({ length: threads }, () => lane(done))),
    );
    return results;
  }

  /** All of a pipeline's rows, in pieces of a good size that any thread can read. */
  async collect(pipeline: Pipeline): Promise<Piece[]> {
    const pieces = pipeline.flatMap((segment): Piece[] => {
      const [{ source, steps }, batch] = [segment, readyBatch(segment)];
      if (source.kind === 'spilled' && steps.length === 0) return [source.piece];
      return batch?.columns.every(isShared) ? [pieceOf(batch)] : [];
    });
    if (pieces.length === pipeline.length) return pieces;
    return (await this.divide('collect', pipeline, (part) => part)).flat();
  }

  /** All of a pipeline's rows in shared memory, where they outlast the query. */
  async cache(pipeline: Pipeline): Promise<HousedBatch[]> {
    const bytes = newCounter();
    // Each part gets homes of its own, and an aggregation will give each thread one part too.
    return (await this.divide('cache', pipeline, (part) => ({ part, bytes }), 1)).flat();
  }

  /** The first `limit` rows in order, computed only a little ahead of a reader that may drop them. */
  async *stream(
    pipeline: Pipeline,
    { limit = Infinity, keepsAll = false } = {},
  ): AsyncGenerator<Batch> {
    const settings = this.runner.settings();
    let left = limit;
    try {
      if (left === 0) return;
      const batches =
        this.#runsInline(pipeline) || pipeline.every(readyBatch)
          ? this.#flowInline(pipeline, settings)
          : flowOnWorkers(pipeline, this.runner, settings, { wanted: () => left, keepsAll });
      for await (const batch of batches) {
        this.runner.checkOpen();
        yield batch.length > left ? sliceBatch(batch, 0, left) : batch;
        if ((left -= batch.length) <= 0) return;
      }
    } finally {
      Atomics.store(settings.stop, 0, 1);
    }
  }

  #runsInline(pipeline: Pipeline): boolean {
    return this.isSmall(totalWork(pipeline)) || pipeline.some(({ pinned }) => pinned);
  }

  async *#flowInline(pipeline: Pipeline, settings: JobSettings): AsyncGenerator<Batch> {
    this.runner.progress.add(0, 1);
    yield* flow(pipeline, this.runner.control(settings));
    this.runner.progress.add(1, 0);
  }
}
