import { internalError } from '../../errors/spark-error';
import type { Call } from '../../plan/expression';
import type { I32 } from '../../wasm/node';
import type { Operand } from '../../wasm/operand';
import type { Resolver, RowFunction, ScalarFunction } from '../definition';
import type { RowCode } from '../emitter';

/** Code for ordinary rows, which hands the others to JavaScript through `giveUpIf`. */
export type FastPath = (
  code: RowCode,
  giveUpIf: (condition: I32) => void,
  ...args: never[]
) => Operand;

/** A function whose edges (overflow, errors, remote years) only its JavaScript form knows. */
export interface Implementation {
  readonly evaluate: RowFunction;
  readonly fast?: FastPath;
}

export function implementedBy(
  implement: (call: Call) => Implementation,
): Pick<ScalarFunction, 'emit' | 'evaluate'> {
  return {
    evaluate: (call) => implement(call).evaluate,
    emit(call) {
      const { evaluate, fast } = implement(call);
      // One value does not pay for a zone's table.
      if (!fast || call.args.every(({ kind }) => kind === 'literal')) return undefined;
      return (code, ...args) =>
        fast(code, (condition) => code.evaluateIf(condition, evaluate), ...args);
    },
  };
}

/** The resolver of an internal function whose calls are other calls, renamed by their rewrite. */
export const madeByRewrite: Resolver = (_, { name }) => {
  throw internalError(`${name} cannot be called directly`);
};
