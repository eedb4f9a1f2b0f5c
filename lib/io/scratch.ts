// Hot loops run in Wasm, on bytes in an arena. They may read and write a little past their ends.
import { KEPT, type Arena } from '../evaluator/kernel/arena';
import { allocateInt32, privateMemory } from '../vector/memory';
import type { Code } from '../wasm/code';
import { i32 } from '../wasm/instructions';
import type { I32 } from '../wasm/node';
import { SLACK } from '../wasm/operand';

export { Arena, withArena } from '../evaluator/kernel/arena';
export { compiled } from '../evaluator/kernel/modules';

/** The bytes of an arena from `start` up to `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** What a routine returns when its input breaks the format. */
export const FAILED = -1;
const SPARE_BYTES = 1 << 20;

export function reserve(arena: Arena, bytes: number): Span {
  const start = arena.allocate(bytes + SLACK);
  return { start, end: start + bytes };
}

/** Gives room in an arena. */
export type Room = (arena: Arena, bytes: number) => Span;

/** Room that outlasts the arena's scratch. Each call ends the life of what the last one gave. */
export function newShelf(): Room {
  let [start, size] = [0, -1];
  return (arena, bytes) => {
    if (bytes > size) {
      size = bytes + Math.min(bytes >>> 2, SPARE_BYTES);
      start = arena.allocate(size + SLACK, KEPT);
    }
    return { start, end: start + bytes };
  };
}

export function place(arena: Arena, source: ArrayBufferView, room: Room = reserve): Span {
  const span = room(arena, source.byteLength);
  arena.bytes.set(new Uint8Array(source.buffer, source.byteOffset, source.byteLength), span.start);
  return span;
}

/** Good only until the next allocation. */
export function viewOf(arena: Arena, { start, end }: Span): Uint8Array {
  return arena.bytes.subarray(start, end);
}

export function copyOut(arena: Arena, span: Span, allocate = privateMemory): Uint8Array {
  const copy = allocate(span.end - span.start);
  copy.set(viewOf(arena, span));
  return copy;
}

export function wordsOut(arena: Arena, { start, end }: Span, allocate = privateMemory): Int32Array {
  const copy = allocateInt32((end - start) / 4, allocate);
  copy.set(arena.words.subarray(start / 4, end / 4));
  return copy;
}

export function failIf(code: Code, condition: I32): void {
  code.if(condition, () => code.return(i32.const(FAILED)));
}
