// Looks for a value among the elements of an array or the keys of a map, without decoding either.
import { comparator } from '../../types/ordering';
import { getBit } from '../../vector/bitmap';
import { allocateInt32 } from '../../vector/memory';
import { reader } from '../../vector/read';
import { layoutOf, type FlatVector, type Vector } from '../../vector/vector';
import { positionsOf, storeOf, type Spans } from './spans';

type Equality = (left: number, right: number) => boolean;

function bytesEquality(left: FlatVector, right: FlatVector): Equality {
  return (one, other) => {
    const [start, otherStart] = [left.offsets[one], right.offsets[other]];
    const size = left.offsets[one + 1] - start;
    if (size !== right.offsets[other + 1] - otherStart) return false;
    for (let at = 0; at < size; at++) {
      if (left.values[start + at] !== right.values[otherStart + at]) return false;
    }
    return true;
  };
}

/** Compares two rows that are not null. */
function equalityOf(left: FlatVector, right: FlatVector): Equality {
  const layout = layoutOf(left.type);
  if (layout === 'bytes') return bytesEquality(left, right);
  if (layout === 'i32') return (one, other) => left.values[one] === right.values[other];
  if (layout === 'i64') return (one, other) => left.values[one] === right.values[other];
  const [compare, readLeft, readRight] = [comparator(left.type), reader(left), reader(right)];
  return (one, other) => compare(readLeft(one), readRight(other)) === 0;
}

export const NOT_FOUND = -1;
export const NULL_INPUT = -2;

/** For each row, where `wanted` first is in the first child, or `NOT_FOUND` or `NULL_INPUT`. */
export function search({ starts, sizes, children }: Spans, wanted: Vector): Int32Array {
  const { validity } = children[0];
  const equal = equalityOf(children[0], storeOf(wanted));
  const positions = positionsOf(wanted);
  const found = allocateInt32(sizes.length).fill(NOT_FOUND);
  for (let row = 0; row < sizes.length; row++) {
    if (sizes[row] < 0 || positions[row] < 0) {
      found[row] = NULL_INPUT;
      continue;
    }
    for (let at = starts[row], end = at + sizes[row]; at < end; at++) {
      if ((validity && !getBit(validity, at)) || !equal(at, positions[row])) continue;
      found[row] = at;
      break;
    }
  }
  return found;
}
