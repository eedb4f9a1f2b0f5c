import type { SqlType } from '../../types/sql-type';
import { concatBatches } from '../../vector/concat';
import { rowsWhere, selectRows } from '../../vector/select';
import { batchBytes } from '../../vector/size';
import { sliceBatch } from '../../vector/slice';
import type { Batch } from '../../vector/vector';
import { flow } from '../flow';
import type { Pipeline } from '../pipeline';
import type { Piece } from '../spill/piece';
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

/**
 * Rows among which are the first `limit` in order. Once that many are known, only rows that beat the
 * last are kept. If they are too large to keep working on, they are put by and the search starts anew.
 */
export async function topOfPart(
  { part, types, orders, limit }: TopJob,
  control: Control,
): Promise<Piece[]> {
  const pieces: Piece[] = [];
  const { partBytes } = control.budget;
  let [kept, rows, bytes] = [[] as Batch[], 0, 0];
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
    [rows, bytes] = [rows + better.length, bytes + batchBytes(better)];
    if (rows < 2 * limit && bytes < partBytes) continue;
    const chosen = best();
    [kept, rows, bytes] = [[chosen], chosen.length, batchBytes(chosen)];
    if (rows === limit) last = concatBatches(types, [sliceBatch(chosen, limit - 1, limit)]);
    if (2 * bytes < partBytes) continue;
    pieces.push(await control.store.keep(kept));
    [kept, rows, bytes] = [[], 0, 0];
  }
  return rows > 0 ? [...pieces, await control.store.keep([best()])] : pieces;
}
