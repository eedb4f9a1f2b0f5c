import type { Relation } from '../plan/relation';
import type { Batch } from '../vector/vector';
import { Planner, type ExecutionContext } from './planner';
import { METER_MICROS, METER_ROWS, type Meter } from './threads/control';
import type { Runner } from './threads/runner';

export type { ExecutionContext };

export const DEFAULT_BATCH_SIZE = 16384;

/** Closes the query of an iterator that was dropped before its end. */
const abandoned = new FinalizationRegistry<Runner>((runner) => void runner.close());

async function* run(plan: Relation, planner: Planner): AsyncGenerator<Batch> {
  const livesWithIterator = {};
  abandoned.register(livesWithIterator, planner.runner, livesWithIterator);
  try {
    const { keepsAll } = planner.runner.options;
    yield* planner.scheduler.stream(await planner.plan(plan), { keepsAll });
    planner.runner.progress.finish();
  } finally {
    abandoned.unregister(livesWithIterator);
    await planner.runner.close();
  }
}

/** The rows of an optimized plan, in order. Leaving the loop early stops the query. */
export async function* execute(plan: Relation, context: ExecutionContext): AsyncGenerator<Batch> {
  yield* run(plan, new Planner(context));
}

export interface OperatorProfile {
  readonly rows: number;
  /** Summed over threads. */
  readonly milliseconds: number;
}

/** Runs a plan and measures its operators. One that was fused into the loop above it is left out. */
export async function profile(
  plan: Relation,
  context: ExecutionContext,
): Promise<Map<Relation, OperatorProfile>> {
  const meters = new Map<Relation, Meter>();
  const batches = run(plan, new Planner(context, meters));
  while (!(await batches.next()).done);
  const read = (meter: Meter): OperatorProfile => ({
    rows: Number(meter[METER_ROWS]),
    milliseconds: Number(meter[METER_MICROS]) / 1000,
  });
  return new Map([...meters].map(([node, meter]) => [node, read(meter)]));
}
