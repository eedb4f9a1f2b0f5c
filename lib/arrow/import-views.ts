// The layouts whose rows point anywhere in their values, and so must be copied into order.
import { checkVectorSize, copyBytes, privateMemory } from '../vector/memory';
import type { Buffers } from '../vector/vector';
import { importPositions, invalidData, isPresent, view } from './import-buffers';
import { TypeId, type ArrowData } from './structure';

const [VIEW_BYTES, INLINE_BYTES] = [16, 12];

function offsetsOf(
  length: number,
  validity: Uint8Array | null,
  sizeOf: (row: number) => number,
): Int32Array {
  const offsets = new Int32Array(length + 1);
  let end = 0;
  for (let row = 0; row < length; row++) {
    const size = isPresent(validity, row) ? sizeOf(row) : 0;
    if (size < 0) throw invalidData('a value has a negative size');
    offsets[row + 1] = end += size;
  }
  checkVectorSize(end);
  return offsets;
}

/** A view is a size, then either the bytes, or a prefix, a buffer's number and a place in it. */
export function importByteViews(data: ArrowData, validity: Uint8Array | null): Buffers {
  const { length, variadicBuffers = [] } = data;
  const words = view(Int32Array, data.values, 4 * length);
  const inline = view(Uint8Array, words, VIEW_BYTES * length);
  const offsets = offsetsOf(length, validity, (row) => words[4 * row]);
  const values = privateMemory(offsets[length]);
  for (let row = 0; row < length; row++) {
    const size = offsets[row + 1] - offsets[row];
    const source = size <= INLINE_BYTES ? inline : variadicBuffers[words[4 * row + 2]];
    const start = size <= INLINE_BYTES ? VIEW_BYTES * row + 4 : words[4 * row + 3];
    if (!source || start < 0 || start + size > source.length) {
      throw invalidData('a view points outside its buffers');
    }
    copyBytes(source, start, start + size, values, offsets[row]);
  }
  return { offsets, values };
}

/** The offsets of a list view, and the rows of its child that they then count. */
export function importListViews(
  data: ArrowData,
  validity: Uint8Array | null,
): { offsets: Int32Array; elements: Int32Array } {
  const { length, type, children } = data;
  const bitWidth = type.typeId === TypeId.ListView ? 32 : 64;
  const starts = importPositions(data.valueOffsets, length, { bitWidth });
  const sizes = importPositions(data.values, length, { bitWidth });
  const offsets = offsetsOf(length, validity, (row) => {
    if (starts[row] >= 0 && starts[row] + sizes[row] <= children[0].length) return sizes[row];
    throw invalidData('a list points outside its elements');
  });
  const elements = new Int32Array(offsets[length]);
  for (let row = 0, at = 0; row < length; row++) {
    for (; at < offsets[row + 1]; at++) elements[at] = starts[row] + at - offsets[row];
  }
  return { offsets, elements };
}

/** For each row of a run-end encoded column, its run. */
export function importRuns({ length, offset, children: [runs, values] }: ArrowData): Int32Array {
  const ends = importPositions(runs.values, runs.length, runs.type);
  if (values.length < runs.length || (ends.at(-1) ?? 0) < offset + length) {
    throw invalidData('its runs do not cover its rows');
  }
  let run = 0;
  return new Int32Array(length).map((_, row) => {
    while (ends[run] <= offset + row) run++;
    return run;
  });
}
