// Computes window functions over a bucket of whole partitions.
import { compile, Compiler } from '../../evaluator/compile';
import { definitionOf, findFunction } from '../../functions/catalogue';
import type { WindowFunction } from '../../functions/definition';
import type { WindowRows } from '../../functions/window/implementation';
import type { AggregateCall, Attribute, Call } from '../../plan/expression';
import { select, selectRows } from '../../vector/select';
import type { Batch, Vector } from '../../vector/vector';
import { rowsOfBucket, type Bucket } from '../sort/buckets';
import type { Order } from '../sort/key-words';
import { sortRows } from '../sort/sort-rows';
import { collectFrames } from './collected';
import { edgeOf, SharedRuns, type Edge } from './frames';
import { planFrames, planPartitions } from './sliding';
import { runStatePlan } from './state-table';

export interface FramedCall {
  readonly call: AggregateCall | Call;
  readonly start: Edge;
  readonly end: Edge;
}

export interface WindowSource {
  readonly kind: 'window';
  readonly bucket: Bucket;
  readonly input: readonly Attribute[];
  /** How many columns to hand on. Computed keys come after them. */
  readonly width: number;
  /** The partition's keys, and then those that order it. */
  readonly orders: readonly Order[];
  readonly partitionKeys: number;
  readonly calls: readonly FramedCall[];
}

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

function compute(
  { call, start, end }: FramedCall,
  input: readonly Attribute[],
  batch: Batch,
  rows: WindowRows,
): Vector {
  if (call.kind === 'call') {
    const args = call.args.map((arg) => compile(arg, input)(batch));
    return (findFunction(call.name) as WindowFunction).compute(rows, args, call);
  }
  const collector = definitionOf(call).collect?.(call);
  if (collector) return collectFrames(call, collector, new Compiler(input), batch, rows.frames());
  const isWhole = start.kind === 'partition' && end.kind === 'partition';
  const plan = isWhole ? planPartitions(rows.partitions()) : planFrames(rows.frames());
  return select(runStatePlan(call, input, batch, plan), plan.resultOf);
}

export function readWindow({
  bucket,
  input,
  width,
  orders,
  partitionKeys,
  calls,
}: WindowSource): Batch {
  const unsorted = rowsOfBucket(bucket);
  const sorted = sortRows(unsorted, orders);
  const batch = selectRows(unsorted, sorted.rows);
  const rows = {
    length: batch.length,
    partitions: once(() => new SharedRuns(sorted.sharedKeys, partitionKeys)),
    peers: once(() => new SharedRuns(sorted.sharedKeys, orders.length)),
  };
  const results = calls.map((framed) => {
    const frames = once(() => ({
      starts: edgeOf(framed.start, 'starts', rows, batch),
      ends: edgeOf(framed.end, 'ends', rows, batch),
    }));
    return compute(framed, input, batch, { ...rows, frames });
  });
  return { length: batch.length, columns: [...batch.columns.slice(0, width), ...results] };
}
