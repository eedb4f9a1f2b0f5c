// A sequence is a token of two lengths, the literals, and a distance. A length of 15 goes on in
// the bytes that follow, for as long as they are 255.
import type { Code } from '../../wasm/code';
import { i32, select } from '../../wasm/instructions';
import type { I32, Local } from '../../wasm/node';
import {
  compiled,
  copyOut,
  FAILED,
  failIf,
  reserve,
  viewOf,
  type Arena,
  type Span,
} from '../scratch';
import { ByteReader, wordBytes } from './bytes';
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

const [CONTINUED, SHORTEST_COPY] = [15, 4];

function readLength(code: Code, { input, end }: Unpacking, nibble: I32): Local<'i32'> {
  const length = code.let(nibble, 'length');
  code.if(i32.eq(length, CONTINUED), () =>
    code.loop((again) => {
      failIf(code, i32.ge_u(input, end));
      const more = code.let(i32.load8_u(input), 'more');
      code.advance(input);
      code.advance(length, more);
      code.branch(again, i32.eq(more, 0xff));
    }),
  );
  return length;
}

const unpack = compiled('unpackLz4', UNPACKING, (code, cursors) => {
  const { input, end, output } = cursors;
  code.while(i32.lt_u(input, end), (exit) => {
    const token = code.let(i32.load8_u(input), 'token');
    code.advance(input);
    unpackLiteral(code, cursors, readLength(code, cursors, i32.shr_u(token, 4)));
    code.branch(exit, i32.eq(input, end));
    const distance = code.let(i32.load16_u(input), 'distance');
    code.advance(input, 2);
    const length = readLength(code, cursors, i32.and(token, CONTINUED));
    code.advance(length, SHORTEST_COPY);
    unpackCopy(code, cursors, distance, length);
  });
  failIf(code, i32.ne(input, end));
  return output;
});

const pack = compiled('packLz4', PACKING, (code, cursors) => {
  const { output } = cursors;
  const nibble = (length: I32): I32 => select(i32.lt_u(length, CONTINUED), length, CONTINUED);
  const writeRest = (length: I32): void => {
    const rest = code.let(i32.sub(length, CONTINUED), 'rest');
    code.while(i32.ge_s(rest, 0), () => {
      writeByte(code, output, select(i32.lt_u(rest, 0xff), rest, 0xff));
      code.advance(rest, -0xff);
    });
  };
  findCopies(code, cursors, (start, literals, copy) => {
    const copied = copy ? i32.sub(copy.length, SHORTEST_COPY) : i32.const(0);
    writeByte(code, output, i32.or(i32.shl(nibble(literals), 4), nibble(copied)));
    writeRest(literals);
    copyRun(code, output, start, literals);
    code.advance(output, literals);
    if (!copy) return;
    code.do(i32.store16(output, copy.distance));
    code.advance(output, 2);
    writeRest(copied);
  });
  return output;
});

/** Unpacks a block to `output`, which is within `target`, and gives where it ended. */
function unpackBlock(arena: Arena, { start, end }: Span, target: Span, output: number): number {
  return unpack(arena, { input: start, end, window: target.start, output, limit: target.end });
}

export function unpackLz4(arena: Arena, packed: Span, target: Span): boolean {
  return unpackBlock(arena, packed, target, target.start) === target.end;
}

export function packLz4(arena: Arena, { start: input, end }: Span): Span {
  const table = reserve(arena, TABLE_BYTES).start;
  const { start } = reserve(arena, packedLimit(end - input));
  return { start, end: pack(arena, { input, end, table, output: start }) };
}

/**
 * Hadoop's framing: an unpacked size, then blocks that each follow their packed size, all
 * big-endian. Some writers put a bare block under the same name.
 */
export function unpackHadoopLz4(arena: Arena, packed: Span, target: Span): boolean {
  const sizes = new DataView(arena.bytes.buffer);
  let [at, output, goal] = [packed.start, target.start, target.start];
  while (at + 4 <= packed.end && output !== FAILED) {
    const size = sizes.getUint32(at);
    at += 4;
    if (output >= goal) goal = output + size;
    else if (at + size > packed.end) output = FAILED;
    else output = unpackBlock(arena, { start: at, end: (at += size) }, target, output);
  }
  return (at === packed.end && output === target.end) || unpackLz4(arena, packed, target);
}

const FRAME_MAGIC = 0x184d2204;
const [BLOCK_CHECKSUMS, CONTENT_SIZE, CONTENT_CHECKSUM, DICTIONARY] = [16, 8, 4, 1];
const STORED_BLOCK = 2 ** 31;
/** Version 1 with independent blocks; blocks of up to 4 MiB; the checksum of those two bytes. */
const FRAME_DESCRIPTOR = [0x60, 0x70, 0x73];
const FRAME_BLOCK_BYTES = 1 << 22;

export function unpackLz4Frame(arena: Arena, packed: Span, target: Span): boolean {
  const frames = new ByteReader(viewOf(arena, packed));
  let output = target.start;
  while (output < target.end) {
    if (frames.word() !== FRAME_MAGIC) return false;
    const flags = frames.byte();
    frames.skip(2 + (flags & CONTENT_SIZE ? 8 : 0) + (flags & DICTIONARY ? 4 : 0));
    for (let header; (header = frames.word()) !== 0; frames.skip(flags & BLOCK_CHECKSUMS ? 4 : 0)) {
      const size = header % STORED_BLOCK;
      const start = packed.start + frames.skip(size);
      if (header < STORED_BLOCK) {
        output = unpackBlock(arena, { start, end: start + size }, target, output);
        if (output === FAILED) return false;
      } else {
        if (output + size > target.end) return false;
        arena.bytes.copyWithin(output, start, start + size);
        output += size;
      }
    }
    frames.skip(flags & CONTENT_CHECKSUM ? 4 : 0);
  }
  return true;
}

export function packLz4Frame(arena: Arena, { start, end }: Span): Uint8Array {
  const pieces = [wordBytes(FRAME_MAGIC), Uint8Array.from(FRAME_DESCRIPTOR)];
  for (let at = start; at < end; at += FRAME_BLOCK_BYTES) {
    const block = { start: at, end: Math.min(end, at + FRAME_BLOCK_BYTES) };
    const packed = packLz4(arena, block);
    const stored = packed.end - packed.start >= block.end - block.start;
    const bytes = copyOut(arena, stored ? block : packed);
    pieces.push(wordBytes(bytes.length + (stored ? STORED_BLOCK : 0)), bytes);
  }
  return Buffer.concat([...pieces, wordBytes(0)]);
}
