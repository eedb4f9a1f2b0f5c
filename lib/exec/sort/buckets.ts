// A large sort deals its rows into buckets by ranges of the key, and sorts each bucket on its own.
import type { SqlType } from '../../types/sql-type';
import { concatBatches } from '../../vector/concat';
import { sharedMemory } from '../../vector/memory';
import { selectRows } from '../../vector/select';
import { sliceBatch } from '../../vector/slice';
import type { Batch } from '../../vector/vector';
import { flow } from '../flow';
import type { Pipeline } from '../pipeline';
import { load, type Piece } from '../spill/piece';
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

export type Bucket = { readonly types: readonly SqlType[] } & (
  | { readonly dealt: readonly Dealt[]; readonly index: number }
  | { readonly pieces: readonly Piece[] }
);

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
    const { rows, bounds } = classify(batch, splitters, orders);
    dealt.push({ batch: portableBatch([selectRows(batch, rows)], sharedMemory), bounds });
  }
  return dealt;
}

/** `length` rows from all over a batch, in uneven steps so that a pattern does not make them alike. */
export function spreadRows(batch: Batch, length: number): Batch {
  const rowAt = (_: unknown, at: number): number =>
    (batch.length * (at + ((at * 0.618) % 1))) / length;
  return selectRows(batch, Int32Array.from({ length }, rowAt));
}

export function slicesOf(dealt: readonly Dealt[], index: number): Batch[] {
  return dealt
    .filter(({ bounds }) => bounds[index] < bounds[index + 1])
    .map(({ batch, bounds }) => sliceBatch(batch, bounds[index], bounds[index + 1]));
}

export function rowsOfBucket(bucket: Bucket): Batch {
  const batches =
    'pieces' in bucket ? bucket.pieces.map(load) : slicesOf(bucket.dealt, bucket.index);
  return batches.length === 1 ? batches[0] : concatBatches(bucket.types, batches);
}

export function readBucket({ bucket, orders, width }: BucketSource): Batch {
  const batch = rowsOfBucket(bucket);
  return selectRows(
    { ...batch, columns: batch.columns.slice(0, width) },
    sortRows(batch, orders).rows,
  );
}
