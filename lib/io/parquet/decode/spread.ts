// A page stores only the values that are not null, often as indices. This gives each row its own.
import { bitmapBytes } from '../../../vector/bitmap';
import { gather } from '../../../vector/gather';
import { allocateInt32 } from '../../../vector/memory';
import {
  flatVector,
  isFixed,
  layoutOf,
  viewValues,
  WIDTHS,
  type FlatVector,
} from '../../../vector/vector';
import { i32, i32x4, i64, select, v128 } from '../../../wasm/instructions';
import type { I32, Statement } from '../../../wasm/node';
import { compiled, copyOut, place, reserve, wordsOut, type Arena, type Span } from '../../scratch';

/** Which rows of a page have a value. */
export interface Presence {
  readonly present: number;
  readonly validity: Span;
  /** For each row, the position of its value, or -1. */
  readonly positions: Span;
}

const rank = compiled(
  'rankLevels',
  ['levels', 'limit', 'level', 'validity', 'positions'],
  (code, args) => {
    const { levels, limit, level, validity, positions } = args;
    const [wanted, present] = [code.let(i32x4.splat(level)), code.let(i32.const(0), 'present')];
    code.do(v128.store(limit, i32x4.splat(-1)), v128.store(limit, i32x4.splat(-1), 16));
    code.for({ start: levels, end: limit, step: 32 }, (at) => {
      const half = (offset: number): I32 => i32x4.bitmask(i32x4.eq(v128.load(at, offset), wanted));
      const bits = code.let(i32.or(half(0), i32.shl(half(16), 4)), 'bits');
      code.do(i32.store8(validity, bits));
      for (let row = 0; row < 8; row++) {
        const position = i32.add(present, i32.popcnt(i32.and(bits, (1 << row) - 1)));
        code.do(i32.store(positions, select(i32.and(bits, 1 << row), position, -1), 4 * row));
      }
      code.advance(present, i32.popcnt(bits));
      code.advance(validity);
      code.advance(positions, 32);
    });
    return present;
  },
);

/** `undefined` if every one of the definition `levels` is `level`, which means a value. */
export function presenceOf(arena: Arena, levels: Span, level: number): Presence | undefined {
  const count = (levels.end - levels.start) / 4;
  const [validity, positions] = [reserve(arena, bitmapBytes(count)), reserve(arena, 4 * count)];
  const args = { levels: levels.start, limit: levels.end, level };
  const present = rank(arena, { ...args, validity: validity.start, positions: positions.start });
  return present === count ? undefined : { present, validity, positions };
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
  ['table', 'width', 'indices', 'limit', 'output'],
  (code, args) => {
    const { table, indices, limit, output } = args;
    code.do(v128.store(limit, i32x4.splat(0)));
    for (const width of Object.keys(MOVES).map(Number)) {
      code.if(i32.eq(args.width, width), () =>
        code.for({ start: indices, end: limit, step: 16 }, (at) => {
          for (let lane = 0; lane < 4; lane++) {
            const entry = i32.add(table, i32.mul(i32.load(at, 4 * lane), width));
            code.do(MOVES[width](output, entry, lane * width));
          }
          code.advance(output, 4 * width);
        }),
      );
    }
    return output;
  },
);

/** `table[index]` for each of `indices`. An index of -1 reads what lies before the table. */
function pick(arena: Arena, table: number, width: number, indices: Span): Span {
  const picked = reserve(arena, ((indices.end - indices.start) / 4) * width);
  lookUp(arena, { table, width, indices: indices.start, limit: indices.end, output: picked.start });
  return picked;
}

/** Dictionary indices for all rows, with -1 for the nulls. */
export function spreadIndices(arena: Arena, indices: Span, { positions }: Presence): Span {
  // The word before any span is slack that belongs to the one before it.
  arena.words[indices.start / 4 - 1] = -1;
  return pick(arena, indices.start, 4, positions);
}

/** The rows of `table` at `indices`. Those with no value in `presence` are null. */
export function pickRows(
  arena: Arena,
  table: FlatVector,
  indices: Span,
  presence?: Presence,
): FlatVector {
  const layout = layoutOf(table.type);
  if (!isFixed(layout)) return gather(table, wordsOut(arena, indices));
  const length = (indices.end - indices.start) / 4;
  const picked = pick(arena, place(arena, table.values).start, WIDTHS[layout], indices);
  const values = viewValues(layout, copyOut(arena, picked), length);
  return flatVector(table.type, length, {
    values,
    validity: presence && copyOut(arena, presence.validity),
  });
}

export function spreadValues(arena: Arena, dense: FlatVector, presence: Presence): FlatVector {
  const { positions, validity } = presence;
  if (layoutOf(dense.type) !== 'bytes') return pickRows(arena, dense, positions, presence);
  const [length, first, { words }] = [
    (positions.end - positions.start) / 4,
    positions.start / 4,
    arena,
  ];
  const offsets = allocateInt32(length + 1);
  offsets[0] = 0;
  for (let row = 0, seen = 0; row < length; row++) {
    offsets[row + 1] = dense.offsets[(seen += ~words[first + row] >>> 31)];
  }
  return { ...dense, length, offsets, validity: copyOut(arena, validity) };
}
