// A row's sort key, read as a sequence of signed 32-bit words that sort as the row does. A word is
// made only for rows that tie on all the words before it.
import { KEPT, type Arena } from '../../evaluator/kernel/arena';
import { bitmapBytes } from '../../vector/bitmap';
import { flatten } from '../../vector/gather';
import { copyAll } from '../../vector/memory';
import { bytesOf, layoutOf, WIDTHS, type Batch, type FlatVector } from '../../vector/vector';
import type { Code } from '../../wasm/code';
import { f64, i32, i64, select } from '../../wasm/instructions';
import type { F64, I32, I64 } from '../../wasm/node';
import { routine } from '../../wasm/routine';
import { lesser, rowAt, setWords } from './entries';

export interface Order {
  /** The position of the key among a batch's columns. */
  readonly column: number;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** Word `depth` of the key that is described at `key`. The word at depth -1 tells nulls from values. */
export interface Level {
  readonly key: I32;
  readonly depth: I32;
}

/** The description of a key in an arena. Those of a batch lie in a row, and one of zeros ends them. */
const FIELDS = [
  'kind',
  'words',
  'values',
  'offsets',
  'validity',
  'firstDepth',
  'flip',
  'nullWord',
] as const;
type Description = Partial<Record<(typeof FIELDS)[number], number>>;
export const KEY_BYTES = 4 * FIELDS.length;

const [INTEGER, DOUBLE, BYTES, BIT] = [1, 2, 3, 4];
const SIGN = -0x80000000;
/** A string's word is three bytes and how many of them it has, or this if it goes on. */
const MORE = 4;

function place(arena: Arena, view: ArrayBufferView): number {
  const address = arena.allocate(view.byteLength, KEPT);
  copyAll(bytesOf(view), arena.bytes, address);
  return address;
}

function placeValues(arena: Arena, { type, length, values, offsets }: FlatVector): Description {
  const layout = layoutOf(type);
  const narrow = values.subarray(0, length) as Int8Array;
  switch (layout) {
    case 'bit':
      return { kind: BIT, words: 1, values: place(arena, values.subarray(0, bitmapBytes(length))) };
    case 'i8':
    case 'i16':
      return { kind: INTEGER, words: 1, values: place(arena, new Int32Array(narrow)) };
    case 'f32':
      return { kind: DOUBLE, words: 2, values: place(arena, new Float64Array(narrow)) };
    case 'i32':
    case 'i64':
    case 'i128':
    case 'f64': {
      const used = bytesOf(values).subarray(0, length * WIDTHS[layout]);
      return {
        kind: layout === 'f64' ? DOUBLE : INTEGER,
        words: WIDTHS[layout] / 4,
        values: place(arena, used),
      };
    }
    default:
      return {
        kind: BYTES,
        values: place(arena, values.subarray(offsets[0], offsets[length])) - offsets[0],
        offsets: place(arena, offsets.subarray(0, length + 1)),
      };
  }
}

/** Copies the keys of batches whose rows will be compared, and gives the first key of each batch. */
export function placeKeys(
  arena: Arena,
  batches: readonly Batch[],
  orders: readonly Order[],
): number[] {
  const keys = batches.map(({ columns }) => orders.map(({ column }) => flatten(columns[column])));
  return keys.map((vectors) => {
    const descriptions = vectors.map((vector, key): Description => ({
      ...placeValues(arena, vector),
      validity: vector.validity
        ? place(arena, vector.validity.subarray(0, bitmapBytes(vector.length)))
        : 0,
      firstDepth: keys.some((each) => each[key].validity) ? -1 : 0,
      flip: orders[key].descending ? -1 : 0,
      nullWord: orders[key].nullsFirst ? -1 : 1,
    }));
    const words = [...descriptions, {} as Description].flatMap((each) =>
      FIELDS.map((name) => each[name] ?? 0),
    );
    return place(arena, new Int32Array(words));
  });
}

function fieldOf(key: I32, name: keyof Description): I32 {
  return i32.load(key, 4 * FIELDS.indexOf(name));
}

export function firstLevel(key: I32): Level {
  return { key, depth: fieldOf(key, 'firstDepth') };
}

export function isPastEnd({ key }: Level): I32 {
  return i32.eqz(fieldOf(key, 'kind'));
}

/** The level that tells apart the rows which all have `word` at this one. */
export function levelAfter(code: Code, { key, depth }: Level, word: I32): Level {
  const deeper = code.let(i32.add(depth, 1));
  const stringEnds = i32.lt_u(i32.and(i32.xor(word, fieldOf(key, 'flip')), 0xff), MORE);
  const valueEnds = select(
    i32.eq(fieldOf(key, 'kind'), BYTES),
    stringEnds,
    i32.eq(deeper, fieldOf(key, 'words')),
  );
  const ends = code.let(select(deeper, valueEnds, word));
  const next = firstLevel(i32.add(key, KEY_BYTES));
  return {
    key: code.let(select(ends, next.key, key)),
    depth: code.let(select(ends, next.depth, deeper)),
  };
}

/** A signed integer that sorts as a double does in Spark: there is one zero, and NaN is last. */
export function orderedBits(code: Code, value: F64): I64 {
  const bits = code.let(i64.reinterpret_f64(f64.add(value, 0)));
  const ordered = i64.xor(bits, i64.shr_u(i64.shr_s(bits, 63), 1));
  return select(f64.eq(value, value), ordered, 2n ** 63n - 1n);
}

function bitAt(bitmap: I32, row: I32): I32 {
  return i32.and(i32.shr_u(i32.load8_u(i32.add(bitmap, i32.shr_u(row, 3))), i32.and(row, 7)), 1);
}

function stringWord(code: Code, values: I32, offset: I32, depth: I32): I32 {
  const from = code.let(i32.add(i32.load(offset), i32.mul(depth, 3)));
  const left = code.let(i32.sub(i32.load(offset, 4), from));
  const bytes = code.let(i32.load(i32.add(values, from)));
  const swapped = i32.or(i32.rotr(i32.and(bytes, 0xff00ff), 8), i32.shl(i32.and(bytes, 0xff00), 8));
  const present = i32.xor(i32.shr_u(-1, i32.shl(lesser(left, i32.const(3)), 3)), -1);
  return i32.or(i32.and(swapped, present), lesser(left, i32.const(MORE)));
}

/** Gives each entry its row's word at a level. */
export const fillWords = routine(
  'fillWords',
  ['i32', 'i32', 'i32', 'i32'],
  'void',
  (code, key, depth, start, end) => {
    const read = (name: keyof Description): I32 => code.let(fieldOf(key, name));
    const [kind, values, flip] = [read('kind'), read('values'), read('flip')];
    /** `prepare` runs once, and what it gives runs for each row. */
    const fillIf = (applies: I32, prepare: () => (row: I32) => I32): void =>
      code.if(applies, () => {
        const wordOf = prepare();
        setWords(code, start, end, (entry) => wordOf(code.let(rowAt(entry))));
        code.return();
      });
    // All words of a number but the first have no sign.
    const numberFlip = code.let(i32.xor(flip, select(depth, i32.const(SIGN), 0)));

    fillIf(i32.lt_s(depth, 0), () => {
      const [validity, nullWord] = [read('validity'), read('nullWord')];
      return (row) =>
        select(i32.or(i32.eqz(validity), bitAt(validity, row)), i32.const(0), nullWord);
    });
    fillIf(i32.eq(kind, INTEGER), () => {
      const width = code.let(i32.shl(fieldOf(key, 'words'), 2));
      const first = code.let(i32.sub(i32.add(values, width), i32.shl(i32.add(depth, 1), 2)));
      return (row) => i32.xor(i32.load(i32.add(first, i32.mul(row, width))), numberFlip);
    });
    fillIf(i32.eq(kind, DOUBLE), () => {
      const shift = code.let(select(depth, i64.const(0), 32));
      return (row) => {
        const bits = orderedBits(code, code.let(f64.load(i32.add(values, i32.shl(row, 3)))));
        return i32.xor(i32.wrap_i64(i64.shr_u(bits, shift)), numberFlip);
      };
    });
    fillIf(i32.eq(kind, BYTES), () => {
      const [offsets, stringFlip] = [read('offsets'), code.let(i32.xor(flip, SIGN))];
      return (row) =>
        i32.xor(
          stringWord(code, values, code.let(i32.add(offsets, i32.shl(row, 2))), depth),
          stringFlip,
        );
    });
    fillIf(i32.eq(kind, BIT), () => (row) => i32.xor(bitAt(values, row), flip));
  },
);
