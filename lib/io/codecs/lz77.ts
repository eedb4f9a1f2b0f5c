// What Snappy and LZ4 share: both are runs of literal bytes, and copies of earlier output.
import { mismatch } from '../../wasm/bytes';
import type { Code } from '../../wasm/code';
import { i32, memory, v128 } from '../../wasm/instructions';
import type { I32, Local } from '../../wasm/node';
import { failIf } from '../scratch';

type Cursor = Local<'i32'>;

/** Unpacks from `input` up to `end`. Copies may reach back to `window`, and output up to `limit`. */
export const UNPACKING = ['input', 'end', 'window', 'output', 'limit'] as const;
export type Unpacking = Readonly<Record<(typeof UNPACKING)[number], Cursor>>;

/** Most runs are short, so the first 16 bytes are copied without asking how many are needed. */
export function copyRun(code: Code, target: I32, source: I32, length: I32): void {
  code.do(v128.store(target, v128.load(source)));
  code.if(i32.gt_u(length, 16), () =>
    code.for({ start: 16, end: length, step: 16 }, (at) =>
      code.do(v128.store(i32.add(target, at), v128.load(i32.add(source, at)))),
    ),
  );
}

export function unpackLiteral(
  code: Code,
  { input, end, output, limit }: Unpacking,
  length: I32,
): void {
  failIf(code, i32.gt_u(length, i32.sub(limit, output)));
  failIf(code, i32.gt_s(length, i32.sub(end, input)));
  copyRun(code, output, input, length);
  code.advance(input, length);
  code.advance(output, length);
}

export function unpackCopy(
  code: Code,
  { window, output, limit }: Unpacking,
  distance: I32,
  length: I32,
): void {
  failIf(code, i32.ge_u(i32.sub(distance, 1), i32.sub(output, window)));
  failIf(code, i32.gt_u(length, i32.sub(limit, output)));
  const source = code.let(i32.sub(output, distance), 'source');
  code.if(
    i32.or(i32.ge_u(distance, 16), i32.ge_u(distance, length)),
    () => copyRun(code, output, source, length),
    // The copy overlaps itself. Each step gets `distance` more bytes right.
    () =>
      code.for({ end: length, step: distance }, (at) =>
        code.do(v128.store(i32.add(output, at), v128.load(i32.add(source, at)))),
      ),
  );
  code.advance(output, length);
}

const HASH_BITS = 14;
export const TABLE_BYTES = 4 << HASH_BITS;
const MAX_DISTANCE = 0xffff;
/** LZ4 wants no copy to start in the last 12 bytes, or to cover the last 5. */
const [START_MARGIN, END_MARGIN] = [12, 5];

export const PACKING = ['input', 'end', 'output', 'table'] as const;
export type Packing = Readonly<Record<(typeof PACKING)[number], Cursor>>;

/** A run of `literals` bytes from `start`, and the copy after it. The last has no copy. */
export type SequenceWriter = (
  start: I32,
  literals: I32,
  copy?: { distance: I32; length: Cursor },
) => void;

export function writeByte(code: Code, output: Cursor, value: I32): void {
  code.do(i32.store8(output, value));
  code.advance(output);
}

/** Finds repeats of four bytes or more, greedily. The longer it finds none, the more it skips. */
export function findCopies(
  code: Code,
  { input, end, table }: Packing,
  write: SequenceWriter,
): void {
  code.do(memory.fill(table, 0, TABLE_BYTES));
  const [at, pending] = [code.let(input, 'at'), code.let(input, 'pending')];
  code.while(i32.lt_s(at, i32.sub(end, START_MARGIN)), () => {
    const word = code.let(i32.load(at), 'word');
    const hash = i32.shr_u(i32.mul(word, 0x9e3779b1), 32 - HASH_BITS);
    const slot = code.let(i32.add(table, i32.shl(hash, 2)), 'slot');
    const earlier = code.let(i32.add(input, i32.load(slot)), 'earlier');
    const distance = code.let(i32.sub(at, earlier), 'distance');
    code.do(i32.store(slot, i32.sub(at, input)));
    const found = i32.and(
      i32.lt_u(i32.sub(distance, 1), MAX_DISTANCE),
      i32.eq(i32.load(earlier), word),
    );
    const emit = (): void => {
      const most = code.let(i32.sub(i32.sub(end, END_MARGIN), at), 'most');
      const length = code.let(mismatch(earlier, at, most), 'length');
      code.if(i32.gt_u(length, most), () => code.set(length, most));
      const literals = code.let(i32.sub(at, pending), 'literals');
      code.advance(at, length);
      write(pending, literals, { distance, length });
      code.set(pending, at);
    };
    code.if(found, emit, () => code.advance(at, i32.add(i32.shr_u(i32.sub(at, pending), 6), 1)));
  });
  write(pending, code.let(i32.sub(end, pending), 'literals'));
}

/** The most that either format makes of `size` bytes. */
export function packedLimit(size: number): number {
  return 32 + size + Math.ceil(size / 6);
}
