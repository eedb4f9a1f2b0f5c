// A large sort deals its rows into buckets by ranges of the key, and sorts each bucket on its own.
import type { SqlType } from '../../types/sql-type';
import { concatBatches } from '../../vector/concat';
import { sharedMemory } from '../../vector/memory';
import { partitionRows } from '../../vector/partition';
import { selectRows } from '../../vector/select';
import { sliceBatch } from '../../vector/slice';
import type { Batch } from '../../vector/vector';
import { flow } from '../flow';
import type { Pipeline } from '../pipeline';
import type { Control } from '../threads/control';
import { portableBatch } from '../threads/portable';
import { classify } from './classify';
import type { Order } from './key-words';
import { sortRows } from './sort-rows';

/** Consecutive rows of the input. Those of bucket `b` are from `bounds[b]` up to `bounds[b + 1]`. */
export interface Dealt {
  readonly batch: Batch;
  readonly bounds: Int32Array;
}

export interface Bucket {
  readonly types: readonly SqlType[];
  readonly dealt: readonly Dealt[];
  readonly index: number;
}

export interface BucketSource {
  readonly kind: 'bucket';
  readonly bucket: Bucket;
  readonly orders: readonly Order[];
  /** How many columns to give. Computed keys come after them. */
  readonly width: number;
}

export interface DistributeJob {
  readonly part: Pipeline;
  readonly splitters: Batch;
  readonly orders: readonly Order[];
}

export async function distributePart(job: DistributeJob, control: Control): Promise<Dealt[]> {
  const { part, splitters, orders } = job;
  const dealt: Dealt[] = [];
  for await (const batch of flow(part, control, { whole: true, transient: true })) {
    const { rows, bounds } = partitionRows(
      classify(batch, splitters, orders),
      splitters.length + 1,
    );
    dealt.push({ batch: portableBatch([selectRows(batch, rows)], sharedMemory), bounds });
  }
  return dealt;
}

export function rowsOfBucket({ types, dealt, index }: Bucket): Batch {
  const pieces = dealt.map(({ batch, bounds }) =>
    sliceBatch(batch, bounds[index], bounds[index + 1]),
  );
  return pieces.length === 1 ? pieces[0] : concatBatches(types, pieces);
}

export function readBucket({ bucket, orders, width }: BucketSource): Batch {
  const batch = rowsOfBucket(bucket);
  return selectRows(
    { ...batch, columns: batch.columns.slice(0, width) },
    sortRows(batch, orders).rows,
  );
}
