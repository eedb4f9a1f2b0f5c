// A test of one column is put to each value of its dictionary once, and rows then look up the result.
import { transientMemory } from '../../../vector/slab';
import { constantOf } from '../../../vector/build';
import type { Vector } from '../../../vector/vector';
import { i32 } from '../../../wasm/instructions';
import type { I32 } from '../../../wasm/node';
import { compiled, newShelf, place, reserve, wordsOut, type Arena, type Span } from '../../scratch';
import { pickValues, type Choice, type Table } from './table';

const TESTED_AT_ONCE = 1 << 14;
const SIFTING = ['verdicts', 'entries', 'count', 'chosen', 'output'] as const;

/** Writes the rows that pass, of the `count` at `chosen` or, if that is 0, of the first `count`. */
const sift = compiled('sift', SIFTING, (code, { verdicts, entries, count, chosen, output }) => {
  const keep = (row: I32): void => {
    const entry = i32.load(i32.add(entries, i32.shl(row, 2)));
    code.do(i32.store(output, row));
    code.advance(output, i32.load8_u(i32.add(verdicts, entry)));
  };
  const end = code.let(i32.add(chosen, i32.shl(count, 2)), 'end');
  code.if(
    chosen,
    () => code.for({ start: chosen, end, step: 4 }, (at) => keep(code.let(i32.load(at), 'row'))),
    () => {
      const eights = code.let(i32.and(count, -8), 'eights');
      code.for({ end: eights, step: 8 }, (first) => {
        for (let row = 0; row < 8; row++) keep(code.let(i32.add(first, row), 'row'));
      });
      code.for({ start: eights, end: count }, keep);
    },
  );
  return output;
});

/** What a row that passes moves the output on by. */
const PASSES = 4;

export class Verdicts {
  /** The address of a byte for each value. The one before is for null. */
  readonly #start: number;

  constructor(
    private readonly arena: Arena,
    readonly table: Table,
    nullable: boolean,
    passing: (values: Vector) => Int32Array,
  ) {
    const { start, end } = newShelf()(arena, table.count + 1);
    arena.bytes.fill(0, start, end);
    const note = (first: number, values: Vector): void => {
      const [rows, { bytes }] = [passing(values), arena];
      for (let at = 0; at < rows.length; at++) bytes[first + rows[at]] = PASSES;
    };
    this.#start = start + 1;
    if (nullable) note(start, constantOf(table.type, null, 1));
    for (let first = 0; first < table.count; first += TESTED_AT_ONCE) {
      const choice = { start: first, length: Math.min(TESTED_AT_ONCE, table.count - first) };
      note(this.#start + first, pickValues(arena, { table }, choice, transientMemory));
    }
  }

  /** Those of the chosen rows that pass, counted from the start of the choice. */
  sift(entries: Span, { start, length, chosen }: Choice): Int32Array {
    const { arena } = this;
    arena.clearScratch();
    const count = chosen?.length ?? length;
    const output = reserve(arena, 4 * count).start;
    const end = sift(arena, {
      verdicts: this.#start,
      entries: entries.start + 4 * start,
      count,
      chosen: chosen ? place(arena, chosen).start : 0,
      output,
    });
    return wordsOut(arena, { start: output, end }, transientMemory);
  }
}
