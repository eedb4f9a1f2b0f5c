import { environmentOf } from '../evaluator/constant';
import { expandRewrites } from '../evaluator/expand';
import { internalError } from '../errors/spark-error';
import { builderOf } from '../functions/resolve';
import { literal } from '../plan/expression';
import type {
  CacheEntry,
  Expand,
  Filter,
  Project,
  Relation,
  Sample,
  Shared,
} from '../plan/relation';
import { outputOf } from '../plan/relation-walk';
import { BIGINT } from '../types/sql-type';
import type { HousedBatch } from '../vector/home';
import type { Batch } from '../vector/vector';
import { planAggregate } from './aggregate/stage';
import { fuse } from './fuse';
import { planJoin } from './join/stage';
import { PLAIN_SETTINGS } from './keys';
import { slice, tail } from './limits';
import { needsPinning } from './pinning';
import { pipelineOfPieces, withStep, type Pipeline, type ProjectStep } from './pipeline';
import { scanBatches, scanFiles, scanRange, scanValues } from './scans';
import { planSort } from './sort/stage';
import { heldBytes, settle } from './spill/budget';
import { newMeter, type Meter } from './threads/control';
import { Runner, type RunnerOptions } from './threads/runner';
import { Scheduler } from './threads/scheduler';
import { planWindow } from './window/stage';

export interface ExecutionContext extends RunnerOptions {
  /** When the query started, in microseconds since 1970. */
  readonly now: bigint;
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
  readonly runner: Runner;
  readonly scheduler: Scheduler;
  readonly #materialized = new WeakMap<Relation, Pipeline>();
  readonly #shared = new Map<symbol, Pipeline>();

  /** With `meters`, each operator that is not fused into another gets one there. */
  constructor(
    readonly context: ExecutionContext,
    private readonly meters?: Map<Relation, Meter>,
  ) {
    this.runner = new Runner(context);
    this.scheduler = new Scheduler(this.runner);
  }

  async plan(node: Relation): Promise<Pipeline> {
    await undefined; // Unwinds the stack, so that a plan may be of any depth.
    if (!this.meters) return this.#plan(node);
    const [outer, meter] = [this.runner.meter, newMeter()];
    this.meters.set(node, (this.runner.meter = meter));
    const pipeline = await this.#plan(node);
    this.runner.meter = outer;
    return withStep(pipeline, { kind: 'meter', meter });
  }

  /** Computes an operator now, and gives one that stands for its rows in this query's plans. */
  async materialize(node: Relation): Promise<Relation> {
    const pieces = await this.scheduler.collect(await this.plan(node));
    const output = outputOf(node);
    const columns = output.map((_, position) => position);
    const table: Relation = { kind: 'table', batches: [], output, columns };
    this.#materialized.set(table, pipelineOfPieces(pieces));
    return table;
  }

  async #plan(node: Relation): Promise<Pipeline> {
    switch (node.kind) {
      case 'table':
        return this.#materialized.get(node) ?? scanBatches(node.batches, node.columns);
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
      case 'shared':
        return this.#planOnce(node);
      case 'join':
        return planJoin(node, this);
      case 'sort':
        return planSort(node, this);
      case 'window':
        return planWindow(node, this);
      case 'limit':
        return slice(await this.plan(node.input), node.offset, node.count, this);
      case 'tail':
        return tail(await this.plan(node.input), node.count, this);
      case 'union': {
        const pipelines: Pipeline[] = [];
        for (const input of node.inputs) pipelines.push(await this.plan(input));
        return pipelines.flat();
      }
      case 'mapBatches': {
        const input = await this.plan(node.input);
        const open = (): AsyncIterable<Batch> =>
          node.map(this.scheduler.stream(input), outputOf(node.input), {
            signal: this.context.signal,
            onProgress: this.runner.progress.part(),
          });
        return [{ source: { kind: 'iterable', open }, steps: [], work: 1, pinned: true }];
      }
      default:
        throw internalError(`An operator of the kind ${node.kind} reached the executor`);
    }
  }

  async #planOnce({ input, mark }: Shared): Promise<Pipeline> {
    let rows = this.#shared.get(mark);
    rows ??= pipelineOfPieces(await this.scheduler.collect(await this.plan(input)));
    this.#shared.set(mark, rows);
    return rows;
  }

  async #fill(entry: CacheEntry): Promise<readonly HousedBatch[]> {
    if (entry.batches) return entry.batches;
    const heldBefore = heldBytes(this.runner.budget);
    const batches = await this.scheduler.cache(await this.plan(this.context.optimize(entry.plan)));
    settle(this.runner.budget, heldBefore);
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
}
