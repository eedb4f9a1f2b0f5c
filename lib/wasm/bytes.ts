// Routines over strings and binary values. They rely on the slack after every value.
import type { Code } from './code';
import { i32, i64, i8x16, memory, select, v128 } from './instructions';
import type { I32, I64 } from './node';
import type { Bytes } from './operand';
import { routine } from './routine';

const BULK_COPY_BYTES = 256;

/** Copies `length` bytes to a place that does not overlap them. May write 15 bytes further. */
export function copyBytes(code: Code, target: I32, { start, length }: Bytes): void {
  code.if(
    i32.lt_u(length, BULK_COPY_BYTES),
    () =>
      code.for({ end: length, step: 16 }, (at) =>
        code.do(v128.store(i32.add(target, at), v128.load(i32.add(start, at)))),
      ),
    () => code.do(memory.copy(target, start, length)),
  );
}

/** The first eight bytes as a little-endian word, with zeros past the end. */
export function leadingWord({ start, length }: Bytes): I64 {
  const kept = i64.sub(i64.shl(1, i64.extend_i32_u(i32.shl(length, 3))), 1);
  return i64.and(i64.load(start), select(i32.lt_u(length, 8), kept, -1));
}

/** The position of the first byte that differs; `length` or more if none does. */
export const mismatch = routine('mismatch', ['i32', 'i32', 'i32'], 'i32', (code, a, b, length) => {
  code.for({ end: length, step: 16 }, (at) => {
    const lanes = i8x16.ne(v128.load(i32.add(a, at)), v128.load(i32.add(b, at)));
    const different = code.let(i8x16.bitmask(lanes));
    code.if(different, () => code.return(i32.add(at, i32.ctz(different))));
  });
  return length;
});

export function bytesEqual(code: Code, left: Bytes, right: Bytes): I32 {
  const { length } = left;
  const leading = i64.eq(leadingWord(left), leadingWord(right));
  const equal = code.let(i32.and(i32.eq(length, right.length), leading), 'equal');
  code.if(i32.and(equal, i32.gt_u(length, 8)), () =>
    code.set(equal, i32.ge_u(mismatch(left.start, right.start, length), length)),
  );
  return equal;
}

const compare = routine(
  'compareBytes',
  ['i32', 'i32', 'i32', 'i32'],
  'i32',
  (code, a, aLength, b, bLength) => {
    const shared = code.let(select(i32.lt_u(aLength, bLength), aLength, bLength));
    const at = code.let(mismatch(a, b, shared));
    const byByte = i32.sub(i32.load8_u(i32.add(a, at)), i32.load8_u(i32.add(b, at)));
    return select(i32.lt_u(at, shared), byByte, i32.sub(aLength, bLength));
  },
);

/** Negative, zero or positive, as `left` sorts before, with or after `right`. */
export function compareBytes(left: Bytes, right: Bytes): I32 {
  return compare(left.start, left.length, right.start, right.length);
}
