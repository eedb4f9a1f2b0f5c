import type { Relation } from '../plan/relation';
import type { Batch } from '../vector/vector';
import { Planner, type ExecutionContext } from './planner';
import { METER_MICROS, METER_ROWS, type Meter } from './threads/control';

export type { ExecutionContext };

export const DEFAULT_BATCH_SIZE = 16384;

async function* run(plan: Relation, planner: Planner): AsyncGenerator<Batch> {
  try {
    yield* planner.scheduler.stream(await planner.plan(plan));
  } finally {
    planner.scheduler.close();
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
