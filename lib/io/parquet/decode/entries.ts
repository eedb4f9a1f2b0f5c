// A page stores only the values that are not null, often in a dictionary. An entry is the position
// of a row's value among those stored, as a 32-bit integer, or -1 for a null.
import { bitmapBytes } from '../../../vector/bitmap';
import { i32, i32x4, i64, select, v128 } from '../../../wasm/instructions';
import type { I32, Statement } from '../../../wasm/node';
import { compiled, reserve, type Arena, type Room, type Span } from '../../scratch';

export function wordsIn({ start, end }: Span): number {
  return (end - start) / 4;
}

const rank = compiled('rankLevels', ['levels', 'limit', 'level', 'entries'], (code, args) => {
  const { levels, limit, level, entries } = args;
  const [wanted, present] = [code.let(i32x4.splat(level)), code.let(i32.const(0), 'present')];
  code.do(v128.store(limit, i32x4.splat(-1)), v128.store(limit, i32x4.splat(-1), 16));
  code.for({ start: levels, end: limit, step: 32 }, (at) => {
    const half = (offset: number): I32 => i32x4.bitmask(i32x4.eq(v128.load(at, offset), wanted));
    const bits = code.let(i32.or(half(0), i32.shl(half(16), 4)), 'bits');
    for (let row = 0; row < 8; row++) {
      const entry = i32.add(present, i32.popcnt(i32.and(bits, (1 << row) - 1)));
      code.do(i32.store(entries, select(i32.and(bits, 1 << row), entry, -1), 4 * row));
    }
    code.advance(present, i32.popcnt(bits));
    code.advance(entries, 32);
  });
  return present;
});

/** Numbers the rows whose definition level is `level`, which means a value, and counts them. */
export function rankLevels(
  arena: Arena,
  { start, end }: Span,
  level: number,
  room: Room,
): { entries: Span; present: number } {
  const entries = room(arena, end - start);
  const present = rank(arena, { levels: start, limit: end, level, entries: entries.start });
  return { entries, present };
}

const markPresent = compiled('markPresent', ['entries', 'limit', 'validity'], (code, args) => {
  const { entries, limit, validity } = args;
  code.for({ start: entries, end: limit, step: 32 }, (at) => {
    const nulls = (offset: number): I32 => i32x4.bitmask(v128.load(at, offset));
    code.do(i32.store8(validity, i32.xor(i32.or(nulls(0), i32.shl(nulls(16), 4)), -1)));
    code.advance(validity);
  });
  return validity;
});

export function validityOf(arena: Arena, entries: Span): Span {
  const validity = reserve(arena, bitmapBytes(wordsIn(entries)));
  markPresent(arena, { entries: entries.start, limit: entries.end, validity: validity.start });
  return validity;
}

const fillUp = compiled('countUp', ['next', 'start', 'end'], (code, { next, start, end }) => {
  code.for({ start, end, step: 4 }, (at) => {
    code.do(i32.store(at, next));
    code.advance(next);
  });
  return next;
});

export function countUp(arena: Arena, first: number, count: number): Span {
  const entries = reserve(arena, 4 * count);
  fillUp(arena, { next: first, ...entries });
  return entries;
}

const MOVES: Readonly<Record<number, (to: I32, from: I32, offset: number) => Statement>> = {
  1: (to, from, offset) => i32.store8(to, i32.load8_u(from), offset),
  2: (to, from, offset) => i32.store16(to, i32.load16_u(from), offset),
  4: (to, from, offset) => i32.store(to, i32.load(from), offset),
  8: (to, from, offset) => i64.store(to, i64.load(from), offset),
  16: (to, from, offset) => v128.store(to, v128.load(from), offset),
};

const lookUp = compiled(
  'lookUp',
  ['table', 'width', 'entries', 'count', 'output'],
  (code, args) => {
    const { table, entries, count, output } = args;
    const [fours, end] = [i32.and(count, -4), count].map((rows) =>
      code.let(i32.add(entries, i32.shl(rows, 2))),
    );
    for (const width of Object.keys(MOVES).map(Number)) {
      const move = (rows: number) => (at: I32) => {
        for (let row = 0; row < rows; row++) {
          const value = i32.add(table, i32.mul(i32.load(at, 4 * row), width));
          code.do(MOVES[width](output, value, row * width));
        }
        code.advance(output, rows * width);
      };
      code.if(i32.eq(args.width, width), () => {
        code.for({ start: entries, end: fours, step: 16 }, move(4));
        code.for({ start: fours, end, step: 4 }, move(1));
      });
    }
    return output;
  },
);

/** `table[entry]` for each of `entries`. An entry of -1 reads what lies before the table. */
export function pick(
  arena: Arena,
  table: number,
  width: number,
  entries: Span,
  room: Room = reserve,
): Span {
  const count = wordsIn(entries);
  const picked = room(arena, count * width);
  lookUp(arena, { table, width, entries: entries.start, count, output: picked.start });
  return picked;
}

/** Turns `entries`, which number the rows that have a value, into those rows' dictionary `indices`. */
export function spreadIndices(arena: Arena, indices: Span, entries: Span): void {
  // The word before any span is slack that belongs to the one before it.
  arena.words[indices.start / 4 - 1] = -1;
  pick(arena, indices.start, 4, entries, () => entries);
}
