import type { Call } from '../../plan/expression';
import type { Batch, Vector } from '../../vector/vector';
import type { ArgumentCompiler, BatchFunction } from '../definition';

/**
 * The `vectorize` of a function that needs only its arguments' vectors. Unless it `takesNulls`, an
 * argument after a null one is not needed, and cannot fail.
 */
export function overVectors(
  compute: (args: readonly Vector[], call: Call, length: number) => Vector,
  { takesNulls = false } = {},
): (call: Call, compiler: ArgumentCompiler) => BatchFunction {
  return (call, compiler) => {
    const each = takesNulls && call.args.map((arg) => compiler.compile(arg));
    const argumentsOf = each
      ? (batch: Batch): Vector[] => each.map((arg) => arg(batch))
      : compiler.compileArguments(call.args);
    return (batch) => compute(argumentsOf(batch), call, batch.length);
  };
}
