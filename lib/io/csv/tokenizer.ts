// Finds where the wanted fields of many records lie.
import { Arena, KEPT } from '../../evaluator/kernel/arena';
import type { Cells } from '../../functions/csv/cells';
import type { Dialect } from '../../functions/csv/dialect';
import { ABSENT, RecordParser } from '../../functions/csv/record';
import { asBuffer } from '../../types/utf8';
import { copyBytes } from '../../vector/memory';
import { SLACK } from '../../wasm/operand';
import { AT, marksOf, scanRegular, SPILL, type Marks } from './regular';

/** How a file's records are laid out. */
export interface Grid {
  readonly dialect: Dialect;
  /** The fields that a record should have. */
  readonly width: number;
  readonly skipsBlankRows: boolean;
}

/** A record with another number of fields than the grid's, or with a quote that never closes. */
export interface Irregular {
  readonly row: number;
  readonly count: number;
  readonly isUnclosed: boolean;
}

/** Good only until the next table is asked for. */
export interface Table {
  readonly rows: number;
  /** The fields at each wanted position. */
  readonly columns: readonly Cells[];
  readonly records: Cells;
  readonly irregular: readonly Irregular[];
  /** Where each row of nothing but delimiters starts, if those are skipped. */
  readonly blanks: readonly number[];
}

const MOST_ROWS = 1 << 14;
const MOST_CELLS = 1 << 18;

export class Tokenizer {
  /** Where the loaded bytes start and end in the arena. */
  start = 0;
  end = 0;
  readonly #arena = Arena.lease();
  readonly #parser: RecordParser;
  readonly #marks: Marks | undefined;
  readonly #capacity: number;
  /** Addresses, as `scanRegular` describes them. */
  readonly #state: number;
  readonly #slots: number;
  readonly #records: number;
  readonly #columns: readonly number[];

  constructor(
    readonly grid: Grid,
    private readonly wanted: readonly number[],
  ) {
    const keep = (bytes: number): number => this.#arena.allocate(bytes, KEPT);
    this.#parser = new RecordParser(grid.dialect, grid.width);
    this.#marks = grid.width > 0 ? marksOf(grid.dialect, grid.width) : undefined;
    this.#capacity = Math.min(MOST_ROWS, Math.max(64, Math.ceil(MOST_CELLS / wanted.length)));
    [this.#state, this.#slots, this.#records] = [8, 4 * grid.width, 8 * this.#capacity].map(keep);
    this.#columns = wanted.map(() => keep(8 * this.#capacity));
    const slots = this.#arena.words.subarray(this.#slots / 4, this.#slots / 4 + grid.width).fill(0);
    wanted.forEach((position, index) => (slots[position] = this.#columns[index]));
  }

  /** Where the next record starts. */
  get at(): number {
    return Math.min(this.#arena.words[(this.#state + AT) / 4], this.end);
  }

  view(start: number, end: number): Buffer {
    return asBuffer(this.#arena.bytes.subarray(start, end));
  }

  /** Takes whole lines. After them it leaves as much room again, for values that are unescaped. */
  load(parts: readonly Uint8Array[], size: number): void {
    const arena = this.#arena;
    arena.clearScratch();
    this.end = this.start = arena.allocate(2 * (size + SLACK));
    for (const part of parts) {
      arena.bytes.set(part, this.end);
      this.end += part.length;
    }
    arena.bytes.set([this.#marks?.feed ?? 0, 0], this.end);
    arena.words.set([this.start, this.end + SLACK], this.#state / 4);
  }

  /** The next records that start before `limit` and end in what is loaded, if there are any. */
  next(limit: number, isLast: boolean): Table | undefined {
    const [first, capacity] = [this.at, this.#capacity];
    const places = {
      state: this.#state,
      slots: this.#slots,
      records: this.#records,
      end: this.end,
    };
    const args = this.#marks && {
      ...this.#marks,
      ...places,
      limit,
      capacity,
      width: this.grid.width,
      row: 0,
    };
    const found = { rows: 0, irregular: [] as Irregular[], blanks: [] as number[] };
    do {
      if (!args) continue;
      args.row = found.rows;
      found.rows = scanRegular(this.#arena, args);
    } while (found.rows < capacity && this.at < limit && this.#parseRecord(found, isLast));
    if (this.at === first) return undefined;
    const [bytes, { words }, { rows }] = [asBuffer(this.#arena.bytes), this.#arena, found];
    const cellsAt = (address: number): Cells => ({
      bytes,
      spans: words.subarray(address / 4, address / 4 + 2 * rows),
      rows,
    });
    return { ...found, columns: this.#columns.map(cellsAt), records: cellsAt(this.#records) };
  }

  release(): void {
    this.#arena.release();
  }

  /** Tells whether the record ended in what is loaded. */
  #parseRecord(
    found: { rows: number; irregular: Irregular[]; blanks: number[] },
    isLast: boolean,
  ): boolean {
    const { bytes, words } = this.#arena;
    const [start, parser] = [this.at, this.#parser];
    if (!parser.moveTo(bytes, start, this.end).read(isLast)) return false;
    const { count, spans, cursor } = parser;
    words[(this.#state + AT) / 4] = cursor.at;
    if (count === 0) return true;
    if (this.grid.skipsBlankRows && parser.isBlank()) return found.blanks.push(start) > 0;
    const row = found.rows++;
    const spill = words[(this.#state + SPILL) / 4];
    words[(this.#state + SPILL) / 4] += cursor.used;
    copyBytes(cursor.values, 0, cursor.used, bytes, spill);
    this.wanted.forEach((position, index) => {
      const isPresent = position < count && spans[2 * position] !== ABSENT;
      const at = this.#columns[index] / 4 + 2 * row;
      words[at] = isPresent ? spill + spans[2 * position] : ABSENT;
      words[at + 1] = isPresent ? spill + spans[2 * position + 1] : ABSENT;
    });
    words[this.#records / 4 + 2 * row] = start;
    words[this.#records / 4 + 2 * row + 1] = parser.end;
    const isUnclosed = parser.ending === 'unclosed' && this.grid.dialect.lines === 'checked';
    if (count !== this.grid.width || isUnclosed) found.irregular.push({ row, count, isUnclosed });
    return true;
  }
}
