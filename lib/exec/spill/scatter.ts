// Divides rows that are too many to work on at once into parts, keeping their order within each.
import { INT } from '../../types/sql-type';
import { constantOf } from '../../vector/build';
import { concatBatches } from '../../vector/concat';
import { partitionRows, type Partitioned } from '../../vector/partition';
import { selectRows } from '../../vector/select';
import { batchBytes } from '../../vector/size';
import { countRows, type Batch } from '../../vector/vector';
import { flow } from '../flow';
import type { Pipeline } from '../pipeline';
import { slicesOf, type Dealt } from '../sort/buckets';
import { classify } from '../sort/classify';
import type { Order } from '../sort/key-words';
import type { Control } from '../threads/control';
import type { Scheduler } from '../threads/scheduler';
import type { Budget } from './budget';
import { hashClassifier, type Hashing } from './hashing';
import { totalBytes, type Piece } from './piece';

/**
 * Sends a row to the part numbered by how many splitters do not sort after it. A splitter has the keys
 * and then a side: it comes `BEFORE` or `AFTER` the rows that tie with it.
 */
export interface Ranging {
  readonly splitters: Batch;
  readonly orders: readonly Order[];
}

export const [BEFORE, AFTER] = [-1, 1];

export interface ScatterJob {
  readonly part: Pipeline;
  readonly rule: Hashing | Ranging;
}

/** More parts at once would make each write too short. */
export const MAX_PARTS = 256;
/** What a sort or a join's index takes for each row, besides the row. */
const WORKING_ROW_BYTES = 16;

export function workingBytes(pieces: readonly Piece[]): number {
  return totalBytes(pieces) + WORKING_ROW_BYTES * countRows(pieces);
}

export function isOnePart(pieces: readonly Piece[], { partBytes }: Budget): boolean {
  return workingBytes(pieces) <= partBytes;
}

/** Parts come out uneven, so they are aimed below the size at which they would be divided again. */
export function partsFor(pieces: readonly Piece[], { partBytes }: Budget): number {
  return Math.min(Math.ceil((1.75 * workingBytes(pieces)) / partBytes), MAX_PARTS);
}

export function keysOf({ length, columns }: Batch, orders: readonly Order[]): Batch {
  return { length, columns: orders.map(({ column }) => columns[column]) };
}

/** The order of a batch that has only the keys. */
export function keyOrders(orders: readonly Order[]): Order[] {
  return orders.map((order, column) => ({ ...order, column }));
}

function rangeClassifier({ splitters, orders }: Ranging): (batch: Batch) => Partitioned {
  const withSide = keyOrders([...orders, { column: 0, descending: false, nullsFirst: true }]);
  return (batch) => {
    const { length, columns } = keysOf(batch, orders);
    return classify(
      { length, columns: [...columns, constantOf(INT, 0, length)] },
      splitters,
      withSide,
    );
  };
}

function hashDealer(rule: Hashing): (batch: Batch) => Partitioned {
  const partsOf = hashClassifier(rule);
  return (batch) => partitionRows(partsOf(batch), rule.count);
}

export async function scatterPart(
  { part, rule }: ScatterJob,
  control: Control,
): Promise<Piece[][]> {
  const [count, deal] =
    'keys' in rule
      ? [rule.count, hashDealer(rule)]
      : [rule.splitters.length + 1, rangeClassifier(rule)];
  const parts = Array.from({ length: count }, (): Piece[] => []);
  let [dealt, bytes] = [[] as Dealt[], 0];
  const flush = async (): Promise<void> => {
    for (const [index, pieces] of parts.entries()) {
      const slices = slicesOf(dealt, index);
      if (slices.length > 0) pieces.push(await control.store.keep(slices));
      await control.pause();
    }
    [dealt, bytes] = [[], 0];
  };
  for await (const batch of flow(part, control, { transient: true })) {
    const { rows, bounds } = deal(batch);
    const types = batch.columns.map(({ type }) => type);
    dealt.push({ batch: concatBatches(types, [selectRows(batch, rows, true)]), bounds });
    if ((bytes += batchBytes(batch) + bounds.byteLength) >= 2 * control.budget.partBytes)
      await flush();
  }
  await flush();
  return parts;
}

/** The pieces of each part. */
export async function scatter(
  pipeline: Pipeline,
  rule: ScatterJob['rule'],
  scheduler: Scheduler,
): Promise<Piece[][]> {
  const results = await scheduler.divide('scatter', pipeline, (part) => ({ part, rule }));
  return results[0].map((_, index) => results.flatMap((parts) => parts[index]));
}
