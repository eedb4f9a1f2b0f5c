import { encodeModule } from '../../wasm/encode';
import type { Routine } from '../../wasm/node';

const CACHED_MODULES = 512;

const modules = new Map<string, WebAssembly.Module>();

/**
 * The compiled module that exports `routine`. Literals are not in the code, so queries of one shape
 * share a module, and with it the optimized code that V8 made for the earlier ones.
 */
export function moduleOf(routine: Routine): WebAssembly.Module {
  const bytes = encodeModule([routine]);
  const key = Buffer.from(bytes.buffer).toString('latin1');
  const module = modules.get(key) ?? new WebAssembly.Module(bytes);
  modules.delete(key);
  modules.set(key, module);
  if (modules.size > CACHED_MODULES) modules.delete(modules.keys().next().value as string);
  return module;
}
