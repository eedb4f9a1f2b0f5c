import { tooComplex } from '../../errors/exhaustion';
import type { Code } from '../../wasm/code';
import { encodeModule } from '../../wasm/encode';
import type { I32, Local, Routine } from '../../wasm/node';
import { routine } from '../../wasm/routine';
import type { Arena } from './arena';
import { Recent } from './recent';

// A module takes about 40 kB outside the heap, and most are for a query that never comes again.
// Only one that has had to be compiled twice goes into the larger cache.
const compiledOnce = new Recent<WebAssembly.Module>(128);
const compiledAgain = new Recent<WebAssembly.Module>(512);
const checksums = new Recent<true>(1024);

function cacheFor(bytes: Uint8Array): Recent<WebAssembly.Module> {
  const checksum = String(bytes.reduce((sum, byte) => (Math.imul(sum, 131) + byte) | 0, 0));
  if (checksums.get(checksum)) return compiledAgain;
  checksums.set(checksum, true);
  return compiledOnce;
}

function newModule(bytes: BufferSource): WebAssembly.Module {
  try {
    return new WebAssembly.Module(bytes);
  } catch (error) {
    if (!/local count too large|maximum function size/.test(String(error))) throw error;
    const fault = 'One step of the query has too many keys, aggregates or terms to compile';
    throw tooComplex(fault, 'Split it', error);
  }
}

/**
 * The compiled module that exports `routine`. Literals are not in the code, so queries of one shape
 * share a module, and with it the optimized code that V8 made for the earlier ones.
 */
export function moduleOf(routine: Routine, isShared = false): WebAssembly.Module {
  const bytes = encodeModule([routine], isShared);
  const key = Buffer.from(bytes.buffer).toString('latin1');
  return (
    compiledOnce.get(key) ?? compiledAgain.get(key) ?? cacheFor(bytes).set(key, newModule(bytes))
  );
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
