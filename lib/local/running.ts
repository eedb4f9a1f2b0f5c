import type { ExecuteOptions } from '../backend/backend';
import { execute, type ExecutionContext } from '../exec/execute';
import { optimize } from '../optimizer/optimize';
import type { Relation } from '../plan/relation';
import type { Batch } from '../vector/vector';
import type { Configuration } from './configuration';

/** Under what settings, and when, a query runs. */
export interface Occasion {
  readonly configuration: Configuration;
  readonly now: bigint;
}

export function optimized(plan: Relation, { configuration, now }: Occasion): Relation {
  return optimize(plan, { now, enabled: configuration.value('flintframe.optimizer.enabled') });
}

export function executionContext(
  occasion: Occasion,
  { signal, onProgress, keepsAll }: ExecuteOptions,
): ExecutionContext {
  const { configuration, now } = occasion;
  return {
    threads: configuration.value('flintframe.threads'),
    batchSize: configuration.value('flintframe.batchSize'),
    memoryLimit: configuration.value('flintframe.memoryLimit'),
    optimize: (plan) => optimized(plan, occasion),
    now,
    signal,
    onProgress,
    keepsAll,
  };
}

/** The rows of an optimized plan. */
export function run(
  plan: Relation,
  occasion: Occasion,
  options: ExecuteOptions,
): AsyncIterable<Batch> {
  return execute(plan, executionContext(occasion, options));
}
