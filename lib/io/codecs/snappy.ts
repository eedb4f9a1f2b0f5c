// After the unpacked size, each element starts with a tag whose low two bits give its kind.
import { i32, select } from '../../wasm/instructions';
import { compiled, failIf, reserve, viewOf, type Arena, type Span } from '../scratch';
import { ByteReader, varintBytes } from './bytes';
import {
  copyRun,
  findCopies,
  packedLimit,
  PACKING,
  TABLE_BYTES,
  unpackCopy,
  UNPACKING,
  unpackLiteral,
  writeByte,
} from './lz77';

const [SHORT_COPY, COPY, FAR_COPY] = [1, 2, 3];
const [LONGEST_TAGGED_LITERAL, LONGEST_COPY] = [60, 64];

const unpack = compiled('unpackSnappy', UNPACKING, (code, cursors) => {
  const { input, end, output } = cursors;
  code.while(i32.lt_u(input, end), () => {
    const tag = code.let(i32.load8_u(input), 'tag');
    const kind = code.let(i32.and(tag, 3), 'kind');
    const after = code.let(i32.load(input, 1), 'after');
    const length = code.let(i32.add(i32.shr_u(tag, 2), 1), 'length');
    const copy = (): void => {
      const isShort = code.let(i32.eq(kind, SHORT_COPY), 'isShort');
      const near = i32.or(i32.shl(i32.shr_u(tag, 5), 8), i32.and(after, 0xff));
      const distance = code.let(select(isShort, near, i32.and(after, 0xffff)), 'distance');
      code.set(length, select(isShort, i32.add(i32.and(i32.shr_u(tag, 2), 7), 4), length));
      code.advance(input, i32.add(kind, 1));
      code.if(i32.eq(kind, FAR_COPY), () => {
        code.set(distance, after);
        code.advance(input);
      });
      unpackCopy(code, cursors, distance, length);
    };
    const literal = (): void => {
      code.advance(input);
      code.if(i32.gt_u(length, LONGEST_TAGGED_LITERAL), () => {
        const bytes = code.let(i32.sub(length, LONGEST_TAGGED_LITERAL), 'bytes');
        code.set(length, i32.add(i32.and(after, i32.shr_u(-1, i32.sub(32, i32.shl(bytes, 3)))), 1));
        code.advance(input, bytes);
      });
      unpackLiteral(code, cursors, length);
    };
    code.if(kind, copy, literal);
  });
  failIf(code, i32.ne(input, end));
  return output;
});

const pack = compiled('packSnappy', PACKING, (code, cursors) => {
  const { output } = cursors;
  findCopies(code, cursors, (start, literals, copy) => {
    code.if(literals, () => {
      const stored = i32.sub(literals, 1);
      code.if(
        i32.le_u(literals, LONGEST_TAGGED_LITERAL),
        () => writeByte(code, output, i32.shl(stored, 2)),
        () => {
          const bytes = code.let(i32.sub(4, i32.shr_u(i32.clz(stored), 3)), 'bytes');
          writeByte(code, output, i32.shl(i32.add(bytes, LONGEST_TAGGED_LITERAL - 1), 2));
          code.do(i32.store(output, stored));
          code.advance(output, bytes);
        },
      );
      copyRun(code, output, start, literals);
      code.advance(output, literals);
    });
    if (!copy) return;
    const { distance, length } = copy;
    code.if(i32.and(i32.lt_u(length, 12), i32.lt_u(distance, 2048)), () => {
      const high = i32.shl(i32.shr_u(distance, 8), 5);
      writeByte(code, output, i32.or(i32.or(high, i32.shl(i32.sub(length, 4), 2)), SHORT_COPY));
      writeByte(code, output, distance);
      code.set(length, 0);
    });
    code.while(length, () => {
      const step = code.let(select(i32.lt_u(length, LONGEST_COPY), length, LONGEST_COPY), 'step');
      writeByte(code, output, i32.or(i32.shl(i32.sub(step, 1), 2), COPY));
      code.do(i32.store16(output, distance));
      code.advance(output, 2);
      code.set(length, i32.sub(length, step));
    });
  });
  return output;
});

export function unpackSnappy(arena: Arena, packed: Span, target: Span): boolean {
  const header = new ByteReader(viewOf(arena, packed));
  if (header.varint() !== target.end - target.start) return false;
  const [input, { start, end: limit }] = [packed.start + header.at, target];
  return unpack(arena, { input, end: packed.end, window: start, output: start, limit }) === limit;
}

export function packSnappy(arena: Arena, { start: input, end }: Span): Span {
  const table = reserve(arena, TABLE_BYTES).start;
  const [{ start }, header] = [reserve(arena, packedLimit(end - input)), varintBytes(end - input)];
  arena.bytes.set(header, start);
  return { start, end: pack(arena, { input, end, table, output: start + header.length }) };
}
