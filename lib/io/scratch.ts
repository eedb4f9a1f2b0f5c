// Hot loops run in Wasm, on bytes in an arena. They may read and write a little past their ends.
import type { Arena } from '../evaluator/kernel/arena';
import { privateMemory } from '../vector/memory';
import type { Code } from '../wasm/code';
import { i32 } from '../wasm/instructions';
import type { I32 } from '../wasm/node';
import { SLACK } from '../wasm/operand';

export { withArena, type Arena } from '../evaluator/kernel/arena';
export { compiled } from '../evaluator/kernel/modules';

/** The bytes of an arena from `start` up to `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** What a routine returns when its input breaks the format. */
export const FAILED = -1;

export function reserve(arena: Arena, bytes: number): Span {
  const start = arena.allocate(bytes + SLACK);
  return { start, end: start + bytes };
}

export function place(arena: Arena, source: ArrayBufferView): Span {
  const span = reserve(arena, source.byteLength);
  arena.bytes.set(new Uint8Array(source.buffer, source.byteOffset, source.byteLength), span.start);
  return span;
}

/** Good only until the next allocation. */
export function viewOf(arena: Arena, { start, end }: Span): Uint8Array {
  return arena.bytes.subarray(start, end);
}

export function copyOut(arena: Arena, span: Span): Uint8Array {
  const copy = privateMemory(span.end - span.start);
  copy.set(viewOf(arena, span));
  return copy;
}

export function wordsOut(arena: Arena, span: Span): Int32Array {
  return new Int32Array(copyOut(arena, span).buffer);
}

export function failIf(code: Code, condition: I32): void {
  code.if(condition, () => code.return(i32.const(FAILED)));
}
