import { comparator } from '../../../types/ordering';
import { isFloating } from '../../../types/sql-type';
import { gather } from '../../../vector/gather';
import { reader } from '../../../vector/read';
import { layoutOf, type FlatVector } from '../../../vector/vector';
import type { LeafType } from '../leaf-type';
import { Physical, type Statistics } from '../metadata';
import { encodePlain } from './plain';

/** Longer bounds would swell the footer, and are left out. */
const MAX_BOUND_BYTES = 256;

type Less = (left: number, right: number) => boolean;

function bytesOrder(bytes: Uint8Array, offsets: Int32Array): Less {
  return (left, right) => {
    let [from, to] = [offsets[left], offsets[right]];
    for (; to < offsets[right + 1]; from++, to++) {
      if (from === offsets[left + 1]) return true;
      if (bytes[from] !== bytes[to]) return bytes[from] < bytes[to];
    }
    return false;
  };
}

/** Compares words where it can, since a `bigint` would be made for each value. */
function orderOf(vector: FlatVector): Less {
  const { values, offsets, type } = vector;
  const layout = layoutOf(type);
  if (layout === 'bytes') return bytesOrder(values as Uint8Array, offsets);
  if (layout === 'bit') {
    const [read, compare] = [reader(vector), comparator(type)];
    return (left, right) => compare(read(left), read(right)) < 0;
  }
  if (!(values instanceof BigInt64Array)) return (left, right) => values[left] < values[right];
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const top = layout === 'i64' ? 1 : 3;
  return (left, right) => {
    const [from, to] = [left * (top + 1), right * (top + 1)];
    let word = top;
    while (word > 0 && words[from + word] === words[to + word]) word--;
    return word === top
      ? words[from + word] < words[to + word]
      : words[from + word] >>> 0 < words[to + word] >>> 0;
  };
}

/** The bounds of values with no null among them. With a NaN there are none, as readers differ on it. */
export function statisticsOf(vector: FlatVector, leaf: LeafType, nullCount: number): Statistics {
  const { length, values } = vector;
  const floats = isFloating(vector.type) && (values as Float64Array).subarray(0, length);
  if (length === 0 || (floats && floats.includes(NaN))) return { nullCount };
  const less = orderOf(vector);
  let [least, greatest] = [0, 0];
  for (let row = 1; row < length; row++) {
    if (less(row, least)) least = row;
    else if (less(greatest, row)) greatest = row;
  }
  const [min, max] = [least, greatest].map((row, side) => {
    const bound = gather(vector, Int32Array.of(row));
    // Either zero stands for both.
    if (floats && floats[row] === 0) bound.values[0] = side === 0 ? -0 : 0;
    return encodePlain(bound, leaf).subarray(leaf.physical === Physical.Bytes ? 4 : 0);
  });
  return Math.max(min.length, max.length) > MAX_BOUND_BYTES
    ? { nullCount }
    : { nullCount, min, max };
}
