// A join's table lives in shared memory, outside Wasm, so that all threads probe one copy.
import type { SqlType } from '../../types/sql-type';
import { getBit } from '../../vector/bitmap';
import { concatBatches } from '../../vector/concat';
import { allocateInt32, sharedMemory } from '../../vector/memory';
import { sliceFlat } from '../../vector/slice';
import { layoutOf, type Batch, type FlatVector } from '../../vector/vector';
import { slotFinder, type KeyRange, type KeyShape } from './slots';

export interface JoinTable {
  readonly rows: Batch;
  readonly keys: readonly KeyShape[];
  /** The position of each key among the columns of `rows`. */
  readonly keyColumns: readonly number[];
  readonly range?: KeyRange;
  /** One more than the first row of each chain, by slot shifted right; 0 for none. */
  readonly heads: Int32Array;
  readonly shift: number;
  /** For each row, one more than the next row of its chain, and its slot. */
  readonly links: Int32Array;
  /** Whether no chain has two rows. */
  readonly isUnique: boolean;
}

export interface BuildJob extends Pick<JoinTable, 'keys' | 'keyColumns'> {
  readonly types: readonly SqlType[];
  readonly batches: readonly Batch[];
}

// An index may have this many entries for each row, or this many in all.
const [SPARSEST, ALWAYS_DENSE] = [16, 1 << 18];
const CHUNK_ROWS = 1 << 14;

function rangeOf({ type, values, validity, length }: FlatVector): KeyRange | undefined {
  const layout = layoutOf(type);
  if (!['i8', 'i16', 'i32', 'i64'].includes(layout)) return undefined;
  const wide = layout === 'i64';
  const words = wide
    ? new Int32Array(values.buffer, values.byteOffset, 2 * length)
    : (values as Int32Array);
  let [least, most] = [Infinity, -Infinity];
  for (let row = 0; row < length; row++) {
    if (validity && !getBit(validity, row)) continue;
    const key = wide ? words[2 * row + 1] * 2 ** 32 + (words[2 * row] >>> 0) : words[row];
    if (key < least) least = key;
    if (key > most) most = key;
  }
  const size = most - least + 1;
  const isExact = Number.isSafeInteger(least) && Number.isSafeInteger(most);
  const isDense = size <= Math.min(Math.max(SPARSEST * length, ALWAYS_DENSE), 2 ** 29);
  return isExact && isDense ? { least: BigInt(least), size } : undefined;
}

export function buildTable({ types, batches, keys, keyColumns }: BuildJob): JoinTable {
  const rows = concatBatches(types, batches, sharedMemory);
  const columns = keyColumns.map((position) => rows.columns[position]);
  const isPlain = keys.length === 1 && !(keys[0].nullSafe && columns[0].validity);
  const range = isPlain ? rangeOf(columns[0]) : undefined;
  const bits =
    keys.length === 0 ? 0 : Math.min(29, Math.max(12, Math.ceil(Math.log2(rows.length + 1)) + 1));
  const shift = range ? 0 : 31 - bits;
  const heads = allocateInt32(range?.size ?? 2 ** bits, sharedMemory);
  const links = allocateInt32(2 * rows.length, sharedMemory);
  const slotsOf = slotFinder(keys, range);
  let chained = 0;
  // From the last row back, so that each chain is in the order of the rows.
  for (let end = rows.length; end > 0;) {
    const start = CHUNK_ROWS * Math.floor((end - 1) / CHUNK_ROWS);
    const slots = slotsOf(
      columns.map((column) => sliceFlat(column, start, end)),
      end - start,
    );
    for (; end > start; end--) {
      const slot = slots[end - 1 - start];
      if (slot < 0) continue;
      chained |= links[2 * end - 2] = heads[slot >>> shift];
      links[2 * end - 1] = slot;
      heads[slot >>> shift] = end;
    }
  }
  return { rows, keys, keyColumns, range, heads, shift, links, isUnique: chained === 0 };
}
