// A row's sort key, read as a sequence of signed 32-bit words that sort as the row does. A word is
// made only for rows that tie on all the words before it.
import { getBit } from '../../vector/bitmap';
import { flatten } from '../../vector/gather';
import { layoutOf, type Batch, type FlatVector } from '../../vector/vector';

export interface Order {
  /** The position of the key among a batch's columns. */
  readonly column: number;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** Word `depth` of key `key`. The word at depth -1 tells nulls from values. */
export interface Level {
  readonly key: number;
  readonly depth: number;
}

export const FIRST_LEVEL: Level = { key: 0, depth: -1 };

/** Writes the word at `depth` for each of `rows[start..end]`, at the same places in `words`. */
type Fill = (
  depth: number,
  rows: Int32Array,
  start: number,
  end: number,
  words: Int32Array,
) => void;

const SIGN = -0x80000000;
const NAN_WORD = 0x7fffffff;
/** A string's word is three bytes and how many of them it has, or this if it goes on. */
const MORE = 4;

function integerFill(values: ArrayLike<number>, width: number): Fill {
  return (depth, rows, start, end, words) => {
    const [offset, flip] = [width - 1 - depth, depth === 0 ? 0 : SIGN];
    for (let at = start; at < end; at++) words[at] = values[width * rows[at] + offset] ^ flip;
  };
}

function floatFill(values: Float32Array | Float64Array, bits: Int32Array, width: number): Fill {
  return (depth, rows, start, end, words) => {
    for (let at = start; at < end; at++) {
      const value = values[rows[at]];
      const word = bits[width * rows[at] + width - 1 - depth];
      const magnitude = depth === 0 ? word & ~SIGN : word ^ SIGN;
      words[at] = value !== value ? NAN_WORD : value < 0 ? ~magnitude : magnitude;
    }
  };
}

function bytesFill(bytes: Uint8Array, offsets: Int32Array): Fill {
  return (depth, rows, start, end, words) => {
    for (let at = start; at < end; at++) {
      const from = offsets[rows[at]] + 3 * depth;
      const left = offsets[rows[at] + 1] - from;
      const [first, second] = [left > 0 ? bytes[from] : 0, left > 1 ? bytes[from + 1] : 0];
      const third = left > 2 ? bytes[from + 2] : 0;
      words[at] = ((first << 24) | (second << 16) | (third << 8) | Math.min(left, MORE)) ^ SIGN;
    }
  };
}

const WORD_COUNTS: Readonly<Record<string, number>> = { i64: 2, f64: 2, i128: 4, bytes: Infinity };

function fillOf({ type, values, offsets }: FlatVector): Fill {
  const layout = layoutOf(type);
  if (layout === 'bytes') return bytesFill(values as Uint8Array, offsets);
  if (layout === 'bit') {
    return (_depth, rows, start, end, words) => {
      for (let at = start; at < end; at++) words[at] = getBit(values as Uint8Array, rows[at]);
    };
  }
  if (layout === 'i8' || layout === 'i16')
    return integerFill(Int32Array.from(values as Int8Array), 1);
  const bits = new Int32Array(values.buffer, values.byteOffset, values.byteLength >>> 2);
  const width = WORD_COUNTS[layout] ?? 1;
  return layout[0] === 'f'
    ? floatFill(values as Float64Array, bits, width)
    : integerFill(bits, width);
}

export class KeyWords {
  readonly #vectors: readonly FlatVector[];
  readonly #fills: readonly Fill[];
  readonly #wordCounts: readonly number[];

  constructor(
    batch: Batch,
    private readonly orders: readonly Order[],
  ) {
    this.#vectors = orders.map(({ column }) => flatten(batch.columns[column]));
    this.#fills = this.#vectors.map(fillOf);
    this.#wordCounts = this.#vectors.map(({ type }) => WORD_COUNTS[layoutOf(type)] ?? 1);
  }

  isPastEnd({ key }: Level): boolean {
    return key === this.orders.length;
  }

  /** Whether all rows have the same word at this level, whatever they are. */
  isBlank({ key, depth }: Level): boolean {
    return depth < 0 && !this.#vectors[key].validity;
  }

  fill(
    { key, depth }: Level,
    rows: Int32Array,
    start: number,
    end: number,
    words: Int32Array,
  ): void {
    const { descending, nullsFirst } = this.orders[key];
    if (depth >= 0) {
      this.#fills[key](depth, rows, start, end, words);
      if (descending) for (let at = start; at < end; at++) words[at] = ~words[at];
      return;
    }
    const { validity } = this.#vectors[key];
    const ofNull = nullsFirst ? -1 : 1;
    for (let at = start; at < end; at++)
      words[at] = !validity || getBit(validity, rows[at]) ? 0 : ofNull;
  }

  /** The level that tells apart the rows which all have `word` at this one. */
  after({ key, depth }: Level, word: number): Level {
    const count = this.#wordCounts[key];
    const length = (this.orders[key].descending ? ~word : word) & 0xff;
    const ended = depth < 0 ? word !== 0 : count === Infinity ? length < MORE : depth + 1 === count;
    return ended ? { key: key + 1, depth: -1 } : { key, depth: depth + 1 };
  }
}
