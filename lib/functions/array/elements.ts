// The elements of all the rows of a column, laid out as columns of their own.
import { field, INT, type ArrayType, type SqlType } from '../../types/sql-type';
import { asValidity, newBitmap, setBit } from '../../vector/bitmap';
import { flatten } from '../../vector/gather';
import { allocateInt32 } from '../../vector/memory';
import { rowsWhere, select } from '../../vector/select';
import { sliceFlat } from '../../vector/slice';
import { dictionaryVector, flatVector, type FlatVector, type Vector } from '../../vector/vector';
import { checkBatchElements } from './size-limit';
import type { Spans } from './spans';

/** How elements are divided among rows. A null row has none. */
export interface Shape {
  /** Starts at 0. */
  readonly offsets: Int32Array;
  readonly validity: Uint8Array | null;
}

export interface Elements extends Shape {
  readonly columns: readonly Vector[];
}

/** The shape of rows with these sizes, where -1 is a null. */
export function shapeOf(sizes: Int32Array): Shape {
  const offsets = new Int32Array(sizes.length + 1);
  const present = newBitmap(sizes.length);
  let total = 0;
  for (let row = 0; row < sizes.length; row++) {
    if (sizes[row] >= 0) setBit(present, row);
    offsets[row + 1] = total += Math.max(sizes[row], 0);
  }
  checkBatchElements(total);
  return { offsets, validity: asValidity(present, sizes.length) };
}

export function countElements({ offsets }: Shape): number {
  return offsets[offsets.length - 1];
}

/** For each element, the row that it belongs to. */
export function ownersOf(shape: Shape): Int32Array {
  const { offsets } = shape;
  const owners = allocateInt32(countElements(shape));
  for (let row = 0, at = 0; at < owners.length; row++) {
    while (at < offsets[row + 1]) owners[at++] = row;
  }
  return owners;
}

/** For each element, its index in its row. */
export function indicesOf(shape: Shape): FlatVector {
  const values = ownersOf(shape);
  for (let at = 0; at < values.length; at++) values[at] = at - shape.offsets[values[at]];
  return flatVector(INT, values.length, { values });
}

function liesInOneRun({ starts, sizes }: Spans, { offsets }: Shape): boolean {
  for (let row = 0; row < sizes.length; row++) {
    const size = offsets[row + 1] - offsets[row];
    if (size > 0 && (size !== sizes[row] || starts[row] !== starts[0] + offsets[row])) return false;
  }
  return true;
}

function columnsOf(spans: Spans, shape: Shape): Vector[] {
  const { starts, sizes, children } = spans;
  const { offsets } = shape;
  const count = countElements(shape);
  if (count > 0 && liesInOneRun(spans, shape)) {
    return children.map((child) => sliceFlat(child, starts[0], starts[0] + count));
  }
  const picks = allocateInt32(count);
  for (let row = 0, at = 0; at < count; row++) {
    for (let index = 0; at < offsets[row + 1]; index++) {
      picks[at++] = index < sizes[row] ? starts[row] + index : -1;
    }
  }
  return children.map((child) => dictionaryVector(child, picks));
}

/** The children of all `lists` side by side. Shorter rows are padded, and any null makes a null. */
export function elementsOf(...lists: readonly Spans[]): Elements {
  const sizes = lists
    .map((list) => list.sizes)
    .reduce((longest, next) =>
      longest.map((size, row) => (size < 0 || next[row] < 0 ? -1 : Math.max(size, next[row]))),
    );
  const shape = shapeOf(sizes);
  return { ...shape, columns: lists.flatMap((list) => columnsOf(list, shape)) };
}

/** Only the elements that pass `test`. */
export function keepElements(elements: Elements, test: (element: number) => boolean): Elements {
  const kept = rowsWhere(countElements(elements), test);
  let count = 0;
  const offsets = elements.offsets.map((end) => {
    while (count < kept.length && kept[count] < end) count++;
    return count;
  });
  return { ...elements, offsets, columns: elements.columns.map((column) => select(column, kept)) };
}

/** The arrays or maps that hold these elements. */
export function listsOf(type: SqlType, { offsets, validity, columns }: Elements): FlatVector {
  return flatVector(type, offsets.length - 1, {
    offsets,
    validity,
    children: columns.map(flatten),
  });
}

/** The type of an array of structs that are never null. */
export function recordsType(
  members: readonly (readonly [name: string, type: SqlType, nullable: boolean])[],
): ArrayType {
  const fields = members.map((member) => field(...member));
  return { kind: 'array', element: { kind: 'struct', fields }, containsNull: false };
}

/** The arrays of structs whose fields are the columns of `elements`. */
export function recordsOf(type: SqlType, elements: Elements): FlatVector {
  const children = elements.columns.map(flatten);
  const structs = flatVector((type as ArrayType).element, countElements(elements), { children });
  return listsOf(type, { ...elements, columns: [structs] });
}
