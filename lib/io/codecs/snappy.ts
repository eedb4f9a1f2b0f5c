// After the unpacked size, each element starts with a tag whose low two bits give its kind.
import type { Code } from '../../wasm/code';
import { i32, i64, select, v128 } from '../../wasm/instructions';
import type { I32 } from '../../wasm/node';
import { compiled, failIf, place, reserve, viewOf, type Arena, type Span } from '../scratch';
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
  type Unpacking,
} from './lz77';

const [SHORT_COPY, COPY, FAR_COPY] = [1, 2, 3];
const [LONGEST_TAGGED_LITERAL, LONGEST_COPY] = [60, 64];

function unpackElement(code: Code, cursors: Unpacking): void {
  const { input } = cursors;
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
}

let copyTags: Uint16Array | undefined;

/**
 * For each tag, four numbers: a copy's length, the bits of its distance that the tag holds, a mask for
 * those that follow, and one unused. Tags other than those of near copies get a distance of 0.
 */
function describeTags(): Uint16Array {
  const table = new Uint16Array(4 * 256);
  for (let tag = 0; tag < 256; tag++) {
    const entry =
      (tag & 3) === SHORT_COPY
        ? [((tag >> 2) & 7) + 4, (tag >> 5) << 8, 0xff]
        : [(tag >> 2) + 1, 0, (tag & 3) === COPY ? 0xffff : 0];
    table.set(entry, 4 * tag);
  }
  return table;
}

/** A literal of one byte, here as 0, and then a copy of the 7 bytes that lie 8 back. */
const NEXT_INTEGER = 0x080d0000;
/** No turn of the quick loops reads or gives more bytes than this. */
const MARGIN = 32;

/**
 * Ascending 64-bit integers each take all but their lowest byte from the one before. That one stays in
 * a register, since loading what was just stored in two pieces stalls the processor.
 */
function unpackIntegers(code: Code, { input, output }: Unpacking, hasRoom: I32): void {
  const high = code.let(i64.and(i64.load(i32.sub(output, 8)), -256), 'high');
  const follows = i32.eq(i32.and(i32.load(input), 0xffff00ff), NEXT_INTEGER);
  code.while(i32.and(follows, hasRoom), () => {
    code.do(i64.store(output, i64.or(high, i64.load8_u(input, 1))));
    code.advance(input, 4);
    code.advance(output, 8);
  });
}

/** Unpacks literals and copies of up to 16 bytes, with few tests, until it meets anything else. */
function unpackShort(code: Code, cursors: Unpacking, tags: I32, hasRoom: I32): void {
  const { input, window, output } = cursors;
  code.while(hasRoom, (exit) => {
    const tag = code.let(i32.load8_u(input), 'tag');
    code.if(i32.eqz(i32.and(tag, 3)), () => {
      code.branch(exit, i32.ge_u(tag, 16 << 2));
      const length = code.let(i32.add(i32.shr_u(tag, 2), 1), 'length');
      code.do(v128.store(output, v128.load(input, 1)));
      code.advance(output, length);
      code.advance(input, i32.add(length, 1));
      code.set(tag, i32.load8_u(input));
    });
    const entry = code.let(i32.add(tags, i32.shl(tag, 3)), 'entry');
    const length = code.let(i32.load16_u(entry), 'length');
    const low = i32.and(i32.load16_u(input, 1), i32.load16_u(entry, 4));
    const distance = code.let(i32.or(i32.load16_u(entry, 2), low), 'distance');
    const source = code.let(i32.sub(output, distance), 'source');
    code.branch(exit, i32.gt_u(length, 16));
    code.branch(exit, i32.lt_u(distance, length));
    code.branch(exit, i32.lt_s(source, window));
    code.do(v128.store(output, v128.load(source)));
    code.advance(output, length);
    code.advance(input, i32.add(i32.and(tag, 3), 1));
    code.if(i32.eq(distance, 8), () => unpackIntegers(code, cursors, hasRoom));
  });
}

const unpack = compiled('unpackSnappy', [...UNPACKING, 'tags'], (code, cursors) => {
  const { input, end, output, limit, tags } = cursors;
  const [lastInput, lastOutput] = [end, limit].map((at) => code.let(i32.sub(at, MARGIN)));
  const hasRoom = i32.and(i32.lt_s(input, lastInput), i32.lt_s(output, lastOutput));
  code.while(i32.lt_u(input, end), () => {
    unpackShort(code, cursors, tags, hasRoom);
    unpackElement(code, cursors);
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
  const tags = place(arena, (copyTags ??= describeTags())).start;
  const cursors = { input, end: packed.end, window: start, output: start, limit };
  return unpack(arena, { ...cursors, tags }) === limit;
}

export function packSnappy(arena: Arena, { start: input, end }: Span): Span {
  const table = reserve(arena, TABLE_BYTES).start;
  const [{ start }, header] = [reserve(arena, packedLimit(end - input)), varintBytes(end - input)];
  arena.bytes.set(header, start);
  return { start, end: pack(arena, { input, end, table, output: start + header.length }) };
}
