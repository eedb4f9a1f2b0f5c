import type { Choice } from '../../functions/definition';
import type { SqlType } from '../../types/sql-type';
import { getBit, newBitmap, setBit } from '../../vector/bitmap';
import { flatten } from '../../vector/gather';
import {
  allocateInt32,
  checkVectorSize,
  copyBytes,
  privateMemory,
  type Allocator,
} from '../../vector/memory';
import { flatVector, type Vector } from '../../vector/vector';
import type { Arranged, ValueStore } from './value-log';

// A group has six integers: what it holds; the start, length and room of its bytes; and their prefix.
const [HOLDS, START, LENGTH, ROOM, PREFIX, FIELDS] = [0, 1, 2, 3, 4, 6];
const [NOTHING, NULL, STRING] = [0, 1, 2];
const PREFIX_BYTES = 8;
/** For each length up to that of a prefix, the bits of its two words that a value fills. */
const FILLED = Int32Array.from({ length: 2 * PREFIX_BYTES + 2 }, (_, at) => {
  const bytes = Math.min(4, (at >> 1) - 4 * (at & 1));
  return bytes > 0 ? -1 << (32 - 8 * bytes) : 0;
});

interface Candidates {
  readonly view: DataView;
  readonly offsets: Int32Array;
  readonly indices?: Int32Array;
  readonly groups: Int32Array;
  /** All ones if the least is wanted, so that the better prefix is always the greater. */
  readonly flip: number;
}

/** The first row from `row` on whose prefix is not worse than its group's. Nearly all are worse. */
function nextContender(slots: Int32Array, candidates: Candidates, row: number): number {
  const { view, offsets, indices, groups, flip } = candidates;
  // The bundle's constants are variables, which V8 would load again for every row.
  const [fields, prefix, filledBits] = [FIELDS | 0, PREFIX | 0, FILLED];
  const [lastStart, lastSlot] = [view.byteLength - PREFIX_BYTES, slots.length - 1];
  for (; row < groups.length; row++) {
    const index = indices ? indices[row] : row;
    const kept = Math.imul(fields, groups[row]) + prefix;
    const start = index < 0 ? -1 : offsets[index];
    if (start < 0 || start > lastStart || kept > lastSlot) break;
    const filled = 2 * Math.min(offsets[index + 1] - start, 8);
    const high = (view.getInt32(start) & filledBits[filled]) ^ flip;
    if (high >>> 0 < slots[kept] >>> 0) continue;
    const low = (view.getInt32(start + 4) & filledBits[filled + 1]) ^ flip;
    if (high !== slots[kept] || low >>> 0 >= slots[kept + 1] >>> 0) break;
  }
  return row;
}

/** Keeps one string or binary value for each group, as bytes. */
export class ChosenStrings implements ValueStore {
  #slots = new Int32Array(0);
  #heap = privateMemory(0);
  #heapEnd = 0;

  constructor(
    private readonly type: SqlType,
    private readonly choice: Choice,
  ) {}

  get usedBytes(): number {
    return this.#slots.byteLength + this.#heap.length;
  }

  add(vector: Vector, groups: Int32Array): void {
    const indices = vector.encoding === 'dictionary' ? vector.indices : undefined;
    const { values, offsets, validity } =
      vector.encoding === 'dictionary' ? vector.dictionary : flatten(vector);
    const [bytes, { choice }] = [values as Uint8Array, this];
    const sign = choice === 'least' ? -1 : choice === 'greatest' ? 1 : 0;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const candidates = { view, offsets, indices, groups, flip: sign >> 1 };
    for (let row = 0; row < groups.length; row++) {
      if (sign && (row = nextContender(this.#slots, candidates, row)) === groups.length) break;
      const slot = FIELDS * groups[row];
      if (slot >= this.#slots.length) this.#growSlots(slot + FIELDS);
      const isEmpty = this.#slots[slot + HOLDS] === NOTHING;
      if (choice === 'first' && !isEmpty) continue;
      const index = indices ? indices[row] : row;
      if (index < 0 || (validity && !getBit(validity, index))) {
        this.#slots[slot + HOLDS] = NULL;
      } else if (
        isEmpty ||
        sign === 0 ||
        sign * this.#compare(bytes, offsets[index], offsets[index + 1], slot) > 0
      ) {
        this.#store(bytes, offsets[index], offsets[index + 1], slot);
      }
    }
  }

  arrange(count: number, allocate: Allocator): Arranged {
    if (FIELDS * count > this.#slots.length) this.#growSlots(FIELDS * count);
    const [slots, bounds] = [this.#slots, new Int32Array(count + 1)];
    const [offsets, validity] = [allocateInt32(count + 1, allocate), newBitmap(count, allocate)];
    const values = allocate(this.#heapEnd);
    let length = (offsets[0] = 0);
    for (let group = 0, slot = 0, end = 0; group < count; group++, slot += FIELDS) {
      if (slots[slot + HOLDS] === STRING) {
        setBit(validity, length);
        copyBytes(
          this.#heap,
          slots[slot + START],
          slots[slot + START] + slots[slot + LENGTH],
          values,
          end,
        );
        end += slots[slot + LENGTH];
      }
      if (slots[slot + HOLDS] !== NOTHING) offsets[++length] = end;
      bounds[group + 1] = length;
    }
    return { bounds, values: flatVector(this.type, length, { values, offsets, validity }) };
  }

  #compare(bytes: Uint8Array, start: number, end: number, slot: number): number {
    const [heap, kept, length] = [
      this.#heap,
      this.#slots[slot + START],
      this.#slots[slot + LENGTH],
    ];
    const shared = Math.min(end - start, length);
    for (let at = 0; at < shared; at++) {
      if (bytes[start + at] !== heap[kept + at]) return bytes[start + at] - heap[kept + at];
    }
    return end - start - length;
  }

  #store(bytes: Uint8Array, start: number, end: number, slot: number): void {
    const [slots, length] = [this.#slots, end - start];
    if (length > slots[slot + ROOM]) {
      slots[slot + START] = this.#reserve(length);
      slots[slot + ROOM] = length;
    }
    slots[slot + HOLDS] = STRING;
    slots[slot + LENGTH] = length;
    copyBytes(bytes, start, end, this.#heap, slots[slot + START]);
    if (this.choice === 'first' || this.choice === 'last') return;
    const flip = this.choice === 'least' ? 0xff : 0;
    for (let at = 0; at < PREFIX_BYTES; at++) {
      const word = slot + PREFIX + (at >> 2);
      slots[word] = (slots[word] << 8) | ((at < length ? bytes[start + at] : 0) ^ flip);
    }
  }

  #reserve(length: number): number {
    const start = this.#heapEnd;
    checkVectorSize((this.#heapEnd += length));
    if (this.#heapEnd > this.#heap.length) {
      const heap = privateMemory(2 * this.#heapEnd);
      heap.set(this.#heap);
      this.#heap = heap;
    }
    return start;
  }

  #growSlots(length: number): void {
    const slots = new Int32Array(2 * length);
    slots.set(this.#slots);
    this.#slots = slots;
  }
}
