// Buckets for rows that are not all in memory. One that comes out too large is divided again.
import { INT } from '../../types/sql-type';
import { vectorOf } from '../../vector/build';
import { concatBatches } from '../../vector/concat';
import { sharedMemory } from '../../vector/memory';
import { selectRows } from '../../vector/select';
import { batchBytes } from '../../vector/size';
import { countRows, type Batch } from '../../vector/vector';
import { flow } from '../flow';
import { pipelineOfPieces, type Pipeline } from '../pipeline';
import { totalBytes, type Piece } from '../spill/piece';
import { AFTER, BEFORE, isOnePart, keyOrders, keysOf, partsFor, scatter } from '../spill/scatter';
import type { Control } from '../threads/control';
import { portableBatch } from '../threads/portable';
import type { Scheduler } from '../threads/scheduler';
import { spreadRows } from './buckets';
import type { Order } from './key-words';
import { sortRows } from './sort-rows';

const SAMPLES_PER_BUCKET = 32;
const MAX_SAMPLED_BYTES = 1 << 24;

export interface SampleJob {
  readonly part: Pipeline;
  readonly orders: readonly Order[];
  /** One row is taken for this many bytes of rows. */
  readonly stride: number;
}

export interface Range {
  readonly pieces: readonly Piece[];
  /** Whether it is known that all the rows tie. */
  readonly isTied: boolean;
}

const weightOf = (bytes: number, rows: number): number => bytes + rows;

/** The keys of some of a part's rows, of which there is at least one. */
export async function samplePart(
  { part, orders, stride }: SampleJob,
  control: Control,
): Promise<Batch> {
  const samples: Batch[] = [];
  let due = 1;
  for await (const batch of flow(part, control, { whole: true })) {
    due += weightOf(batchBytes(batch), batch.length) / stride;
    const count = Math.min(Math.floor(due), batch.length);
    due %= 1;
    if (count === 0) continue;
    const keys = spreadRows(keysOf(batch, orders), count);
    samples.push(
      concatBatches(
        keys.columns.map(({ type }) => type),
        [keys],
      ),
    );
  }
  return portableBatch(samples, sharedMemory);
}

/** A key that the sample has twice gets a range to itself, so that dividing always comes to an end. */
function chooseSplitters(
  samples: readonly Batch[],
  orders: readonly Order[],
  count: number,
): { splitters: Batch; sides: number[] } {
  const types = samples[0].columns.map(({ type }) => type);
  const sample = concatBatches(types, samples);
  const { rows, sharedKeys } = sortRows(sample, keyOrders(orders));
  const [chosen, sides]: number[][] = [[], []];
  for (let index = 1, end = 0; index < count; index++) {
    const at = Math.floor((index * rows.length) / count);
    if (at < end) continue;
    for (end = at + 1; end < rows.length && sharedKeys[end] === orders.length;) end++;
    // The first row counts as a repeat.
    const repeats = end > at + 1 || sharedKeys[at] === orders.length;
    for (const side of repeats ? [BEFORE, AFTER] : [BEFORE]) {
      chosen.push(rows[at]);
      sides.push(side);
    }
  }
  const { length, columns } = selectRows(sample, Int32Array.from(chosen));
  const withSides = { length, columns: [...columns, vectorOf(INT, sides)] };
  return { splitters: concatBatches([...types, INT], [withSides], sharedMemory), sides };
}

/** The rows in ascending ranges, each of which is small enough to sort or has one key. */
export async function divideByRange(
  pieces: readonly Piece[],
  orders: readonly Order[],
  scheduler: Scheduler,
): Promise<Range[]> {
  if (pieces.length === 0) return [];
  const isTied = orders.length === 0;
  if (isTied || isOnePart(pieces, scheduler.budget)) return [{ pieces, isTied }];
  const [input, count] = [pipelineOfPieces(pieces), partsFor(pieces, scheduler.budget)];
  const [rows, weight] = [countRows(pieces), weightOf(totalBytes(pieces), countRows(pieces))];
  const stride = weight / Math.min(SAMPLES_PER_BUCKET * count, (MAX_SAMPLED_BYTES * rows) / weight);
  const samples = await scheduler.divide('sample', input, (part) => ({ part, orders, stride }));
  const { splitters, sides } = chooseSplitters(samples, orders, count);
  const ranges: Range[][] = [];
  for (const [index, part] of (await scatter(input, { splitters, orders }, scheduler)).entries()) {
    const hasOneKey = sides[index] === AFTER && part.length > 0;
    ranges.push(
      hasOneKey ? [{ pieces: part, isTied: true }] : await divideByRange(part, orders, scheduler),
    );
  }
  return ranges.flat();
}
