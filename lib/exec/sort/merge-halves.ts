// The last step of a sort whose keys are too large for Wasm's memory. It reads them a value at a time.
import { comparator } from '../../types/ordering';
import { allocateInt32 } from '../../vector/memory';
import { reader } from '../../vector/read';
import type { Batch } from '../../vector/vector';
import type { Order } from './key-words';

export interface Sorted {
  /** The rows of the batch, in order. */
  readonly rows: Int32Array;
  /** For each place in the order, how many leading keys its row shares with the row before. */
  readonly sharedKeys: Int32Array;
}

/** Compares two rows of a batch by one key. */
function rowComparator(
  { columns }: Batch,
  { column, descending, nullsFirst }: Order,
): (one: number, other: number) => number {
  const [read, compare] = [reader(columns[column]), comparator(columns[column].type)];
  return (one, other) => {
    const [left, right] = [read(one), read(other)];
    const flipped = left === null || right === null ? !nullsFirst : descending;
    return flipped ? compare(right, left) : compare(left, right);
  };
}

/** `first` is the order of the leading rows, and `second` of the rest, which it numbers from 0. */
export function mergeHalves(
  batch: Batch,
  orders: readonly Order[],
  first: Int32Array,
  second: Int32Array,
): Sorted {
  const comparators = orders.map((order) => rowComparator(batch, order));
  const sharedBy = (one: number, other: number): number => {
    let key = 0;
    while (key < orders.length && comparators[key](one, other) === 0) key++;
    return key;
  };
  const precedes = (one: number, other: number): boolean =>
    comparators[sharedBy(one, other)]?.(one, other) < 0;
  const [rows, sharedKeys] = [allocateInt32(batch.length), allocateInt32(batch.length)];
  for (let at = 0, left = 0, right = 0; at < batch.length; at++) {
    const takesSecond =
      right < second.length &&
      (left === first.length || precedes(first.length + second[right], first[left]));
    rows[at] = takesSecond ? first.length + second[right++] : first[left++];
    sharedKeys[at] = sharedBy(rows[Math.max(at - 1, 0)], rows[at]);
  }
  return { rows, sharedKeys };
}
