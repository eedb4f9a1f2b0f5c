import { environmentOf } from '../evaluator/constant';
import { expandRewrites } from '../evaluator/expand';
import { internalError } from '../errors/spark-error';
import { builderOf } from '../functions/resolve';
import { literal } from '../plan/expression';
import type { CacheEntry, Expand, Filter, Project, Relation, Sample } from '../plan/relation';
import { outputOf } from '../plan/relation-walk';
import { BIGINT } from '../types/sql-type';
import { sliceBatch } from '../vector/slice';
import { countRows, type Batch } from '../vector/vector';
import { planAggregate } from './aggregate/stage';
import { fuse } from './fuse';
import { planJoin } from './join/stage';
import { PLAIN_SETTINGS } from './keys';
import { needsPinning } from './pinning';
import { pipelineOf, withStep, type Pipeline, type ProjectStep } from './pipeline';
import { scanBatches, scanFiles, scanRange, scanValues } from './scans';
import { planSort } from './sort/stage';
import { newMeter, type Meter } from './threads/control';
import { Scheduler, type SchedulerOptions } from './threads/scheduler';
import { planWindow } from './window/stage';

export interface ExecutionContext extends SchedulerOptions {
  /** When the query started, in microseconds since 1970. */
  readonly now: bigint;
  /** The bytes that the query's operators may hold. */
  readonly memoryLimit: number;
  /** Prepares the plan of a cached frame, when a query is the first to read it. */
  readonly optimize: (plan: Relation) => Relation;
}

/** The step for a projection and the filters and projections below it, and what is left below. */
export function fuseProjection(node: Project | Filter | Expand): {
  step: ProjectStep;
  input: Relation;
} {
  if (node.kind === 'expand') {
    const { input, projections } = node;
    return {
      input,
      step: { kind: 'project', input: outputOf(input), conditions: [], projections },
    };
  }
  const { input, conditions, expressions } =
    node.kind === 'filter'
      ? fuse(node, outputOf(node))
      : fuse(
          node.input,
          node.columns.map(({ expression }) => expression),
        );
  const step = {
    kind: 'project',
    input: outputOf(input),
    conditions,
    projections: [expressions],
  } as const;
  return { input, step };
}

/** Turns a plan into a pipeline, running the operators that need all of their input on the way. */
export class Planner {
  readonly scheduler: Scheduler;

  /** With `meters`, each operator that is not fused into another gets one there. */
  constructor(
    readonly context: ExecutionContext,
    private readonly meters?: Map<Relation, Meter>,
  ) {
    this.scheduler = new Scheduler(context);
  }

  async plan(node: Relation): Promise<Pipeline> {
    await undefined; // Unwinds the stack, so that a plan may be of any depth.
    if (!this.meters) return this.#plan(node);
    const [outer, meter] = [this.scheduler.meter, newMeter()];
    this.meters.set(node, (this.scheduler.meter = meter));
    const pipeline = await this.#plan(node);
    this.scheduler.meter = outer;
    return withStep(pipeline, { kind: 'meter', meter });
  }

  /** Computes `count` rows of a pipeline from `offset` on, and as few others as it can. */
  async slice(pipeline: Pipeline, offset: number, count: number): Promise<Pipeline> {
    const batches: Batch[] = [];
    let skipped = offset;
    for await (const batch of this.scheduler.stream(pipeline, count && offset + count)) {
      if (skipped < batch.length) batches.push(sliceBatch(batch, skipped, batch.length));
      skipped = Math.max(0, skipped - batch.length);
    }
    return pipelineOf(batches);
  }

  async #plan(node: Relation): Promise<Pipeline> {
    switch (node.kind) {
      case 'table':
        return scanBatches(node.batches, node.columns);
      case 'cached':
        return scanBatches(await this.#fill(node.entry), node.columns);
      case 'values':
        return scanValues(node);
      case 'range':
        return scanRange(node);
      case 'fileScan':
        return scanFiles(node);
      case 'project':
      case 'filter':
      case 'expand': {
        const { step, input } = fuseProjection(node);
        const pinned = needsPinning([...step.conditions, ...step.projections.flat()]);
        return withStep(await this.plan(input), step, pinned);
      }
      case 'generate': {
        const { generator, outer } = node;
        const step = { kind: 'generate', input: outputOf(node.input), generator, outer } as const;
        return withStep(await this.plan(node.input), step, needsPinning([generator]));
      }
      case 'sample':
        return this.#sample(node);
      case 'aggregate':
        return planAggregate(node, this);
      case 'join':
        return planJoin(node, this);
      case 'sort':
        return planSort(node, this);
      case 'window':
        return planWindow(node, this);
      case 'limit':
        return this.slice(await this.plan(node.input), node.offset, node.count);
      case 'tail':
        return this.#tail(await this.plan(node.input), node.count);
      case 'union': {
        const pipelines: Pipeline[] = [];
        for (const input of node.inputs) pipelines.push(await this.plan(input));
        return pipelines.flat();
      }
      case 'mapBatches': {
        const input = await this.plan(node.input);
        const open = (): AsyncIterable<Batch> =>
          node.map(this.scheduler.stream(input), outputOf(node.input));
        return [{ source: { kind: 'iterable', open }, steps: [], work: 1, pinned: true }];
      }
      default:
        throw internalError(`An operator of the kind ${node.kind} reached the executor`);
    }
  }

  async #fill(entry: CacheEntry): Promise<readonly Batch[]> {
    if (entry.batches) return entry.batches;
    const batches = await this.scheduler.collect(
      await this.plan(this.context.optimize(entry.plan)),
    );
    return (entry.batches ??= batches);
  }

  async #sample({
    input,
    seed,
    lowerBound,
    upperBound,
    withReplacement,
  }: Sample): Promise<Pipeline> {
    const random = builderOf(environmentOf(PLAIN_SETTINGS)).call('rand', literal(seed, BIGINT));
    const draw = expandRewrites(random, this.context.now);
    const step = { kind: 'sample', draw, lowerBound, upperBound, withReplacement } as const;
    return withStep(await this.plan(input), step, true);
  }

  async #tail(pipeline: Pipeline, count: number): Promise<Pipeline> {
    const last: Batch[] = [];
    for await (const batch of this.scheduler.stream(pipeline)) {
      last.push(batch);
      while (last.length > 0 && countRows(last) - last[0].length >= count) last.shift();
    }
    return this.slice(pipelineOf(last), Math.max(0, countRows(last) - count), count);
  }
}
