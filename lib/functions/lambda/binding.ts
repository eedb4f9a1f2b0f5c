// Gives the parameters of a lambda their types.
import { AnalysisException, internalError } from '../../errors/spark-error';
import type { Expression, Lambda } from '../../plan/expression';
import { BOOLEAN, INT, type SqlType } from '../../types/sql-type';
import type { ResolveContext } from '../definition';
import { coerce, exactly, type Expected } from '../signature';

export interface Parameter {
  readonly type: SqlType;
  readonly nullable: boolean;
}

/** An argument that has to be a value. */
export function valueArgument(
  args: readonly Expression[],
  index: number,
  expected: Expected,
  context: ResolveContext,
): Expression {
  if (args[index].kind !== 'lambda') return coerce(args, index, expected, context);
  throw new AnalysisException(
    'INVALID_LAMBDA_FUNCTION_CALL.PARAMETER_DOES_NOT_ACCEPT_LAMBDA_FUNCTION',
    `\`${context.name}\` needs a value as argument ${index + 1}, not a lambda.`,
  );
}

/** The lambda at `index`, with its body cast as `returns` needs. */
export function bind(
  index: number,
  parameters: readonly Parameter[],
  context: ResolveContext,
  returns?: Expected,
): Lambda {
  const lambda = context.bindLambda?.(index, parameters);
  if (!lambda) throw internalError(`Nothing binds the lambda of ${context.name}`);
  if (!returns) return lambda;
  const body = coerce(new Array<Expression>(index + 1).fill(lambda.body), index, returns, context);
  return { ...lambda, body, type: body.type };
}

export const CONDITION = exactly(BOOLEAN);

/** An array's element, or a map's key and value. */
export function membersOf({ type }: Expression): Parameter[] {
  if (type.kind === 'array') return [{ type: type.element, nullable: type.containsNull }];
  if (type.kind !== 'map') throw internalError('A lambda was given no collection');
  return [
    { type: type.key, nullable: false },
    { type: type.value, nullable: type.valueContainsNull },
  ];
}

/** An array's element, and its index if the lambda has a parameter for that. */
export function elementAndIndex(array: Expression, lambda: Expression): Parameter[] {
  const indexed = lambda.kind === 'lambda' && lambda.parameters.length === 2;
  return [...membersOf(array), ...(indexed ? [{ type: INT, nullable: false }] : [])];
}
