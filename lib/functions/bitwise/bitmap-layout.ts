// Spark's bitmaps: 4,096 bytes, with position p at bit p % 8 of byte p / 8.
import { i32, i8x16, select, v128 } from '../../wasm/instructions';
import type { I32, V128 } from '../../wasm/node';
import type { Code } from '../../wasm/code';
import type { Bytes } from '../../wasm/operand';
import { typeClass } from '../signature';

export const BITMAP_BYTES = 4096;
export const BITMAP_BITS = 8 * BITMAP_BYTES;

/** Spark casts nothing to a bitmap, not even an untyped NULL. */
export const BITMAP = typeClass('BINARY', ({ kind }) => kind === 'binary');

const STRIDE = 64;

/** Sets each vector of the bitmap at `target` to what `change` makes of it and of its offset. */
export function rewriteBitmap(
  code: Code,
  target: I32,
  change: (lanes: V128, at: I32, offset: number) => V128,
): void {
  code.for({ end: BITMAP_BYTES, step: STRIDE }, (at) => {
    const address = code.let(i32.add(target, at));
    for (let offset = 0; offset < STRIDE; offset += 16) {
      code.do(v128.store(address, change(v128.load(address, offset), at, offset), offset));
    }
  });
}

/** Folds `source`, cut or padded with zeros to a bitmap's size, into the bitmap at `target`. */
export function foldBitmap(
  code: Code,
  target: I32,
  source: Bytes,
  fold: (kept: V128, given: V128) => V128,
): void {
  code.if(
    i32.ge_u(source.length, BITMAP_BYTES),
    () =>
      rewriteBitmap(code, target, (kept, at, offset) =>
        fold(kept, v128.load(i32.add(source.start, at), offset)),
      ),
    () =>
      rewriteBitmap(code, target, (kept, at, offset) =>
        fold(kept, padded(code, source, i32.add(at, offset))),
      ),
  );
}

const LANE_NUMBERS = Array.from({ length: 16 }, (_, lane) => lane);

/** The 16 bytes from `offset`, with zeros past the end. */
function padded(code: Code, { start, length }: Bytes, offset: I32): V128 {
  const from = code.let(select(i32.lt_u(offset, length), offset, length));
  const left = code.let(i32.sub(length, from));
  const count = i8x16.splat(select(i32.lt_u(left, 16), left, 16));
  return v128.and(v128.load(i32.add(start, from)), i8x16.lt_u(v128.const(LANE_NUMBERS), count));
}
