import { literal, type Call, type Expression } from '../../plan/expression';
import { strictArguments } from '../properties';

/** A call that a literal NULL decides. As in Spark, its other arguments are then never evaluated. */
export function propagateNulls(call: Call): Expression {
  const decided = strictArguments(call).some((arg) => arg.kind === 'literal' && arg.value === null);
  return decided ? literal(null, call.type) : call;
}
