// Reads the rows of an array or map column as ranges of its children, whatever its encoding.
import { getBit } from '../../vector/bitmap';
import { allocateInt32 } from '../../vector/memory';
import type { FlatVector, Vector } from '../../vector/vector';

export interface Spans {
  /** Where each row's elements start in `children`. */
  readonly starts: Int32Array;
  /** How many elements each row has, or -1 for a null. */
  readonly sizes: Int32Array;
  readonly children: readonly FlatVector[];
}

/** The flat vector that holds the values of a column. */
export function storeOf(vector: Vector): FlatVector {
  if (vector.encoding === 'flat') return vector;
  return vector.encoding === 'constant' ? vector.value : vector.dictionary;
}

/** Where each row is in `storeOf(vector)`, or -1 for a null. */
export function positionsOf(vector: Vector): Int32Array {
  const { length } = vector;
  const { validity } = storeOf(vector);
  const positions = allocateInt32(length);
  if (vector.encoding === 'dictionary') positions.set(vector.indices);
  else if (vector.encoding === 'constant') positions.fill(0);
  else for (let row = 0; row < length; row++) positions[row] = row;
  for (let row = 0; validity && row < length; row++) {
    if (positions[row] >= 0 && !getBit(validity, positions[row])) positions[row] = -1;
  }
  return positions;
}

export function spansOf(vector: Vector): Spans {
  const { offsets, children } = storeOf(vector);
  const starts = positionsOf(vector);
  const sizes = allocateInt32(vector.length);
  for (let row = 0; row < sizes.length; row++) {
    const position = starts[row];
    starts[row] = position < 0 ? 0 : offsets[position];
    sizes[row] = position < 0 ? -1 : offsets[position + 1] - offsets[position];
  }
  return { starts, sizes, children };
}

/** Applies `change`, which must not fail, to the stored values, and keeps the encoding. */
export function mapStore(vector: Vector, change: (store: FlatVector) => FlatVector): Vector {
  const store = change(storeOf(vector));
  if (vector.encoding === 'flat') return store;
  const { type } = store;
  return vector.encoding === 'constant'
    ? { ...vector, type, value: store }
    : { ...vector, type, dictionary: store };
}
