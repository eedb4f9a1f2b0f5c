import { SparkError } from '../../errors/spark-error';
import { BIGINT, BINARY } from '../../types/sql-type';
import { i32, i64, v128 } from '../../wasm/instructions';
import type { I32, I64, V128 } from '../../wasm/node';
import type { Bytes } from '../../wasm/operand';
import type { AggregateFunction, Documentation } from '../definition';
import type { AggregateEmitter } from '../emitter';
import { signature } from '../signature';
import { BITMAP, BITMAP_BITS, BITMAP_BYTES, foldBitmap, rewriteBitmap } from './bitmap-layout';

type Fold = (kept: V128, given: V128) => V128;

const whole = (start: I32): Bytes => ({ start, length: i32.const(BITMAP_BYTES) });

/** Keeps one bitmap for each group on each thread, and merges those with `fold`. */
function folding(fold: Fold): AggregateEmitter {
  return {
    slots: [],
    bytes: BITMAP_BYTES,
    update: (code, { address }, bitmap: Bytes) => foldBitmap(code, address, bitmap, fold),
    merge: (code, { address }, other) => foldBitmap(code, address, whole(other.address), fold),
    finish: (_code, { address }) => whole(address),
  };
}

/** A state starts as zeros, so AND keeps the complement of its result, which is an OR. */
function intersecting(): AggregateEmitter {
  return {
    ...folding(v128.or),
    update: folding((kept, given) => v128.or(kept, v128.not(given))).update,
    finish(code, { address }) {
      const result = code.allocate(BITMAP_BYTES);
      rewriteBitmap(code, result, (_, at, offset) =>
        v128.not(v128.load(i32.add(address, at), offset)),
      );
      return whole(result);
    },
  };
}

function constructing(): AggregateEmitter {
  return {
    ...folding(v128.or),
    update(code, { address }, position: I64) {
      code.failIf(
        i64.ge_u(position, BITMAP_BITS),
        (given: bigint) =>
          new SparkError(
            'INVALID_BITMAP_POSITION',
            `A bitmap has the positions 0 to ${BITMAP_BITS - 1}, not ${given}. Use bitmap_bit_position.`,
          ),
      );
      const bit = code.let(i32.wrap_i64(position), 'bit');
      const byte = code.let(i32.add(address, i32.shr_u(bit, 3)), 'byte');
      code.do(i32.store8(byte, i32.or(i32.load8_u(byte), i32.shl(1, i32.and(bit, 7)))));
    },
  };
}

function bitmapAggregate(
  name: string,
  emit: () => AggregateEmitter,
  docs: Documentation,
): AggregateFunction {
  const resolve = signature([emit === constructing ? BIGINT : BITMAP], BINARY, { nullable: false });
  return { kind: 'aggregate', name, docs, resolve, emit };
}

const twoBitmaps = (name: string): string =>
  `SELECT bitmap_count(${name}(b)) FROM VALUES (X'0C'), (X'0A') t(b)`;

export const bitmapAggregates: readonly AggregateFunction[] = [
  bitmapAggregate('bitmap_construct_agg', constructing, {
    usage: 'bitmap_construct_agg(position)',
    summary: 'A 4,096-byte bitmap with a bit set for each position in a group.',
    example: ['SELECT bitmap_count(bitmap_construct_agg(p)) FROM VALUES (4), (9), (4) t(p)', '2'],
  }),
  bitmapAggregate('bitmap_or_agg', () => folding(v128.or), {
    usage: 'bitmap_or_agg(bitmap)',
    summary: "The union of a group's bitmaps, each cut or padded to 4,096 bytes. Zeros for none.",
    example: [twoBitmaps('bitmap_or_agg'), '3'],
  }),
  bitmapAggregate('bitmap_and_agg', intersecting, {
    usage: 'bitmap_and_agg(bitmap)',
    summary: "The intersection of a group's bitmaps. All ones for none.",
    example: [twoBitmaps('bitmap_and_agg'), '1'],
  }),
  bitmapAggregate('bitmap_xor_agg', () => folding(v128.xor), {
    usage: 'bitmap_xor_agg(bitmap)',
    summary: "The bits set in an odd number of a group's bitmaps. Zeros for none. Not in Spark.",
    example: [twoBitmaps('bitmap_xor_agg'), '2'],
  }),
];
