import { SparkError } from '../../errors/spark-error';
import { BIGINT, BINARY } from '../../types/sql-type';
import { i32, i64, memory, select, v128 } from '../../wasm/instructions';
import type { I64 } from '../../wasm/node';
import { leadingWord } from '../../wasm/bytes';
import type { Bytes } from '../../wasm/operand';
import type { ScalarFunction } from '../definition';
import { exactly, signature } from '../signature';
import { BITMAP, BITMAP_BITS, BITMAP_BYTES, foldBitmap } from './bitmap-layout';

function pairwise(
  operation: 'and' | 'or' | 'xor' | 'andnot',
  set: string,
  count: string,
): ScalarFunction {
  const name = `bitmap_${operation}`;
  const tooLong = (left: Uint8Array, right: Uint8Array): SparkError =>
    new SparkError(
      'BITMAP_INPUT_TOO_LARGE',
      `\`${name}\` takes bitmaps of at most ${BITMAP_BYTES} bytes, but was given ${Math.max(left.length, right.length)}.`,
    );
  return {
    name,
    docs: {
      usage: `${name}(a, b)`,
      summary: `The 4,096-byte bitmap of the bits set in ${set}. Not in Spark.`,
      example: [`bitmap_count(${name}(X'0E', X'18'))`, count],
    },
    resolve: signature([exactly(BINARY), exactly(BINARY)], BINARY),
    emit: () => (code, left: Bytes, right: Bytes) => {
      const [first, second] = [left, right].map(({ length }) => i32.gt_u(length, BITMAP_BYTES));
      code.failIf(i32.or(first, second), tooLong);
      const start = code.allocate(BITMAP_BYTES);
      code.do(memory.fill(start, 0, BITMAP_BYTES), memory.copy(start, left.start, left.length));
      foldBitmap(code, start, right, v128[operation]);
      return { start, length: i32.const(BITMAP_BYTES) };
    },
  };
}

const POSITION_BITS = Math.log2(BITMAP_BITS);

export const bitmaps: readonly ScalarFunction[] = [
  {
    name: 'bitmap_count',
    docs: {
      usage: 'bitmap_count(bitmap)',
      summary: 'How many bits are set in a binary value.',
      example: ["bitmap_count(X'0F01')", '5'],
    },
    resolve: signature([BITMAP], BIGINT),
    emit:
      () =>
      (code, { start, length }: Bytes) => {
        const whole = code.let(i32.and(length, -8), 'whole');
        const rest = { start: i32.add(start, whole), length: i32.and(length, 7) };
        const count = code.let(i64.popcnt(leadingWord(rest)), 'count');
        code.for({ end: whole, step: 8 }, (at) =>
          code.set(count, i64.add(count, i64.popcnt(i64.load(i32.add(start, at))))),
        );
        return count;
      },
  },
  {
    name: 'bitmap_bucket_number',
    docs: {
      usage: 'bitmap_bucket_number(id)',
      summary: 'Which bitmap an id belongs in: 1 for the ids 1 to 32,768, and 0 for 0 to -32,767.',
      example: ['bitmap_bucket_number(40000)', '2'],
    },
    resolve: signature([BIGINT], BIGINT),
    // Either side of zero this is the quotient rounded up.
    emit: () => (_code, id: I64) =>
      i64.add(
        i64.shr_s(id, POSITION_BITS),
        i64.extend_i32_u(i64.ne(i64.and(id, BITMAP_BITS - 1), 0)),
      ),
  },
  {
    name: 'bitmap_bit_position',
    docs: {
      usage: 'bitmap_bit_position(id)',
      summary: "An id's position in the bitmap of its bucket, from 0 to 32,767.",
      example: ['bitmap_bit_position(40000)', '7231'],
    },
    resolve: signature([BIGINT], BIGINT),
    emit: () => (_code, id: I64) =>
      i64.and(select(i64.gt_s(id, 0), i64.sub(id, 1), i64.sub(0, id)), BITMAP_BITS - 1),
  },
  pairwise('and', 'both', '1'),
  pairwise('or', 'either', '4'),
  pairwise('xor', 'exactly one of two', '3'),
  pairwise('andnot', 'the first but not the second', '2'),
];
