import { childTypes, type SqlType } from '../types/sql-type';
import { appendBits, asValidity, newBitmap } from './bitmap';
import { flatten, flattenInto, gatherFixed, gatherValidity } from './gather';
import { allocateInt32, checkVectorSize, copyAll, privateMemory, type Allocator } from './memory';
import { Slab } from './slab';
import { sliceFlat } from './slice';
import {
  bytesOf,
  countRows,
  flatVector,
  isFixed,
  layoutOf,
  viewValues,
  WIDTHS,
  type Batch,
  type Buffers,
  type FixedLayout,
  type FlatVector,
  type Vector,
} from './vector';

type Parts = readonly FlatVector[];

type Masked = Pick<FlatVector, 'length' | 'validity'>;

function joinBits<Part extends Masked>(
  parts: readonly Part[],
  bitsOf: (part: Part) => Uint8Array | null,
  allocate: Allocator,
): Uint8Array {
  const joined = newBitmap(countRows(parts), allocate);
  let at = 0;
  for (const part of parts) {
    appendBits(bitsOf(part), part.length, joined, at);
    at += part.length;
  }
  return joined;
}

function joinBytes(pieces: readonly Uint8Array[], allocate: Allocator): Uint8Array {
  const joined = allocate(countRows(pieces));
  let at = 0;
  for (const piece of pieces) {
    copyAll(piece, joined, at);
    at += piece.length;
  }
  return joined;
}

function shiftInto(source: Int32Array, shift: number, target: Int32Array): void {
  const { length } = source;
  let at = 0;
  for (; at + 3 < length; at += 4) {
    target[at] = source[at] + shift;
    target[at + 1] = source[at + 1] + shift;
    target[at + 2] = source[at + 2] + shift;
    target[at + 3] = source[at + 3] + shift;
  }
  for (; at < length; at++) target[at] = source[at] + shift;
}

function joinOffsets(parts: Parts, allocate: Allocator): Int32Array {
  const joined = allocateInt32(countRows(parts) + 1, allocate);
  let row = (joined[0] = 0);
  for (const { offsets, length } of parts) {
    const shift = joined[row] - offsets[0];
    checkVectorSize(offsets[length] + shift);
    shiftInto(offsets.subarray(1, length + 1), shift, joined.subarray(row + 1));
    row += length;
  }
  return joined;
}

function joinBuffers(type: SqlType, parts: Parts, allocate: Allocator): Buffers {
  const layout = layoutOf(type);
  const joinChildren = (childOf: (part: FlatVector, index: number) => FlatVector): FlatVector[] =>
    childTypes(type).map((childType, index) =>
      concatVectors(
        childType,
        parts.map((part) => childOf(part, index)),
        allocate,
      ),
    );
  switch (layout) {
    case 'bit':
      return { values: joinBits(parts, (part) => part.values as Uint8Array, allocate) };
    case 'struct':
      return { children: joinChildren((part, index) => part.children[index]) };
    case 'list':
      return {
        offsets: joinOffsets(parts, allocate),
        children: joinChildren(({ children, offsets, length }, index) =>
          sliceFlat(children[index], offsets[0], offsets[length]),
        ),
      };
    default: {
      const pieces = parts.map(({ values, offsets, length }) =>
        (values as Uint8Array).subarray(offsets[0], offsets[length]),
      );
      return { offsets: joinOffsets(parts, allocate), values: joinBytes(pieces, allocate) };
    }
  }
}

/** Gathers values of a fixed size straight into their place, with no flat copy of each part. */
function concatFixed(
  type: SqlType,
  layout: FixedLayout,
  parts: readonly Vector[],
  allocate: Allocator,
): FlatVector {
  const [length, width] = [countRows(parts), WIDTHS[layout]];
  const bytes = allocate(length * width);
  let at = 0;
  const masks = parts.map((part) => {
    const target = bytes.subarray(at, (at += part.length * width));
    if (part.encoding === 'dictionary') {
      gatherFixed(part.dictionary.values, width, part.indices, target);
      return { ...part, validity: gatherValidity(part.dictionary, part.indices, part.isComplete) };
    }
    const flat = flatten(part);
    copyAll(bytesOf(flat.values).subarray(0, target.length), target, 0);
    return flat;
  });
  const values = viewValues(layout, bytes, length);
  return flatVector(type, length, { values, validity: joinValidity(masks, allocate) });
}

export function joinValidity(parts: readonly Masked[], allocate: Allocator): Uint8Array | null {
  if (!parts.some((part) => part.validity)) return null;
  return asValidity(
    joinBits(parts, (part) => part.validity, allocate),
    countRows(parts),
  );
}

/** Copies vectors, one after the other, into a flat one whose offsets start at 0. */
export function concatVectors(
  type: SqlType,
  vectors: readonly Vector[],
  allocate = privateMemory,
): FlatVector {
  const given = vectors.filter(({ length }) => length > 0);
  const layout = layoutOf(type);
  if (isFixed(layout)) return concatFixed(type, layout, given, allocate);
  if (given.length === 1 && given[0].encoding !== 'flat') return flattenInto(given[0], allocate);
  const slab = new Slab();
  const parts = given.map((part) => flattenInto(part, (bytes) => slab.allocate(bytes)));
  const validity = joinValidity(parts, allocate);
  const buffers = joinBuffers(type, parts, allocate);
  slab.reset();
  return flatVector(type, countRows(parts), { ...buffers, validity });
}

export function concatBatches(
  types: readonly SqlType[],
  batches: readonly Batch[],
  allocate = privateMemory,
): Batch & { readonly columns: readonly FlatVector[] } {
  const columns = types.map((type, index) =>
    concatVectors(
      type,
      batches.map((batch) => batch.columns[index]),
      allocate,
    ),
  );
  return { length: countRows(batches), columns };
}
