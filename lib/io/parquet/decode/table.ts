// The values of a page stay in an arena, and only those of the rows that are wanted are copied out.
import type { SqlType } from '../../../types/sql-type';
import { gather } from '../../../vector/gather';
import { privateMemory, type Allocator } from '../../../vector/memory';
import { sliceFlat } from '../../../vector/slice';
import {
  dictionaryVector,
  flatVector,
  isFixed,
  layoutOf,
  viewValues,
  WIDTHS,
  type FixedLayout,
  type FlatVector,
  type Vector,
} from '../../../vector/vector';
import { copyOut, newShelf, place, wordsOut, type Arena, type Span } from '../../scratch';
import { checkCalendar } from '../calendar';
import { Encoding, Physical } from '../metadata';
import type { Chunk } from './chunk';
import { countUp, pick, validityOf } from './entries';
import { isStoredAsIs, toVector } from './stored';
import { copyStrings, locateStrings, type Strings } from './strings';
import { decodeValues, divide } from './values';

/** The values that a page or a dictionary stores. Bits are few enough to stay in a vector. */
export type Table = { readonly type: SqlType; readonly count: number } & (
  | { readonly layout: FixedLayout; readonly values: Span }
  | { readonly layout: 'bytes'; readonly strings: Strings; copy?: FlatVector }
  | { readonly layout: 'bit'; readonly bits: FlatVector }
);

/** Rows that each have a value in `table` or are null. */
export interface Rows {
  readonly table: Table;
  /** Absent if the rows are those of the table. */
  readonly entries?: Span;
  readonly hasNulls?: boolean;
  /** For a dictionary, about how many rows of the chunk have each of its values. */
  readonly repeats?: number;
}

/** `length` rows from `start`, or only those of them that are `start + chosen[i]`. */
export interface Choice {
  readonly start: number;
  readonly length: number;
  readonly chosen?: Int32Array;
}

/** Strings stay in their dictionary if it is this small, or if each is used this often. */
const [FEW_STRINGS, WORTHWHILE_REPEATS] = [256, 4];

/** Keeps one table at a time. */
export class TableShelf {
  /** Bytes that are given to `decode` have to lie here. */
  readonly values = newShelf();
  readonly #offsets = newShelf();

  constructor(
    private readonly arena: Arena,
    private readonly chunk: Chunk,
  ) {}

  decode(span: Span, encoding: number, count: number): Table {
    const [{ arena }, { leaf, julian }] = [this, this.chunk];
    const { type, physical, width } = leaf;
    if (encoding !== Encoding.Plain || julian || !isStoredAsIs(leaf)) {
      const vector = toVector(decodeValues(arena, span, { encoding, count }, leaf), leaf);
      if (julian) checkCalendar(vector);
      return this.#keep(vector);
    }
    if (physical === Physical.Bytes) {
      const strings = locateStrings(arena, span, count, this.#offsets);
      return { type, count, layout: 'bytes', strings };
    }
    const [values] = divide(span, count * width);
    return { type, count, layout: layoutOf(type) as FixedLayout, values };
  }

  #keep(vector: FlatVector): Table {
    const { type, length: count } = vector;
    const layout = layoutOf(type);
    if (layout === 'bit') return { type, count, layout, bits: vector };
    const values = place(this.arena, vector.values, this.values);
    if (isFixed(layout)) return { type, count, layout, values };
    const offsets = place(this.arena, vector.offsets, this.#offsets);
    return { type, count, layout: 'bytes', strings: { values, offsets, gap: 0 } };
  }
}

/** The chosen elements of an array that has one of `width` bytes for each row. */
function choose(arena: Arena, array: Span, width: number, choice: Choice): Span {
  const start = array.start + choice.start * width;
  if (!choice.chosen) return { start, end: start + choice.length * width };
  return pick(arena, start, width, place(arena, choice.chosen));
}

function chosenEntries(arena: Arena, { entries }: Rows, choice: Choice): Span {
  if (entries) return choose(arena, entries, 4, choice);
  if (!choice.chosen) return countUp(arena, choice.start, choice.length);
  const { start, chosen } = choice;
  const moved = place(arena, chosen);
  const words = arena.words.subarray(moved.start / 4, moved.end / 4);
  for (let at = 0; at < words.length; at++) words[at] += start;
  return moved;
}

function pickStrings(
  arena: Arena,
  { table, hasNulls, repeats = 0 }: Rows & { readonly table: { layout: 'bytes' } },
  entries: Span,
  share: number,
  allocate: Allocator,
): Vector {
  const isShared = table.count <= FEW_STRINGS ? repeats > 0 : repeats * share >= WORTHWHILE_REPEATS;
  const copied = !isShared && copyStrings(arena, table.strings, entries, allocate);
  if (copied) {
    const validity = hasNulls ? copyOut(arena, validityOf(arena, entries), allocate) : null;
    const { count, bytes: values, offsets } = copied;
    return flatVector(table.type, count, { values, offsets, validity });
  }
  const indices = wordsOut(arena, entries, allocate);
  const all = { start: 0, length: table.count };
  table.copy ??= pickValues(arena, { table }, all, privateMemory) as FlatVector;
  return dictionaryVector(table.copy, indices, !hasNulls);
}

export function pickValues(arena: Arena, rows: Rows, choice: Choice, allocate: Allocator): Vector {
  const { table, hasNulls } = rows;
  const length = choice.chosen?.length ?? choice.length;
  arena.clearScratch();
  if (table.layout === 'bytes') {
    const entries = chosenEntries(arena, rows, choice);
    return pickStrings(arena, { ...rows, table }, entries, length / choice.length, allocate);
  }
  if (table.layout === 'bit') {
    if (!rows.entries && !choice.chosen)
      return sliceFlat(table.bits, choice.start, choice.start + length);
    const indices = wordsOut(arena, chosenEntries(arena, rows, choice), allocate);
    return gather(table.bits, indices, allocate, !hasNulls);
  }
  const width = WIDTHS[table.layout];
  const entries = rows.entries && choose(arena, rows.entries, 4, choice);
  const picked = entries
    ? pick(arena, table.values.start, width, entries)
    : choose(arena, table.values, width, choice);
  return flatVector(table.type, length, {
    values: viewValues(table.layout, copyOut(arena, picked, allocate), length),
    validity: entries && hasNulls ? copyOut(arena, validityOf(arena, entries), allocate) : null,
  });
}
