import { isKernelType } from '../../evaluator/kernel/operands';
import { passThrough, newAttribute, type AggregateCall, type Named } from '../../plan/expression';
import type { Aggregate, Relation } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';
import { containsType, isFloating } from '../../types/sql-type';
import { fuse } from '../fuse';
import { flatKey, plainCall, PLAIN_SETTINGS } from '../keys';
import { pinIfNeeded } from '../pinning';
import { pipelineOfPieces, workOfPieces, type Pipeline } from '../pipeline';
import type { Planner } from '../planner';
import { heldBytes, settle } from '../spill/budget';
import { bytesInMemory } from '../spill/piece';
import type { Scheduler } from '../threads/scheduler';
import type { Aggregation } from './aggregator';
import type { Flush, Partitions } from './flush';
import type { AggregateJob } from './partial';
import { PARTITIONS } from './partitions';

/** Groups by the bytes of each nested key, and keeps the first value that had them. */
export function withFlatKeys(node: Aggregate): Relation {
  const nested = node.keys.filter(({ expression }) => !isKernelType(expression.type));
  if (nested.length === 0) return node;
  const keys = node.keys.map((key): Named => {
    const expression = flatKey(key.expression);
    if (expression === key.expression) return key;
    return { attribute: newAttribute({ ...key.attribute, type: expression.type }), expression };
  });
  const firsts = nested.map(({ attribute, expression }): Named<AggregateCall> => {
    const { type } = expression;
    const shown = containsType(type, isFloating)
      ? plainCall('positive_zeros', type, expression)
      : expression;
    const first = { name: 'first', args: [shown], type, nullable: true, distinct: false };
    return { attribute, expression: { kind: 'aggregate', ...first, settings: PLAIN_SETTINGS } };
  });
  const input = { ...node, keys, aggregates: [...node.aggregates, ...firsts] };
  return { kind: 'project', input, columns: outputOf(node).map(passThrough) };
}

/** The aggregation with the filters and projections below it taken in, and what is left below. */
export function fuseAggregate(node: Aggregate): { aggregation: Aggregation; input: Relation } {
  const own = [...node.keys, ...node.aggregates].map(({ expression }) => expression);
  const { input, conditions, expressions } = fuse(node.input, own);
  const keys = expressions.slice(0, node.keys.length);
  const aggregates = expressions.slice(keys.length) as AggregateCall[];
  return { input, aggregation: { input: outputOf(input), conditions, keys, aggregates } };
}

/** The lists of partials that can each be merged on their own. */
async function mergesOf(flushes: readonly Flush[], scheduler: Scheduler): Promise<Partitions> {
  if (flushes.every((flush) => 'few' in flush)) return [flushes.map(({ few }) => few)];
  const partitioned = await Promise.all(
    flushes.map((flush) =>
      'few' in flush
        ? scheduler.run('partitionFew', flush, scheduler.isSmall(8 * workOfPieces([flush.few])))
        : flush.partitions,
    ),
  );
  return Array.from({ length: PARTITIONS }, (_, at) => partitioned.flatMap((each) => each[at]));
}

export async function planAggregate(node: Aggregate, planner: Planner): Promise<Pipeline> {
  const flat = withFlatKeys(node);
  if (flat !== node) return planner.plan(flat);
  const { aggregation, input } = fuseAggregate(node);
  const { conditions, keys, aggregates } = aggregation;
  const { scheduler } = planner;
  const heldBefore = heldBytes(scheduler.budget);
  const rows = pinIfNeeded(await planner.plan(input), [...conditions, ...keys, ...aggregates]);
  const job = (part: Pipeline, isWhole: boolean): AggregateJob => ({ part, aggregation, isWhole });
  const results = await scheduler.divide('aggregate', rows, job, 1);
  const finished = results.flatMap((result) => ('finished' in result ? result.finished : []));
  const flushes = results.flatMap((result) => ('flushes' in result ? result.flushes : []));
  const merges = flushes.length > 0 ? await mergesOf(flushes, scheduler) : [];
  settle(scheduler.budget, heldBefore + bytesInMemory([...finished, ...merges.flat()]));
  if (merges.length === 0) return pipelineOfPieces(finished);
  const pinned = rows.some((segment) => segment.pinned);
  return merges.map((partials) => ({
    source: { kind: 'merge', aggregation, partials },
    steps: [],
    work: 1 + workOfPieces(partials),
    pinned,
  }));
}
