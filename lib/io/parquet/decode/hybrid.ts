// The encoding of levels and dictionary indices: runs of one value, and groups of eight bit-packed.
import { i32, i32x4, i64, i8x16, select, v128 } from '../../../wasm/instructions';
import type { I32, V128 } from '../../../wasm/node';
import { damaged } from '../../file-errors';
import {
  compiled,
  FAILED,
  failIf,
  place,
  reserve,
  type Arena,
  type Room,
  type Span,
} from '../../scratch';
import { readVarint } from './varint';

/** A value this wide still fits in four bytes wherever in a byte it starts. */
const WIDEST_IN_LANES = 25;

export function bitWidthOf(greatest: number): number {
  return 32 - Math.clz32(greatest);
}

const patterns: Int32Array[] = [];

/**
 * For each value of a group: the four bytes that hold it, counted from the start of its half of the
 * group; then the factor that moves it to start at bit 7, since lanes cannot each shift their own way.
 */
function patternOf(width: number): Int32Array {
  return (patterns[width] ??= new Int32Array(16).map((_, entry) => {
    const value = entry % 8;
    const bit = value * width - (value < 4 ? 0 : 8 * (width >> 1));
    return entry < 8 ? 0x03020100 + (bit >> 3) * 0x01010101 : 1 << (7 - (bit & 7));
  }));
}

const PARAMETERS = ['input', 'end', 'width', 'output', 'limit', 'pattern', 'greatest'] as const;

const decode = compiled('decodeHybrid', PARAMETERS, (code, args) => {
  const { input, end, width, output, limit, pattern, greatest } = args;
  const first = code.let(output, 'first');
  const mask = code.let(i32.wrap_i64(i64.sub(i64.shl(1, i64.extend_i32_u(width)), 1)), 'mask');
  const masks = code.let(i32x4.splat(mask), 'masks');
  const [lowBytes, highBytes, lowFactors, highFactors] = [0, 16, 32, 48].map((offset) =>
    code.let(v128.load(pattern, offset)),
  );
  const lanes = (at: I32, bytes: V128, factors: V128): V128 =>
    v128.and(i32x4.shr_u(i32x4.mul(i8x16.swizzle(v128.load(at), bytes), factors), 7), masks);
  code.while(i32.lt_u(output, limit), () => {
    const header = readVarint(code, input, end);
    const packed = code.let(i32.wrap_i64(i64.and(header, 1)), 'packed');
    const size = i64.mul(i64.shr_u(header, 1), select(packed, i64.const(32), 4));
    const room = i32.sub(limit, output);
    const taken = select(i64.lt_u(size, i64.extend_i32_u(room)), i32.wrap_i64(size), room);
    const stop = code.let(i32.add(output, taken), 'stop');
    const unpack = (): void => {
      const values = i64.extend_i32_u(i32.shr_u(i32.sub(stop, output), 2));
      const bitsLeft = i64.shl(i64.extend_i32_u(i32.sub(end, input)), 3);
      failIf(code, i64.gt_u(i64.mul(values, i64.extend_i32_u(width)), bitsLeft));
      const eachGroup = (write: () => void) => () =>
        code.while(i32.lt_u(output, stop), () => {
          write();
          code.advance(input, width);
          code.advance(output, 32);
        });
      const inLanes = eachGroup(() => {
        code.do(v128.store(output, lanes(input, lowBytes, lowFactors)));
        code.do(
          v128.store(
            output,
            lanes(i32.add(input, i32.shr_u(width, 1)), highBytes, highFactors),
            16,
          ),
        );
      });
      const oneByOne = eachGroup(() =>
        code.for({ end: 8 }, (value) => {
          const bit = code.let(i32.mul(value, width), 'bit');
          const word = i64.shr_u(
            i64.load(i32.add(input, i32.shr_u(bit, 3))),
            i64.extend_i32_u(i32.and(bit, 7)),
          );
          code.do(i32.store(i32.add(output, i32.shl(value, 2)), i32.and(i32.wrap_i64(word), mask)));
        }),
      );
      code.if(i32.le_u(width, WIDEST_IN_LANES), inLanes, oneByOne);
    };
    const repeat = (): void => {
      const bytes = code.let(i32.shr_u(i32.add(width, 7), 3), 'bytes');
      const stored = i64.sub(i64.shl(1, i64.extend_i32_u(i32.shl(bytes, 3))), 1);
      const value = code.let(i32x4.splat(i32.and(i32.load(input), i32.wrap_i64(stored))), 'value');
      code.advance(input, bytes);
      failIf(code, i32.gt_u(input, end));
      code.for({ start: output, end: stop, step: 16 }, (at) => code.do(v128.store(at, value)));
    };
    code.if(packed, unpack, repeat);
    code.set(output, stop);
  });
  const [bound, beyond] = [code.let(i32x4.splat(greatest)), code.let(i32x4.splat(0), 'beyond')];
  code.do(v128.store(limit, beyond));
  code.for({ start: first, end: limit, step: 16 }, (at) =>
    code.set(beyond, v128.or(beyond, i32x4.gt_u(v128.load(at), bound))),
  );
  failIf(code, v128.any_true(beyond));
  return limit;
});

/** `count` values as 32-bit integers. One above `greatest` is an error. */
export function decodeHybrid(
  arena: Arena,
  { start: input, end }: Span,
  count: number,
  { width, greatest }: { width: number; greatest: number },
  room: Room = reserve,
): Span {
  const pattern = place(arena, patternOf(Math.min(width, WIDEST_IN_LANES))).start;
  const values = room(arena, 4 * count);
  const args = { input, end, width, pattern, greatest, output: values.start, limit: values.end };
  if (count === 0 || (width <= 32 && greatest >= 0 && decode(arena, args) !== FAILED))
    return values;
  throw damaged('the levels or dictionary indices of a page are not valid');
}
