import { allocateInt32 } from './memory';

/** Rows grouped by partition: those of partition `p` are from `bounds[p]` up to `bounds[p + 1]`. */
export interface Partitioned {
  readonly rows: Int32Array;
  readonly bounds: Int32Array;
}

/** Groups rows by their number in `partitions`, which is below `count`, and keeps their order. */
export function partitionRows(partitions: Int32Array, count: number): Partitioned {
  const bounds = new Int32Array(count + 1);
  for (let row = 0; row < partitions.length; row++) bounds[partitions[row] + 1]++;
  for (let partition = 0; partition < count; partition++)
    bounds[partition + 1] += bounds[partition];
  const [rows, next] = [allocateInt32(partitions.length), bounds.slice()];
  for (let row = 0; row < partitions.length; row++) rows[next[partitions[row]]++] = row;
  return { rows, bounds };
}

/** The numbers from 0 up to `length`. */
export function allRows(length: number): Int32Array {
  const rows = allocateInt32(length);
  for (let row = 0; row < length; row++) rows[row] = row;
  return rows;
}
