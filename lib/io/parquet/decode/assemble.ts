// Rebuilds nested values from the levels of their leaves.
import { asValidity, newBitmap } from '../../../vector/bitmap';
import { flatten } from '../../../vector/gather';
import { allocateInt32 } from '../../../vector/memory';
import { select } from '../../../vector/select';
import { flatVector, hasNulls, type FlatVector } from '../../../vector/vector';
import { damaged } from '../../file-errors';
import { leavesOf, type Column, type Leaf, type Levels } from '../columns';
import type { Slots } from './leaf-reader';

const ROW: Levels = { definitionLevel: 0, repetitionLevel: 0 };

/** The slots that each start an element of the list with these levels. */
function startsOf({ definitions, repetitions }: Slots, list: Levels): Int32Array {
  const { definitionLevel, repetitionLevel } = list;
  const starts = allocateInt32(definitions.length);
  let count = 0;
  for (let slot = 0; slot < definitions.length; slot++) {
    if (repetitions[slot] <= repetitionLevel && definitions[slot] >= definitionLevel)
      starts[count++] = slot;
  }
  return starts.subarray(0, count);
}

function validityOf(starts: Int32Array, definitions: Int32Array, level: number): Uint8Array | null {
  const validity = newBitmap(starts.length);
  for (let row = 0; row < starts.length; row++) {
    if (definitions[starts[row]] >= level) validity[row >>> 3] |= 1 << (row & 7);
  }
  return asValidity(validity, starts.length);
}

function offsetsOf(starts: Int32Array, elements: Int32Array): Int32Array {
  const offsets = new Int32Array(starts.length + 1);
  for (let row = 0, element = 0; row < starts.length; row++) {
    while (element < elements.length && elements[element] < starts[row]) element++;
    offsets[row] = element;
  }
  offsets[starts.length] = elements.length;
  return offsets;
}

/** `within` is the innermost list that holds the column: it has an entry for each element of that. */
export function assemble(column: Column, slotsOf: (leaf: Leaf) => Slots, within = ROW): FlatVector {
  const { type, element, leaf } = column;
  const slots = slotsOf(leavesOf(column)[0]);
  const starts = startsOf(slots, within);
  if (leaf)
    return flatten(
      starts.length === slots.values.length ? slots.values : select(slots.values, starts),
    );
  const children = column.children.map((child) => assemble(child, slotsOf, element ?? within));
  const entries = element ? startsOf(slots, element) : starts;
  if (children.some(({ length }) => length !== entries.length)) {
    throw damaged('the parts of a nested column differ in length');
  }
  if (type.kind === 'map' && hasNulls(children[0])) throw damaged('a map has a null key');
  const validity = validityOf(starts, slots.definitions, column.definitionLevel);
  return flatVector(type, starts.length, {
    validity,
    children,
    offsets: element && offsetsOf(starts, entries),
  });
}
