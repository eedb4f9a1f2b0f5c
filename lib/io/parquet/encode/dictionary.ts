import { gather } from '../../../vector/gather';
import { isFixed, layoutOf, WIDTHS, type FlatVector } from '../../../vector/vector';
import { bytesEqual, leadingWord } from '../../../wasm/bytes';
import { i32, i64, memory, select } from '../../../wasm/instructions';
import type { I32 } from '../../../wasm/node';
import type { Bytes } from '../../../wasm/operand';
import { compiled, FAILED, failIf, place, reserve, withArena, wordsOut } from '../../scratch';

/** With fewer repeats than this, a dictionary saves too little to be worth its decoding. */
const ROWS_PER_ENTRY = 4;
const MAX_ENTRIES = 1 << 16;
const MULTIPLIER = 0x9e3779b97f4a7c15n;

const PARAMETERS = [
  'bytes',
  'offsets',
  'width',
  'count',
  'table',
  'bits',
  'most',
  'firsts',
  'indices',
] as const;

// Values have `width` bytes each, or else `offsets`. A slot of the table holds an entry's number, or -1.
const intern = compiled('intern', PARAMETERS, (code, args) => {
  const { bytes, offsets, width, count, table, bits, most, firsts, indices } = args;
  const word = (array: I32, index: I32): I32 => i32.add(array, i32.shl(index, 2));
  const valueAt = (row: I32): Bytes => {
    const [start, length] = [code.let(i32.mul(row, width)), code.let(width)];
    code.if(i32.eqz(width), () => {
      code.set(start, i32.load(word(offsets, row)));
      code.set(length, i32.sub(i32.load(word(offsets, row), 4), start));
    });
    code.advance(start, bytes);
    return { start, length };
  };
  const entries = code.let(i32.const(0), 'entries');
  code.do(memory.fill(table, 0xff, i32.shl(4, bits)));
  code.for({ end: count }, (row) => {
    const value = valueAt(row);
    const hash = code.let(i64.extend_i32_u(value.length), 'hash');
    code.for({ end: value.length, step: 8 }, (at) => {
      const next = leadingWord({
        start: i32.add(value.start, at),
        length: i32.sub(value.length, at),
      });
      code.set(hash, i64.mul(i64.xor(i64.rotl(hash, 29), next), MULTIPLIER));
    });
    const slot = code.let(i32.shr_u(i32.wrap_i64(i64.shr_u(hash, 32)), i32.sub(32, bits)), 'slot');
    code.loop((again) => {
      const entry = code.let(i32.load(word(table, slot)), 'entry');
      const add = (): void => {
        failIf(code, i32.eq(entries, most));
        code.set(entry, entries);
        code.do(i32.store(word(table, slot), entry), i32.store(word(firsts, entry), row));
        code.advance(entries);
      };
      const probe = (): void => {
        const same = bytesEqual(code, value, valueAt(code.let(i32.load(word(firsts, entry)))));
        code.set(slot, select(slot, i32.sub(slot, 1), i32.sub(i32.shl(1, bits), 1)));
        code.branch(again, i32.eqz(same));
      };
      code.if(i32.lt_s(entry, 0), add, probe);
      code.do(i32.store(word(indices, row), entry));
    });
  });
  return entries;
});

/** The distinct values, and each row's place among them, if they are few enough. */
export function findDictionary(
  vector: FlatVector,
): { entries: FlatVector; indices: Int32Array } | undefined {
  const { length: count, values } = vector;
  const layout = layoutOf(vector.type);
  const most = Math.min(Math.floor(count / ROWS_PER_ENTRY), MAX_ENTRIES);
  if (layout === 'bit' || most === 0) return undefined;
  return withArena((arena) => {
    const [width, bits] = [isFixed(layout) ? WIDTHS[layout] : 0, Math.ceil(Math.log2(most)) + 1];
    const [bytes, offsets] = [values, vector.offsets].map((buffer) => place(arena, buffer).start);
    const [table, firsts] = [4 << bits, 4 * most].map((size) => reserve(arena, size).start);
    const indices = reserve(arena, 4 * count);
    const size = intern(arena, {
      bytes,
      offsets,
      width,
      count,
      table,
      bits,
      most,
      firsts,
      indices: indices.start,
    });
    if (size === FAILED) return undefined;
    const rows = wordsOut(arena, { start: firsts, end: firsts + 4 * size });
    return { entries: gather(vector, rows), indices: wordsOut(arena, indices) };
  });
}
