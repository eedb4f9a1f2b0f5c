import { Compiler } from '../../evaluator/compile';
import { compileProjection } from '../../evaluator/projection';
import { BOOLEAN, type SqlType } from '../../types/sql-type';
import { concatBatches } from '../../vector/concat';
import { flatten } from '../../vector/gather';
import { selectRows } from '../../vector/select';
import { batchBytes } from '../../vector/size';
import { sliceBatch } from '../../vector/slice';
import { dictionaryVector, type Batch } from '../../vector/vector';
import { flow } from '../flow';
import { plainCall, privateColumn } from '../keys';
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

/** Finds the rows that sort before a given one. Most are turned away by their first key alone. */
function rowFilter(
  types: readonly SqlType[],
  orders: readonly Order[],
): (last: Batch, batch: Batch) => Batch {
  const [{ column, descending, nullsFirst }] = orders;
  const input = [...types, types[column]].map((type, index) => privateColumn(index, type));
  const [key, bound] = [input[column], input[types.length]];
  const reaches = plainCall(descending ? '>=' : '<=', BOOLEAN, key, bound);
  const condition = plainCall(
    'or',
    BOOLEAN,
    plainCall('isnull', BOOLEAN, nullsFirst ? key : bound),
    reaches,
  );
  const filter = compileProjection(new Compiler(input), [condition], input.slice(0, -1));
  let zeros = new Int32Array(0);
  return (last, { length, columns }) => {
    // A kernel would flatten a constant, but reads a dictionary as it is.
    if (zeros.length < length) zeros = new Int32Array(length);
    const repeated = dictionaryVector(
      flatten(last.columns[column]),
      zeros.subarray(0, length),
      true,
    );
    const close = filter({ length, columns: [...columns, repeated] });
    if (close.length === 0) return close;
    const { rows, bounds } = classify(close, last, orders);
    return selectRows(close, rows.subarray(0, bounds[1]));
  };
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
  const rowsBefore = rowFilter(types, orders);
  let last: Batch | undefined;
  const best = (): Batch => {
    const all = concatBatches(types, kept);
    return selectRows(all, sortRows(all, orders).rows.subarray(0, limit));
  };
  for await (const batch of flow(part, control, { transient: true })) {
    const better = last ? rowsBefore(last, batch) : batch;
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
