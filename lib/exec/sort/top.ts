import type { SqlType } from '../../types/sql-type';
import { concatBatches } from '../../vector/concat';
import { sharedMemory } from '../../vector/memory';
import { rowsWhere, selectRows } from '../../vector/select';
import { sliceBatch } from '../../vector/slice';
import type { Batch } from '../../vector/vector';
import { flow } from '../flow';
import type { Pipeline } from '../pipeline';
import type { Control } from '../threads/control';
import { classify } from './classify';
import type { Order } from './key-words';
import { sortRows } from './sort-rows';

export interface TopJob {
  readonly part: Pipeline;
  readonly types: readonly SqlType[];
  readonly orders: readonly Order[];
  readonly limit: number;
}

/** The first `limit` rows in order. Once that many are known, only rows that beat the last are kept. */
export async function topOfPart(
  { part, types, orders, limit }: TopJob,
  control: Control,
): Promise<Batch> {
  let kept: Batch[] = [];
  let rows = 0;
  let last: Batch | undefined;
  const best = (): Batch => {
    const all = concatBatches(types, kept);
    return selectRows(all, sortRows(all, orders).rows.subarray(0, limit));
  };
  for await (const batch of flow(part, control, { transient: true })) {
    const classes = last && classify(batch, last, orders);
    const better = classes
      ? selectRows(
          batch,
          rowsWhere(batch.length, (row) => classes[row] === 0),
        )
      : batch;
    if (better.length > 0) kept.push(concatBatches(types, [better]));
    if ((rows += better.length) < 2 * limit) continue;
    [kept, rows] = [[best()], limit];
    last = concatBatches(types, [sliceBatch(kept[0], limit - 1, limit)]);
  }
  return concatBatches(types, [best()], sharedMemory);
}
