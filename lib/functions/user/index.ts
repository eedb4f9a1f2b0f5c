// Calls of the user's own JavaScript functions.
import { internalError } from '../../errors/spark-error';
import type { Call, Expression } from '../../plan/expression';
import type { UserFunction } from '../../plan/unresolved-expression';
import type { FunctionDefinition, ScalarFunction } from '../definition';

function userCallDefinition(name: string, nondeterministic: boolean): ScalarFunction {
  const functionOf = ({ options }: Call): UserFunction => options as UserFunction;
  return {
    name,
    nondeterministic,
    takesNulls: true,
    resolve() {
      throw internalError('A call of a user function was rebuilt by name');
    },
    display: (args, call) => `${functionOf(call).name}(${args.join(', ')})`,
    evaluate: (call) => functionOf(call).bind(call.args.map(({ type }) => type)),
  };
}

export function userCall(
  udf: UserFunction,
  args: readonly Expression[],
  place: Pick<Call, 'settings' | 'origin'>,
): Call {
  const name = udf.deterministic ? 'udf' : 'nondeterministic_udf';
  return { kind: 'call', name, args, type: udf.returnType, nullable: true, options: udf, ...place };
}

/** Their `options` hold a closure, so they can run only on the calling thread. */
export const userFunctions: readonly FunctionDefinition[] = [
  userCallDefinition('udf', false),
  userCallDefinition('nondeterministic_udf', true),
];
