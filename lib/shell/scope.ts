import { Script } from 'node:vm';
import * as flintframe from '../index';
import type { DataFrame, SparkSession } from '../index';

// Libraries take a global `window` to mean that they are in a browser.
const KEPT_OUT = ['window', 'default'];

function isVariableName(name: string): boolean {
  try {
    new Script(`let ${name};`);
    return true;
  } catch {
    return false;
  }
}

/** The shell's variables: the package's exports, `spark`, and each view whose name is free. */
export function scopeOf(
  spark: SparkSession,
  views: ReadonlyMap<string, DataFrame>,
): Map<string, unknown> {
  const scope = new Map<string, unknown>(Object.entries({ ...flintframe, spark }));
  for (const [name, frame] of views) {
    if (isVariableName(name) && !scope.has(name) && !(name in globalThis)) scope.set(name, frame);
  }
  for (const name of KEPT_OUT) scope.delete(name);
  return scope;
}

/** The value of the global variable that a word names, also if `let` or `const` declared it. */
export function variableValue(word: string): unknown {
  try {
    return isVariableName(word) ? new Script(word).runInThisContext() : undefined;
  } catch {
    return undefined;
  }
}
