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

/** Copies each value, of so many 32-bit `words`, to the next place of its group. */
function scatter(
  { values, groups }: Entry,
  words: number,
  next: Int32Array,
  target: Int32Array,
): void {
  const { buffer, byteOffset } = flatten(values).values;
  const source = new Int32Array(buffer, byteOffset, words * groups.length);
  for (let row = 0; row < groups.length; row++) {
    const place = next[groups[row]]++;
    for (let word = 0; word < words; word++)
      target[words * place + word] = source[words * row + word];
  }
}

/** Keeps every value as it comes, and sorts them by group only when they are wanted. */
export class ValueLog implements ValueStore {
  usedBytes = 0;
  readonly #entries: Entry[] = [];

  constructor(private readonly type: SqlType) {}

  add(values: Vector, groups: Int32Array): void {
    this.#entries.push({ values: portableVector([values], privateMemory), groups: groups.slice() });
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
      WIDTHS[layout] >= 4 &&
      vectors.every((each) => each.encoding === 'flat' && !each.validity)
    ) {
      const words = WIDTHS[layout] / 4;
      const target = allocateInt32(words * length, allocate);
      for (const entry of entries) scatter(entry, words, next, target);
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
