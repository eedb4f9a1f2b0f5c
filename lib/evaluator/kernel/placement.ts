// Copies a morsel of each input column into scratch, flat whatever its encoding.
import { bitmapBytes } from '../../vector/bitmap';
import {
  flattenInto,
  gather32,
  gatherBits,
  gatherFixed,
  gatherValidity,
} from '../../vector/gather';
import { transientMemory } from '../../vector/slab';
import {
  isFixed,
  layoutOf,
  WIDTHS,
  type DictionaryVector,
  type FlatVector,
  type Vector,
} from '../../vector/vector';
import type { Arena } from './arena';
import { VALIDITY, VALUES } from './input';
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
/** A dictionary is copied again for each morsel, which has about this many rows. */
const USUAL_MORSEL = 1 << 14;

export function prepare(column: Vector): Prepared {
  const picks =
    column.encoding === 'dictionary' &&
    (layoutOf(column.type) !== 'bytes' ||
      spanOf(column.dictionary) <= BYTES_PER_STRING * Math.min(column.length, USUAL_MORSEL));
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
  return vector.encoding === 'flat' ? 4 + spanOf(vector) / vector.length : 8;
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
    const bits = validity ? this.#bits(validity) : 0;
    const addresses = vector.encoding === 'flat' ? this.#flat(vector) : this.#picked(vector);
    const { words } = this.arena;
    words[slot / 4 + VALIDITY] = bits;
    addresses.forEach((address, index) => (words[slot / 4 + VALUES + index] = address));
  }

  #range(array: ArrayBufferView, start: number, bytes: number): number {
    return this.arena.place(new Uint8Array(array.buffer, array.byteOffset + start, bytes));
  }

  #bits(bitmap: ArrayBufferView): number {
    return this.#range(bitmap, this.start / 8, bitmapBytes(this.count));
  }

  #flat({ type, values, offsets }: FlatVector): number[] {
    const [{ start, count }, layout] = [this, layoutOf(type)];
    if (isFixed(layout))
      return [this.#range(values, start * WIDTHS[layout], count * WIDTHS[layout])];
    if (layout === 'bit') return [this.#bits(values)];
    const first = offsets[start];
    const starts = this.#range(offsets, 4 * start, 4 * count + 4);
    return [this.#range(values, first, offsets[start + count] - first) - first, starts, starts + 4];
  }

  #picked(vector: DictionaryVector): number[] {
    const [{ arena, start, count }, { dictionary }] = [this, vector];
    const { values, offsets, length } = dictionary;
    const layout = layoutOf(vector.type);
    const indices = vector.indices.subarray(start, start + count);
    if (layout === 'bit') return [arena.place(gatherBits(values as Uint8Array, indices))];
    const width = isFixed(layout) ? WIDTHS[layout] : 4;
    const inScratch = length * width <= BYTES_PER_NUMBER * count;
    if (isFixed(layout)) {
      if (inScratch) return [this.#pick(vector, this.#range(values, 0, length * width), width)];
      const target = arena.allocate(count * width);
      gatherFixed(values, width, indices, arena.bytes.subarray(target, target + count * width));
      return [target];
    }
    const bytes = this.#range(values, offsets[0], spanOf(dictionary)) - offsets[0];
    if (inScratch && vector.isComplete) {
      const source = this.#range(offsets, 0, 4 * length + 4);
      return [bytes, this.#pick(vector, source, 4), this.#pick(vector, source + 4, 4)];
    }
    const bounds = [offsets, offsets.subarray(1)].map((source) => {
      const target = arena.allocate(4 * count);
      gather32(source, indices, arena.words.subarray(target / 4), offsets[0]);
      return target;
    });
    return [bytes, ...bounds];
  }

  #pick({ indices }: DictionaryVector, source: number, width: number): number {
    const placed =
      this.#placed.get(indices) ?? this.#range(indices, 4 * this.start, 4 * this.count);
    this.#placed.set(indices, placed);
    return pick(this.arena, { source, width, indices: placed, count: this.count });
  }
}
