import type { FunctionDefinition } from '../../functions/definition';
import { intLiteral, type Expression } from '../../plan/expression';
import type { FunctionTerm, Term } from '../../plan/unresolved-expression';
import { nearMatches, quoted } from '../names';
import { refusal, type Scope } from '../scope';
import { bindTerm, unwrap, writtenName } from './bind-term';
import { unboundLambda } from './lambda';
import { expandStar, isStar } from './star';

export interface Argument {
  readonly expression: Expression;
  /** Absent for a default, and for what a star stands for. */
  readonly term?: Term;
  readonly name?: string;
}

function fieldName(term: Term): string | undefined {
  const key = term.kind === 'extract' ? term.key : undefined;
  return key?.kind === 'literal' && typeof key.value === 'string' ? key.value : writtenName(term);
}

export function bindPositional(terms: readonly Term[], scope: Scope): Argument[] {
  const bound: Argument[] = [];
  for (const written of terms) {
    const term = unwrap(written, scope.context);
    if (isStar(term)) bound.push(...expandStar(term, scope));
    else if (term.kind === 'lambda') bound.push({ expression: unboundLambda(term), term });
    else bound.push({ expression: bindTerm(term, scope), term, name: fieldName(term) });
  }
  return bound;
}

function bindNamed(call: FunctionTerm, definition: FunctionDefinition, scope: Scope): Argument[] {
  const { parameters } = definition;
  const called = quoted(call.name);
  if (!parameters) {
    throw refusal('NAMED_PARAMETERS_NOT_SUPPORTED', `${called} takes its arguments by position.`);
  }
  const positional = call.args.findIndex(({ kind }) => kind === 'namedArgument');
  const bound: (Argument | undefined)[] = bindPositional(call.args.slice(0, positional), scope);
  for (const term of call.args.slice(positional)) {
    if (term.kind !== 'namedArgument') {
      const message = `In ${called}, put the arguments without a name before those with one.`;
      throw refusal('UNEXPECTED_POSITIONAL_ARGUMENT', message, term.origin);
    }
    const index = parameters.findIndex(
      ({ name }) => name.toLowerCase() === term.name.toLowerCase(),
    );
    if (index < 0) {
      const offer = nearMatches(
        term.name,
        parameters.map(({ name }) => name),
      );
      const message = `${called} has no parameter ${quoted(term.name)}.${offer}`;
      throw refusal('UNRECOGNIZED_PARAMETER_NAME', message, term.origin);
    }
    if (bound[index]) {
      const kind =
        index < positional ? 'BOTH_POSITIONAL_AND_NAMED' : 'DOUBLE_NAMED_ARGUMENT_REFERENCE';
      const message = `${called} is given ${quoted(term.name)} twice.`;
      throw refusal(`DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT.${kind}`, message, term.origin);
    }
    bound[index] = { expression: bindTerm(term.value, scope) };
  }
  return parameters.map(({ name, otherwise }, index) => {
    const argument = bound[index] ?? (otherwise && { expression: otherwise });
    if (argument) return argument;
    throw refusal('REQUIRED_PARAMETER_NOT_FOUND', `${called} needs the argument ${quoted(name)}.`);
  });
}

function countsRows({ args, distinct }: FunctionTerm, scope: Scope): boolean {
  const star = args.length === 1 ? unwrap(args[0], scope.context) : undefined;
  if (star?.kind !== 'star' || star.except) return false;
  if (star.qualifier.length === 0) return !distinct;
  if (!expandStar(star, scope).some(({ column }) => column)) return false;
  throw refusal(
    'INVALID_USAGE_OF_STAR_WITH_TABLE_IDENTIFIER_IN_COUNT',
    'count(table.*) is unclear. Write count(*) for all rows, or list the columns.',
  );
}

export function bindArguments(
  call: FunctionTerm,
  definition: FunctionDefinition,
  scope: Scope,
): Argument[] {
  if (definition.name === 'count' && countsRows(call, scope))
    return [{ expression: intLiteral(1) }];
  return call.args.some(({ kind }) => kind === 'namedArgument')
    ? bindNamed(call, definition, scope)
    : bindPositional(call.args, scope);
}
