import { SparkError } from '../../errors/spark-error';
import type { Term } from '../../plan/unresolved-expression';
import { checkFunction } from '../arguments';
import { built, Column, type ColumnOrName } from '../column';
import { columnTerms, referenceTerm, sortKeyOf, termOf, valueTerm } from '../terms';

export type { ListOf } from '../arguments';
export type { ColumnOrLiteral, ColumnOrName } from '../column';

export interface Clauses {
  readonly distinct?: boolean;
  readonly ignoreNulls?: boolean;
  readonly withinGroup?: readonly ColumnOrName[];
}

function argumentTerms(args: readonly unknown[]): Term[] {
  return args
    .slice(0, args.findLastIndex((arg) => arg !== undefined) + 1)
    .map((arg) => (typeof arg === 'string' ? referenceTerm(arg) : valueTerm(arg)));
}

/** Calls a function. Strings name columns, other values are literals, trailing `undefined`s go. */
export function invoke(name: string, ...args: readonly unknown[]): Column {
  return built({ kind: 'function', name, args: argumentTerms(args) });
}

/** `invoke`, with the clauses that SQL writes beside the arguments. */
export function invokeWith(name: string, clauses: Clauses, ...args: readonly unknown[]): Column {
  const { distinct, ignoreNulls, withinGroup } = clauses;
  return built({
    kind: 'function',
    name,
    args: argumentTerms(args),
    ...(distinct && { distinct }),
    ...(ignoreNulls !== undefined && { ignoreNulls }),
    ...(withinGroup && { withinGroup: columnTerms('withinGroup', withinGroup).map(sortKeyOf) }),
  });
}

/** An argument of which a string is the text itself. Columns and `undefined` pass through. */
export function asLiteral(value: unknown): Column | undefined {
  return value === undefined ? undefined : new Column(valueTerm(value));
}

const LAMBDA_PARAMETERS = ['x', 'y', 'z'];
let lambdaDepth = 0;

/** A JavaScript function of one to three Columns, as the argument of a higher-order function. */
export function lambda(f: (...parameters: Column[]) => unknown): Column {
  const count = checkFunction('f', f).length;
  if (count < 1 || count > LAMBDA_PARAMETERS.length) {
    const message = `The function must declare one to three parameters, but declares ${count}.`;
    throw new SparkError('WRONG_NUM_ARGS_FOR_HIGHER_ORDER_FUNCTION', message);
  }
  // The names must hide neither a column nor a parameter of an enclosing lambda.
  const parameters = LAMBDA_PARAMETERS.slice(0, count).map((name) => `${name}#${lambdaDepth}`);
  lambdaDepth++;
  try {
    const body = termOf(f(...parameters.map((name) => built({ kind: 'column', parts: [name] }))));
    if (body) return built({ kind: 'lambda', parameters, body });
  } finally {
    lambdaDepth--;
  }
  const message = 'The function must return a Column. Wrap a constant in lit().';
  throw new SparkError('HIGHER_ORDER_FUNCTION_SHOULD_RETURN_COLUMN', message);
}
