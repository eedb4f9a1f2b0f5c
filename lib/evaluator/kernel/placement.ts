// Copies a morsel of each input column into scratch.
import { bitmapBytes } from '../../vector/bitmap';
import { flattenInto, gatherBits, gatherFixed, gatherValidity } from '../../vector/gather';
import { copyAll } from '../../vector/memory';
import { transientMemory } from '../../vector/slab';
import {
  bytesOf,
  isFixed,
  layoutOf,
  WIDTHS,
  type DictionaryVector,
  type FlatVector,
  type Vector,
} from '../../vector/vector';
import type { Arena } from './arena';
import { ENTRIES, INDICES, OFFSETS, VALIDITY, VALUES, type InputShape } from './input';
import { pick } from './pick';

/** A column whose dictionary has not been applied, and which of its rows are null. */
export interface Prepared {
  readonly vector: FlatVector | DictionaryVector;
  readonly validity: Uint8Array | null;
}

function spanOf({ offsets, length }: FlatVector): number {
  return offsets[length] - offsets[0];
}

// Copying this many bytes in bulk costs about as much as picking out one string, or one number.
const [BYTES_PER_STRING, BYTES_PER_NUMBER] = [128, 32];

export function isWorthCopying({ dictionary, length }: DictionaryVector): boolean {
  return spanOf(dictionary) + 4 * dictionary.length <= BYTES_PER_STRING * length;
}

export function shapeOf({ vector, validity }: Prepared): InputShape {
  const indexed = vector.encoding === 'dictionary' && layoutOf(vector.type) === 'bytes';
  return { nullable: validity !== null, indexed };
}

export function prepare(column: Vector): Prepared {
  const picks =
    column.encoding === 'dictionary' &&
    (layoutOf(column.type) !== 'bytes' || isWorthCopying(column));
  if (picks) {
    const { dictionary, indices, isComplete } = column;
    return { vector: column, validity: gatherValidity(dictionary, indices, isComplete) };
  }
  const vector = flattenInto(column, transientMemory);
  return { vector, validity: vector.validity };
}

/** The bytes that a row takes in scratch, on average. */
export function rowBytes({ vector }: Prepared): number {
  const layout = layoutOf(vector.type);
  if (layout !== 'bytes') return isFixed(layout) ? WIDTHS[layout] : 1;
  return vector.encoding === 'flat' ? 4 + spanOf(vector) / vector.length : 4;
}

/** Whether a column can be read where it is, with no copy. */
export function liesIn(arena: Arena, { vector }: Prepared): boolean {
  return vector.encoding === 'flat' && vector.values.buffer === arena.bytes.buffer;
}

/** Copies strings to scratch. The one at an index, which may be -1, is at `bytes + offsets[index]`. */
export function placeStrings(
  arena: Arena,
  { values, offsets, length }: FlatVector,
): { bytes: number; offsets: number } {
  const bytes = arena.place((values as Uint8Array).subarray(offsets[0], offsets[length]));
  // With one more offset in front, an index of -1 reads as an empty string.
  const front = arena.allocate(4 * length + 8);
  copyAll(bytesOf(offsets.subarray(0, length + 1)), arena.bytes, front + 4);
  arena.words[front / 4] = offsets[0];
  return { bytes: bytes - offsets[0], offsets: front + 4 };
}

/** Copies the strings of a column that stays in its dictionary, once for all morsels. */
export function placeDictionary(arena: Arena, slot: number, { vector }: Prepared): void {
  if (vector.encoding === 'flat' || layoutOf(vector.type) !== 'bytes') return;
  const { bytes, offsets } = placeStrings(arena, vector.dictionary);
  arena.words[slot / 4 + VALUES] = bytes;
  arena.words[slot / 4 + OFFSETS] = offsets;
  arena.words[slot / 4 + ENTRIES] = vector.dictionary.length;
}

/** `count` rows from `start`, which is a multiple of 8. */
export class Placement {
  /** Where each list of indices is. The columns of a filtered batch share theirs. */
  readonly #placed = new Map<Int32Array, number>();

  constructor(
    private readonly arena: Arena,
    private readonly start: number,
    private readonly count: number,
  ) {}

  /** Copies a column, and notes where it is at `slot`. */
  place(slot: number, { vector, validity }: Prepared): void {
    const note = (word: number, address: number): void => {
      this.arena.words[slot / 4 + word] = address;
    };
    if (validity) note(VALIDITY, this.#bits(validity));
    const layout = layoutOf(vector.type);
    if (vector.encoding === 'dictionary') {
      if (layout === 'bytes') note(INDICES, this.#indices(vector));
      else note(VALUES, this.#picked(vector));
      return;
    }
    note(VALUES, this.#values(vector));
    if (layout === 'bytes')
      note(OFFSETS, this.#range(vector.offsets, 4 * this.start, 4 * this.count + 4));
  }

  #range(array: ArrayBufferView, start: number, bytes: number): number {
    if (array.buffer === this.arena.bytes.buffer) return array.byteOffset + start;
    return this.arena.place(new Uint8Array(array.buffer, array.byteOffset + start, bytes));
  }

  #bits(bitmap: ArrayBufferView): number {
    return this.#range(bitmap, this.start / 8, bitmapBytes(this.count));
  }

  #values({ type, values, offsets }: FlatVector): number {
    const [{ start, count }, layout] = [this, layoutOf(type)];
    if (isFixed(layout)) return this.#range(values, start * WIDTHS[layout], count * WIDTHS[layout]);
    if (layout === 'bit') return this.#bits(values);
    const first = offsets[start];
    return this.#range(values, first, offsets[start + count] - first) - first;
  }

  #picked(vector: DictionaryVector): number {
    const [{ arena, start, count }, { values, length }] = [this, vector.dictionary];
    const layout = layoutOf(vector.type);
    const indices = vector.indices.subarray(start, start + count);
    if (!isFixed(layout)) return arena.place(gatherBits(values as Uint8Array, indices));
    const width = WIDTHS[layout];
    if (length * width <= BYTES_PER_NUMBER * count) {
      const source = this.#range(values, 0, length * width);
      return pick(arena, { source, width, indices: this.#indices(vector), count });
    }
    const target = arena.allocate(count * width);
    gatherFixed(values, width, indices, arena.bytes.subarray(target, target + count * width));
    return target;
  }

  #indices({ indices }: DictionaryVector): number {
    const placed =
      this.#placed.get(indices) ?? this.#range(indices, 4 * this.start, 4 * this.count);
    this.#placed.set(indices, placed);
    return placed;
  }
}
