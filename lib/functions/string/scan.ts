// Wasm routines that walk UTF-8. As in Spark, a character is as wide as its first byte says.
import type { Code } from '../../wasm/code';
import { bytesEqual, mismatch } from '../../wasm/bytes';
import { i32, i8x16, select, v128 } from '../../wasm/instructions';
import type { I32 } from '../../wasm/node';
import type { Bytes } from '../../wasm/operand';
import { routine } from '../../wasm/routine';

export const LANES = 16;

/** Both operands are computed twice, so they should be variables. */
export const least = (left: I32, right: I32): I32 => select(i32.lt_s(left, right), left, right);

/** How many of the 16 bytes at `address` come before the first that is not ASCII. */
export function asciiRun(address: I32): I32 {
  return i32.ctz(i32.or(i8x16.bitmask(v128.load(address)), 1 << LANES));
}

function characterWidth(code: Code, address: I32): I32 {
  const lead = code.let(i32.load8_u(address), 'lead');
  const more = [0xc2, 0xe0, 0xf0].map((first) => i32.ge_u(lead, first)).reduce(i32.add);
  return i32.add(1, select(i32.lt_u(lead, 0xf5), more, 0));
}

export const countCharacters = routine(
  'countCharacters',
  ['i32', 'i32'],
  'i32',
  (code, start, length) => {
    const [at, count] = [code.let(i32.const(0), 'at'), code.let(i32.const(0), 'count')];
    code.while(i32.lt_u(at, length), () => {
      const run = code.let(asciiRun(i32.add(start, at)), 'run');
      code.advance(count, select(run, least(run, i32.sub(length, at)), 1));
      code.if(i32.eqz(run), () => code.set(run, characterWidth(code, i32.add(start, at))));
      code.advance(at, run);
    });
    return count;
  },
);

/** The number of bytes in the first `count` characters. */
export const skipCharacters = routine(
  'skipCharacters',
  ['i32', 'i32', 'i32'],
  'i32',
  (code, start, length, count) => {
    const at = code.let(i32.const(0), 'at');
    code.while(i32.and(i32.lt_u(at, length), i32.gt_s(count, 0)), () => {
      const run = code.let(asciiRun(i32.add(start, at)), 'run');
      code.set(run, least(run, count));
      code.set(count, i32.sub(count, select(run, run, 1)));
      code.if(i32.eqz(run), () => code.set(run, characterWidth(code, i32.add(start, at))));
      code.advance(at, run);
    });
    return least(at, length);
  },
);

/** Tests 16 places at a time for the needle's first and last byte, and compares only where both are. */
const find = routine(
  'findBytes',
  ['i32', 'i32', 'i32', 'i32'],
  'i32',
  (code, start, length, needle, size) => {
    code.if(i32.gt_u(size, length), () => code.return(i32.const(-1)));
    code.if(i32.eqz(size), () => code.return(i32.const(0)));
    const last = code.let(i32.sub(size, 1), 'last');
    const places = code.let(i32.sub(length, last), 'places');
    const head = code.let(v128.load8_splat(needle), 'head');
    const tail = code.let(v128.load8_splat(i32.add(needle, last)), 'tail');
    code.for({ end: places, step: LANES }, (at) => {
      const address = code.let(i32.add(start, at));
      const heads = i8x16.eq(v128.load(address), head);
      const tails = i8x16.eq(v128.load(i32.add(address, last)), tail);
      const candidates = code.let(i8x16.bitmask(v128.and(heads, tails)), 'candidates');
      code.while(candidates, () => {
        const place = code.let(i32.add(at, i32.ctz(candidates)), 'place');
        code.if(i32.ge_u(place, places), () => code.return(i32.const(-1)));
        const same = mismatch(i32.add(start, place), needle, size);
        code.if(i32.ge_u(same, size), () => code.return(place));
        code.set(candidates, i32.and(candidates, i32.sub(candidates, 1)));
      });
    });
    return i32.const(-1);
  },
);

/** The offset in bytes of the first `needle` in `text`, or -1. */
export function findBytes(text: Bytes, needle: Bytes): I32 {
  return find(text.start, text.length, needle.start, needle.length);
}

/** A view of `text` without its first `count` bytes. */
export function dropBytes(code: Code, text: Bytes, count: I32): Bytes {
  const dropped = code.let(count);
  return {
    start: code.let(i32.add(text.start, dropped)),
    length: code.let(i32.sub(text.length, dropped)),
  };
}

export function startsWith(code: Code, text: Bytes, prefix: Bytes): I32 {
  const length = code.let(least(text.length, prefix.length));
  return bytesEqual(code, { start: text.start, length }, prefix);
}

export function endsWith(code: Code, text: Bytes, suffix: Bytes): I32 {
  const before = i32.sub(text.length, least(text.length, suffix.length));
  return bytesEqual(code, dropBytes(code, text, before), suffix);
}
