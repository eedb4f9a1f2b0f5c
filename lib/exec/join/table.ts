// A join's table lives in shared memory, outside Wasm, so that all threads probe one copy.
import type { SqlType } from '../../types/sql-type';
import { getBit } from '../../vector/bitmap';
import { concatVectors } from '../../vector/concat';
import { allocateInt32, sharedMemory, type Allocator } from '../../vector/memory';
import { Slab } from '../../vector/slab';
import { splitBatch } from '../../vector/slice';
import { countRows, layoutOf, type Batch, type FlatVector, type Vector } from '../../vector/vector';
import { load, type Piece } from '../spill/piece';
import type { Control } from '../threads/control';
import { portableVector } from '../threads/portable';
import { bitFinder, type KeyIndex, type KeyShape, type KeySpace, type Numbered } from './key-index';

export interface JoinTable {
  readonly rows: Batch;
  /** The position of each key among the columns of `rows`. */
  readonly keyColumns: readonly number[];
  readonly index: KeyIndex;
  /** The rows that can match, by slot and then in their own order. */
  readonly members: Int32Array;
  /** Where each slot's members start, and where the last end. Absent if each slot has one. */
  readonly bounds?: Int32Array;
}

export interface TableShape {
  readonly types: readonly SqlType[];
  readonly keys: readonly KeyShape[];
  readonly keyColumns: readonly number[];
}

export interface BuildJob extends TableShape {
  readonly id: number;
  readonly pieces: readonly Piece[];
}

// A range may have this many bits for each row, or this many in all.
const [SPARSEST, ALWAYS_DENSE] = [128, 1 << 23];
/** With this many bits for each row, about one in twenty hashes of other keys finds its bit set. */
const HASH_BITS_PER_ROW = 16;
const MAX_BITS = 2 ** 30;
const CHUNK_ROWS = 1 << 14;

function rangeOf({
  type,
  values,
  validity,
  length,
}: FlatVector): Omit<KeySpace, 'keys'> | undefined {
  const layout = layoutOf(type);
  if (!['i8', 'i16', 'i32', 'i64'].includes(layout)) return undefined;
  const wide = layout === 'i64';
  const words = wide
    ? new Int32Array(values.buffer, values.byteOffset, 2 * length)
    : (values as Int32Array);
  let [least, most] = [Infinity, -Infinity];
  for (let row = 0; row < length; row++) {
    if (validity && !getBit(validity, row)) continue;
    const key = wide ? words[2 * row + 1] * 2 ** 32 + (words[2 * row] >>> 0) : words[row];
    if (key < least) least = key;
    if (key > most) most = key;
  }
  const size = most - least + 1;
  const isExact = Number.isSafeInteger(least) && Number.isSafeInteger(most);
  const isDense = size <= Math.min(Math.max(SPARSEST * length, ALWAYS_DENSE), MAX_BITS);
  return isExact && isDense ? { least: BigInt(least), size } : undefined;
}

function spaceOf(
  keys: readonly KeyShape[],
  columns: readonly FlatVector[],
  rows: number,
): KeySpace {
  const isPlain = keys.length === 1 && !(keys[0].nullSafe && columns[0].validity);
  const range = isPlain ? rangeOf(columns[0]) : undefined;
  const bits =
    keys.length === 0 ? 2 : Math.min(Math.max(HASH_BITS_PER_ROW * rows, 1 << 16), MAX_BITS);
  return { keys, size: 2 ** Math.ceil(Math.log2(bits)), ...range };
}

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

function setChunk({ rows, numbers }: Numbered, bits: Int32Array, words: Int32Array): void {
  for (let at = 0; at < rows.length; at++) {
    const bit = (bits[rows[at]] = numbers[at]);
    words[2 * (bit >>> 5)] |= 1 << bit;
  }
}

/** Sets the bit of each row in `words`, and gives those bits, with -1 for a row that has none. */
async function setBits(
  space: KeySpace,
  keys: Batch,
  words: Int32Array,
  control: Control,
): Promise<Int32Array> {
  const bits = allocateInt32(keys.length).fill(-1);
  const [bitsOf, slab] = [bitFinder(space), new Slab()];
  let start = 0;
  for (const { columns, length } of splitBatch(keys, CHUNK_ROWS)) {
    setChunk(
      Slab.using(slab, () => bitsOf(columns, length)),
      bits.subarray(start),
      words,
    );
    start += length;
    slab.reset();
    await control.pause();
  }
  return bits;
}

/** Fills in the counts of `words`, turns each of `bits` into its slot, and counts both. */
function numberSlots(words: Int32Array, bits: Int32Array): { slots: number; keyed: number } {
  let [slots, keyed] = [0, 0];
  for (let at = 0; at < words.length; at += 2) {
    words[at + 1] = slots;
    slots += countBits(words[at]);
  }
  for (let row = 0; row < bits.length; row++) {
    const bit = bits[row];
    if (bit < 0) continue;
    bits[row] = words[2 * (bit >>> 5) + 1] + countBits(words[2 * (bit >>> 5)] << ~bit) - 1;
    keyed++;
  }
  return { slots, keyed };
}

function listMembers(
  slotOf: Int32Array,
  slots: number,
  keyed: number,
  allocate: Allocator,
): Pick<JoinTable, 'members' | 'bounds'> {
  const members = allocateInt32(keyed, allocate);
  if (slots === keyed) {
    for (let row = 0; row < slotOf.length; row++) if (slotOf[row] >= 0) members[slotOf[row]] = row;
    return { members };
  }
  const bounds = allocateInt32(slots + 1, allocate);
  for (let row = 0; row < slotOf.length; row++) if (slotOf[row] >= 0) bounds[slotOf[row]]++;
  for (let slot = 1; slot <= slots; slot++) bounds[slot] += bounds[slot - 1];
  for (let row = slotOf.length - 1; row >= 0; row--) {
    if (slotOf[row] >= 0) members[--bounds[slotOf[row]]] = row;
  }
  return { members, bounds };
}

/** `allocate` has to give zeros. */
export async function buildTable(
  { id, types, pieces, keys, keyColumns }: BuildJob,
  control: Control,
  allocate = sharedMemory,
): Promise<JoinTable> {
  const batches = pieces.map(load);
  const rows = { length: countRows(batches), columns: [] as Vector[] };
  for (const [at, type] of types.entries()) {
    const parts = batches.map(({ columns }) => columns[at]);
    const isFlat = parts.length === 0 || keyColumns.includes(at);
    rows.columns.push(
      isFlat ? concatVectors(type, parts, allocate) : portableVector(parts, allocate),
    );
    await control.pause();
  }
  const columns = keyColumns.map((position) => rows.columns[position] as FlatVector);
  const space = spaceOf(keys, columns, rows.length);
  const words = allocateInt32(2 * Math.ceil(space.size / 32), allocate);
  const numbers = await setBits(space, { length: rows.length, columns }, words, control);
  const { slots, keyed } = numberSlots(words, numbers);
  return {
    rows,
    keyColumns,
    index: { ...space, id, words },
    ...listMembers(numbers, slots, keyed, allocate),
  };
}
