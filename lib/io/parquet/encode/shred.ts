// Takes nested values apart into their leaves, with the levels that can put them together again.
import { getBit } from '../../../vector/bitmap';
import { gather } from '../../../vector/gather';
import type { FlatVector } from '../../../vector/vector';
import type { Column, Leaf } from '../columns';

export interface Shredded {
  readonly leaf: Leaf;
  readonly definitions: Uint8Array;
  readonly repetitions: Uint8Array;
  /** Only those that are not null. */
  readonly values: FlatVector;
}

/** For each slot so far: its row in the vector at hand, or -1 if something above is null or empty. */
interface Slots {
  readonly rows: Int32Array;
  readonly definitions: Uint8Array;
  readonly repetitions: Uint8Array;
}

function markPresent({ validity }: FlatVector, slots: Slots, level: number): Slots {
  const [rows, definitions] = [slots.rows.slice(), slots.definitions.slice()];
  for (let slot = 0; slot < rows.length; slot++) {
    if (rows[slot] >= 0 && (!validity || getBit(validity, rows[slot]))) definitions[slot] = level;
    else rows[slot] = -1;
  }
  return { ...slots, rows, definitions };
}

/** A slot for each element, and one for each list that has none. */
function enterLists(
  { offsets }: FlatVector,
  outer: Slots,
  column: Required<Column>['element'],
): Slots {
  const sizeOf = (row: number): number => (row < 0 ? 0 : offsets[row + 1] - offsets[row]);
  const count = outer.rows.reduce((total, row) => total + Math.max(1, sizeOf(row)), 0);
  const rows = new Int32Array(count).fill(-1);
  const definitions = new Uint8Array(count).fill(column.definitionLevel);
  const repetitions = new Uint8Array(count).fill(column.repetitionLevel);
  for (let slot = 0, at = 0; slot < outer.rows.length; slot++) {
    const row = outer.rows[slot];
    const size = sizeOf(row);
    repetitions[at] = outer.repetitions[slot];
    if (size === 0) definitions[at++] = outer.definitions[slot];
    for (let element = 0; element < size; element++) rows[at++] = offsets[row] + element;
  }
  return { rows, definitions, repetitions };
}

function presentRows({ rows }: Slots): Int32Array {
  let count = 0;
  for (let slot = 0; slot < rows.length; slot++) if (rows[slot] >= 0) rows[count++] = rows[slot];
  return rows.subarray(0, count);
}

function* descend(column: Column, vector: FlatVector, outer: Slots): Generator<Shredded> {
  const { leaf, element, children } = column;
  const slots = markPresent(vector, outer, column.definitionLevel);
  if (leaf) return yield { ...slots, leaf, values: gather(vector, presentRows(slots)) };
  const inner = element ? enterLists(vector, slots, element) : slots;
  for (const [index, child] of children.entries())
    yield* descend(child, vector.children[index], inner);
}

export function shred(column: Column, vector: FlatVector): Iterable<Shredded> {
  const [{ leaf }, { length, validity }] = [column, vector];
  const [definitions, repetitions] = [new Uint8Array(length), new Uint8Array(length)];
  if (leaf && !validity)
    return [{ leaf, definitions: definitions.fill(1), repetitions, values: vector }];
  const rows = new Int32Array(length);
  for (let row = 0; row < length; row++) rows[row] = row;
  return descend(column, vector, { rows, definitions, repetitions });
}
