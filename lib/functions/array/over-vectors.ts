import type { Call } from '../../plan/expression';
import type { Vector } from '../../vector/vector';
import type { ArgumentCompiler, BatchFunction } from '../definition';

/** The `vectorize` of a function that needs only its arguments' vectors. */
export function overVectors(
  compute: (args: readonly Vector[], call: Call, length: number) => Vector,
): (call: Call, compiler: ArgumentCompiler) => BatchFunction {
  return (call, compiler) => {
    const args = call.args.map((arg) => compiler.compile(arg));
    return (batch) =>
      compute(
        args.map((arg) => arg(batch)),
        call,
        batch.length,
      );
  };
}
