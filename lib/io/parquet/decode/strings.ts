// Byte arrays stay where a page has them, until it is known which are wanted.
import type { Allocator } from '../../../vector/memory';
import { i32, select } from '../../../wasm/instructions';
import { copyRun } from '../../codecs/lz77';
import { damaged } from '../../file-errors';
import {
  compiled,
  copyOut,
  FAILED,
  failIf,
  reserve,
  wordsOut,
  type Arena,
  type Room,
  type Span,
} from '../../scratch';
import { wordsIn } from './entries';
import type { Stored } from './stored';

/** Value `i` is in `values` from `gap` bytes after offset `i` up to offset `i + 1`. */
export interface Strings {
  readonly values: Span;
  readonly offsets: Span;
  readonly gap: number;
}

const LENGTH_BYTES = 4;

const locate = compiled('locateStrings', ['input', 'size', 'offsets', 'limit'], (code, args) => {
  const { input, size, offsets, limit } = args;
  const at = code.let(i32.const(0), 'at');
  code.do(i32.store(offsets, 0));
  code.for({ start: i32.add(offsets, 4), end: limit, step: 4 }, (slot) => {
    const length = code.let(i32.load(i32.add(input, at)), 'length');
    code.advance(at, i32.add(length, LENGTH_BYTES));
    failIf(code, i32.or(i32.gt_u(length, size), i32.gt_u(at, size)));
    code.do(i32.store(slot, at));
  });
  return at;
});

/** Finds `count` values that each follow their length. */
export function locateStrings(
  arena: Arena,
  values: Span,
  count: number,
  room: Room = reserve,
): Strings {
  const [input, size] = [values.start, values.end - values.start];
  const offsets = count >= 0 && LENGTH_BYTES * count <= size && room(arena, 4 * count + 4);
  if (offsets && locate(arena, { input, size, offsets: offsets.start, limit: offsets.end }) >= 0)
    return { values, offsets, gap: LENGTH_BYTES };
  throw damaged('a page ends before its values do');
}

const COPYING = ['values', 'offsets', 'gap', 'entries', 'limit', 'output', 'room', 'ends'] as const;

const copy = compiled('copyStrings', COPYING, (code, args) => {
  const { values, offsets, gap, entries, limit, output, room, ends } = args;
  const size = code.let(i32.const(0), 'size');
  code.do(i32.store(ends, 0));
  code.for({ start: entries, end: limit, step: 4 }, (at) => {
    const entry = code.let(i32.load(at), 'entry');
    const present = code.let(i32.ge_s(entry, 0), 'present');
    const slot = code.let(i32.add(offsets, i32.shl(entry, 2)), 'slot');
    const start = code.let(select(present, i32.add(i32.load(slot), gap), 0), 'start');
    const length = code.let(select(present, i32.sub(i32.load(slot, 4), start), 0), 'length');
    failIf(code, i32.gt_u(length, i32.sub(room, size)));
    copyRun(code, i32.add(output, size), code.let(i32.add(values, start)), length);
    code.advance(size, length);
    code.advance(ends, 4);
    code.do(i32.store(ends, size));
  });
  return size;
});

/** The values at `entries`, unless repeats make them take more room than all of `strings` do. */
export function copyStrings(
  arena: Arena,
  { values, offsets, gap }: Strings,
  entries: Span,
  allocate: Allocator,
): Required<Stored> | undefined {
  const [count, room] = [wordsIn(entries), values.end - values.start];
  const [ends, { start }] = [reserve(arena, 4 * count + 4), reserve(arena, room)];
  const source = { values: values.start, offsets: offsets.start, gap };
  const target = { output: start, room, ends: ends.start };
  const size = copy(arena, { ...source, entries: entries.start, limit: entries.end, ...target });
  if (size === FAILED) return undefined;
  const bytes = copyOut(arena, { start, end: start + size }, allocate);
  return { count, bytes, offsets: wordsOut(arena, ends, allocate) };
}
