import { childTypes, type SqlType } from '../types/sql-type';
import { appendBits, asValidity, newBitmap } from './bitmap';
import { flatten } from './gather';
import { allocateInt32, checkVectorSize, copyAll, privateMemory, type Allocator } from './memory';
import { sliceFlat } from './slice';
import {
  bytesOf,
  countRows,
  flatVector,
  layoutOf,
  viewValues,
  WIDTHS,
  type Batch,
  type Buffers,
  type FlatVector,
  type Vector,
} from './vector';

type Parts = readonly FlatVector[];

function joinBits(
  parts: Parts,
  bitsOf: (part: FlatVector) => Uint8Array | null,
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

function joinOffsets(parts: Parts, allocate: Allocator): Int32Array {
  const joined = allocateInt32(countRows(parts) + 1, allocate);
  let row = (joined[0] = 0);
  for (const { offsets, length } of parts) {
    const shift = joined[row] - offsets[0];
    checkVectorSize(offsets[length] + shift);
    for (let index = 1; index <= length; index++) joined[++row] = offsets[index] + shift;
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
    case 'bytes': {
      const pieces = parts.map(({ values, offsets, length }) =>
        (values as Uint8Array).subarray(offsets[0], offsets[length]),
      );
      return { offsets: joinOffsets(parts, allocate), values: joinBytes(pieces, allocate) };
    }
    default: {
      const pieces = parts.map(({ values, length }) =>
        bytesOf(values).subarray(0, length * WIDTHS[layout]),
      );
      return { values: viewValues(layout, joinBytes(pieces, allocate), countRows(parts)) };
    }
  }
}

/** Copies vectors, one after the other, into a flat one whose offsets start at 0. */
export function concatVectors(
  type: SqlType,
  vectors: readonly Vector[],
  allocate = privateMemory,
): FlatVector {
  const parts = vectors.filter(({ length }) => length > 0).map(flatten);
  const length = countRows(parts);
  const validity = parts.some((part) => part.validity)
    ? asValidity(
        joinBits(parts, (part) => part.validity, allocate),
        length,
      )
    : null;
  return flatVector(type, length, { ...joinBuffers(type, parts, allocate), validity });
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
