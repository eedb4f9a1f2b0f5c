import type { SqlType } from '../../types/sql-type';
import { concatVectors } from '../../vector/concat';
import { flatten, gather } from '../../vector/gather';
import { allocateInt32, checkVectorSize, privateMemory, type Allocator } from '../../vector/memory';
import { batchBytes } from '../../vector/size';
import {
  countRows,
  flatVector,
  isFixed,
  layoutOf,
  viewValues,
  WIDTHS,
  type FlatVector,
  type Vector,
} from '../../vector/vector';
import { portableVector } from '../threads/portable';

/** Values by group: those of group `g` are from `bounds[g]` up to `bounds[g + 1]`. */
export interface Arranged {
  readonly values: FlatVector;
  readonly bounds: Int32Array;
}

/** Holds values for numbered groups. It copies what it keeps of its arguments. */
export interface ValueStore {
  readonly usedBytes: number;
  add(values: Vector, groups: Int32Array): void;
  arrange(groups: number, allocate: Allocator): Arranged;
}

interface Entry {
  readonly values: Vector;
  readonly groups: Int32Array;
}

function boundsOf(entries: readonly Entry[], count: number): Int32Array {
  const bounds = new Int32Array(count + 1);
  for (const { groups } of entries) {
    for (let row = 0; row < groups.length; row++) bounds[groups[row] + 1]++;
  }
  for (let group = 0; group < count; group++) bounds[group + 1] += bounds[group];
  return bounds;
}

// These copy each value to the next place of its group. One for each width keeps them monomorphic.

function scatter32(
  source: Int32Array,
  groups: Int32Array,
  next: Int32Array,
  target: Int32Array,
): void {
  for (let row = 0; row < groups.length; row++) target[next[groups[row]]++] = source[row];
}

function scatter64(
  source: BigInt64Array,
  groups: Int32Array,
  next: Int32Array,
  target: BigInt64Array,
): void {
  for (let row = 0; row < groups.length; row++) target[next[groups[row]]++] = source[row];
}

function scatter(
  { values, groups }: Entry,
  width: number,
  next: Int32Array,
  target: Uint8Array,
): void {
  const layout = width === 4 ? 'i32' : 'i64';
  const from = viewValues(layout, flatten(values).values, groups.length);
  const to = viewValues(layout, target, target.length / width);
  if (width === 4) scatter32(from as Int32Array, groups, next, to as Int32Array);
  else scatter64(from as BigInt64Array, groups, next, to as BigInt64Array);
}

/** Keeps every value as it comes, and sorts them by group only when they are wanted. */
export class ValueLog implements ValueStore {
  usedBytes = 0;
  length = 0;
  readonly #entries: Entry[] = [];

  constructor(private readonly type: SqlType) {}

  add(values: Vector, groups: Int32Array): void {
    this.#entries.push({ values: portableVector([values], privateMemory), groups: groups.slice() });
    this.length += groups.length;
    // Arranging the values takes as much again.
    this.usedBytes +=
      groups.byteLength + 2 * batchBytes({ length: values.length, columns: [values] });
  }

  arrange(count: number, allocate: Allocator): Arranged {
    const [{ type }, entries] = [this, this.#entries];
    const vectors = entries.map(({ values }) => values);
    const [length, layout] = [countRows(vectors), layoutOf(type)];
    checkVectorSize(length * (isFixed(layout) ? WIDTHS[layout] : 1));
    const bounds = boundsOf(entries, count);
    if (count === 1) return { bounds, values: concatVectors(type, vectors, allocate) };
    const next = bounds.slice();
    if (
      isFixed(layout) &&
      [4, 8].includes(WIDTHS[layout]) &&
      vectors.every((each) => each.encoding === 'flat' && !each.validity)
    ) {
      const target = allocate(WIDTHS[layout] * length);
      for (const entry of entries) scatter(entry, WIDTHS[layout], next, target);
      return {
        bounds,
        values: flatVector(type, length, { values: viewValues(layout, target, length) }),
      };
    }
    const rows = allocateInt32(length);
    let row = 0;
    for (const { groups } of entries) {
      for (let at = 0; at < groups.length; at++) rows[next[groups[at]]++] = row++;
    }
    return { bounds, values: gather(concatVectors(type, vectors), rows, allocate, true) };
  }
}
