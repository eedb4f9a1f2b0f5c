import { isKernelType } from '../../evaluator/kernel/operands';
import { passThrough, newAttribute, type AggregateCall, type Named } from '../../plan/expression';
import type { Aggregate, Relation } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';
import { fuse } from '../fuse';
import { flatKey, PLAIN_SETTINGS } from '../keys';
import { pinIfNeeded } from '../pinning';
import { pipelineOf, workOf, type Pipeline } from '../pipeline';
import type { Planner } from '../planner';
import type { Aggregation, Partial } from './aggregator';
import { partitionsOf, type AggregateJob } from './partial';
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
    const first = { name: 'first', args: [expression], type, nullable: true, distinct: false };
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

export async function planAggregate(node: Aggregate, planner: Planner): Promise<Pipeline> {
  const flat = withFlatKeys(node);
  if (flat !== node) return planner.plan(flat);
  const { aggregation, input } = fuseAggregate(node);
  const { conditions, keys, aggregates } = aggregation;
  const rows = pinIfNeeded(await planner.plan(input), [...conditions, ...keys, ...aggregates]);
  const job = (part: Pipeline, isWhole: boolean): AggregateJob => ({ part, aggregation, isWhole });
  const results = await planner.scheduler.divide('aggregate', rows, job, 1);
  if ('finished' in results[0]) return pipelineOf(results[0].finished);
  const flushes = results.flatMap((result) => ('flushes' in result ? result.flushes : []));
  const few = flushes.flatMap((flush) => ('few' in flush ? [flush.few] : []));
  const partitioned = few.length < flushes.length ? flushes.map(partitionsOf) : undefined;
  const merges: (readonly Partial[])[] = partitioned
    ? Array.from({ length: PARTITIONS }, (_, at) => partitioned.flatMap((each) => each[at]))
    : [few];
  return merges.map((partials) => ({
    source: { kind: 'merge', aggregation, partials },
    steps: [],
    work: partials.reduce((work, { batch }) => work + workOf(batch), 1),
    pinned: rows.some(({ pinned }) => pinned),
  }));
}
