// Integers stored as differences, in blocks of miniblocks that each have their own bit width.
import { i32, i64, select } from '../../../wasm/instructions';
import { copyBytes, checkVectorSize, privateMemory } from '../../../vector/memory';
import { damaged } from '../../file-errors';
import {
  compiled,
  copyOut,
  FAILED,
  failIf,
  reserve,
  wordsOut,
  type Arena,
  type Span,
} from '../../scratch';
import type { Stored } from './stored';
import { readVarint, readZigzag } from './varint';

const LARGEST_BLOCK = 1 << 24;

// Each value is stored as eight bytes; of a narrower one, the next overwrites the rest.
const decode = compiled(
  'decodeDelta',
  ['input', 'end', 'output', 'count', 'step'],
  (code, args) => {
    const { input, end, output, count, step } = args;
    const [blockSize, miniblocks, total] = [0, 1, 2].map(() =>
      code.let(i32.wrap_i64(readVarint(code, input, end))),
    );
    failIf(code, i32.or(i32.ne(total, count), i32.gt_u(blockSize, LARGEST_BLOCK)));
    failIf(code, i32.ge_u(i32.sub(miniblocks, 1), blockSize));
    const size = code.let(i32.div_u(blockSize, miniblocks), 'size');
    const value = code.let(readZigzag(code, input, end), 'value');
    const emit = (): void => {
      code.do(i64.store(output, value));
      code.advance(output, step);
      code.advance(count, -1);
    };
    emit();
    code.while(i32.gt_s(count, 0), () => {
      const least = code.let(readZigzag(code, input, end), 'least');
      const widths = code.let(input, 'widths');
      code.advance(input, miniblocks);
      code.for({ end: miniblocks }, (miniblock, exit) => {
        code.branch(exit, i32.eqz(count));
        failIf(code, i32.gt_u(input, end));
        const width = code.let(i32.load8_u(i32.add(widths, miniblock)), 'width');
        const taken = code.let(select(i32.lt_u(size, count), size, count), 'taken');
        const needed = i32.shr_u(i32.add(i32.mul(taken, width), 7), 3);
        failIf(code, i32.or(i32.gt_u(width, 64), i32.gt_u(needed, i32.sub(end, input))));
        const mask = code.let(
          select(width, i64.shr_u(-1, i64.extend_i32_u(i32.sub(64, width))), 0),
          'mask',
        );
        code.for({ end: taken }, (index) => {
          const bit = code.let(i32.mul(index, width), 'bit');
          const at = code.let(i32.add(input, i32.shr_u(bit, 3)), 'at');
          const shift = code.let(i64.extend_i32_u(i32.and(bit, 7)), 'shift');
          const ninthByte = i64.shl(i64.shl(i64.load8_u(at, 8), 1), i64.sub(63, shift));
          const delta = i64.and(i64.or(i64.shr_u(i64.load(at), shift), ninthByte), mask);
          code.set(value, i64.add(value, i64.add(least, delta)));
          emit();
        });
        code.advance(input, i32.shr_u(i32.mul(size, width), 3));
      });
    });
    return select(i32.lt_u(input, end), input, end);
  },
);

/** `count` integers of `width` bytes, and the input that follows them. */
export function decodeDelta(
  arena: Arena,
  { start: input, end }: Span,
  count: number,
  width: number,
): { values: Span; rest: Span } {
  const values = reserve(arena, count * width);
  const start = decode(arena, { input, end, count, output: values.start, step: width });
  if (start === FAILED) throw damaged('the differences in a page are not valid');
  return { values, rest: { start, end } };
}

function offsetsOf(lengths: Int32Array): Int32Array {
  const offsets = new Int32Array(lengths.length + 1);
  let end = 0;
  for (let row = 0; row < lengths.length; row++) {
    if (lengths[row] < 0) throw damaged('a value has a negative length');
    offsets[row + 1] = end += lengths[row];
  }
  checkVectorSize(end);
  return offsets;
}

/** Byte arrays stored as all of their lengths, then all of their bytes. */
export function decodeDeltaLengths(arena: Arena, input: Span, count: number): Required<Stored> {
  const { values, rest } = decodeDelta(arena, input, count, 4);
  const offsets = offsetsOf(wordsOut(arena, values));
  const end = rest.start + offsets[count];
  if (end > rest.end) throw damaged('a page ends before its values do');
  return { count, offsets, bytes: copyOut(arena, { start: rest.start, end }) };
}

/** Byte arrays stored as how much each shares with the one before, and what follows that. */
export function decodeDeltaBytes(arena: Arena, input: Span, count: number): Required<Stored> {
  const { values, rest } = decodeDelta(arena, input, count, 4);
  const shared = wordsOut(arena, values);
  const { offsets: starts, bytes: suffixes } = decodeDeltaLengths(arena, rest, count);
  const offsets = offsetsOf(shared.map((prefix, row) => prefix + starts[row + 1] - starts[row]));
  const bytes = privateMemory(offsets[count]);
  for (let row = 0, previous = 0; row < count; previous = offsets[row++]) {
    if (shared[row] >>> 0 > offsets[row] - previous)
      throw damaged('a value shares too long a prefix');
    copyBytes(bytes, previous, previous + shared[row], bytes, offsets[row]);
    copyBytes(suffixes, starts[row], starts[row + 1], bytes, offsets[row] + shared[row]);
  }
  return { count, offsets, bytes };
}
