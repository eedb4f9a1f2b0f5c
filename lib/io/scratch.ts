// Hot loops run in Wasm, on bytes in an arena. They may read and write a little past their ends.
import type { Arena } from '../evaluator/kernel/arena';
import { moduleOf } from '../evaluator/kernel/modules';
import { privateMemory } from '../vector/memory';
import type { Code } from '../wasm/code';
import { i32 } from '../wasm/instructions';
import type { I32, Local, Routine } from '../wasm/node';
import { SLACK } from '../wasm/operand';
import { routine } from '../wasm/routine';

export { withArena, type Arena } from '../evaluator/kernel/arena';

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

/** A Wasm function of named 32-bit integers that gives one. It is compiled on its first call. */
export function compiled<const Names extends string>(
  name: string,
  parameters: readonly Names[],
  write: (code: Code, args: Readonly<Record<Names, Local<'i32'>>>) => I32,
): (arena: Arena, args: Readonly<Record<Names, number>>) => number {
  let module: WebAssembly.Module | undefined;
  const build = (): WebAssembly.Module => {
    const types = parameters.map(() => 'i32' as const);
    const call = routine(name, types, 'i32', (code, ...locals) => {
      const named = Object.fromEntries(parameters.map((each, index) => [each, locals[index]]));
      return write(code, named as Record<Names, Local<'i32'>>);
    });
    return moduleOf(call().callee as Routine);
  };
  return (arena, args) => {
    const run = arena.exportsOf((module ??= build()))[name] as (...values: number[]) => number;
    return run(...parameters.map((each) => args[each]));
  };
}
