import type { SparkError } from '../../errors/spark-error';
import { literal, newAttribute, type Lambda } from '../../plan/expression';
import type { Term } from '../../plan/unresolved-expression';
import { field, VOID, type SqlType } from '../../types/sql-type';
import { quoted, repeatedName } from '../names';
import { refusal, type Scope, type TermOf } from '../scope';
import { bindTerm } from './bind-term';

export function misplacedLambda(): SparkError {
  return refusal(
    'INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION',
    'A lambda can only be given to a function that takes one, such as transform or filter.',
  );
}

/** Stands for a lambda until its function has worked out the types of the parameters. */
export function unboundLambda(term: TermOf<'lambda'>): Lambda {
  const parameters = term.parameters.map((name) => newAttribute(field(name, VOID)));
  return { kind: 'lambda', parameters, body: literal(null, VOID), type: VOID, nullable: true };
}

/** A term that is no lambda is the body of one that ignores its parameters. */
export function bindLambda(
  term: Term,
  types: readonly { type: SqlType; nullable: boolean }[],
  scope: Scope,
): Lambda {
  const names = term.kind === 'lambda' ? term.parameters : types.map((_, index) => `col${index}`);
  if (names.length !== types.length) {
    const message = `This lambda must have ${types.length} parameter(s), not ${names.length}.`;
    throw refusal('INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH', message, term.origin);
  }
  const repeated = repeatedName(names, scope.context.settings);
  if (repeated !== undefined) {
    const message = `This lambda has two parameters called ${quoted(repeated)}.`;
    throw refusal('INVALID_LAMBDA_FUNCTION_CALL.DUPLICATE_ARG_NAMES', message, term.origin);
  }
  const parameters = types.map(({ type, nullable }, index) =>
    newAttribute({ name: names[index], type, nullable }),
  );
  const body =
    term.kind === 'lambda'
      ? bindTerm(term.body, { ...scope, variables: [...parameters, ...(scope.variables ?? [])] })
      : bindTerm(term, scope);
  return { kind: 'lambda', parameters, body, type: body.type, nullable: body.nullable };
}
