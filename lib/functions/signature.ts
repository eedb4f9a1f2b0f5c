// Declares what a function takes, and coerces or refuses its arguments.
import { AnalysisException } from '../errors/spark-error';
import type { Expression } from '../plan/expression';
import { castsImplicitly, commonType } from '../types/coercion';
import {
  DOUBLE,
  INT,
  isIntegral,
  isNumeric,
  isOrderable,
  typeSql,
  type SqlType,
} from '../types/sql-type';
import type { Value } from '../types/value';
import type { ResolveContext, Resolver } from './definition';

/** A set of types. `admit` gives the type that an argument is cast to, or nothing to refuse it. */
export interface TypeClass {
  readonly description: string;
  admit(type: SqlType, ansi: boolean): SqlType | undefined;
}

/** A plain type takes whatever Spark casts to it implicitly. */
export type Expected = SqlType | TypeClass;

function classOf(expected: Expected): TypeClass {
  if ('admit' in expected) return expected;
  return {
    description: typeSql(expected),
    admit: (type, ansi) => (castsImplicitly(type, expected, ansi) ? expected : undefined),
  };
}

/** The types that pass `test`, uncast. An untyped NULL becomes `forNull`, if there is one. */
export function typeClass(
  description: string,
  test: (type: SqlType) => boolean,
  forNull?: SqlType,
): TypeClass {
  return {
    description,
    admit: (type) => (test(type) ? type : type.kind === 'void' ? forNull : undefined),
  };
}

/** Only this type, or an untyped NULL. */
export function exactly(type: SqlType): TypeClass {
  return typeClass(typeSql(type), ({ kind }) => kind === type.kind, type);
}

/** The choice that fits without a cast, or else the first that fits with one. */
export function oneOf(...choices: readonly Expected[]): TypeClass {
  const classes = choices.map(classOf);
  return {
    description: classes.map(({ description }) => description).join(' or '),
    admit(type, ansi) {
      const fits = classes.map((each) => each.admit(type, ansi));
      return fits.find((fit) => fit?.kind === type.kind) ?? fits.find(Boolean);
    },
  };
}

export const ANY = typeClass('any type', () => true);
export const INTEGRAL = typeClass('an integer', isIntegral, INT);
export const NUMERIC: TypeClass = {
  description: 'a number',
  admit: (type) =>
    isNumeric(type) ? type : type.kind === 'string' || type.kind === 'void' ? DOUBLE : undefined,
};

/** A `DATATYPE_MISMATCH` error for the call being resolved. */
export function mismatch(context: ResolveContext, kind: string, why: string): AnalysisException {
  return new AnalysisException(`DATATYPE_MISMATCH.${kind}`, `\`${context.name}\` ${why}.`);
}

export function checkArity(
  { length }: readonly unknown[],
  { name }: ResolveContext,
  least: number,
  most = least,
): void {
  if (length >= least && length <= most) return;
  const wanted =
    most === least ? least : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
  throw new AnalysisException(
    'WRONG_NUM_ARGS.WITHOUT_SUGGESTION',
    `\`${name}\` takes ${wanted} argument(s), but was given ${length}.`,
  );
}

/** The argument at `index`, cast as `expected` needs. */
export function coerce(
  args: readonly Expression[],
  index: number,
  expected: Expected,
  context: ResolveContext,
): Expression {
  const { description, admit } = classOf(expected);
  const { type, kind } = args[index];
  const target = kind === 'lambda' ? undefined : admit(type, context.settings.ansi);
  if (target) return context.cast(args[index], target);
  const given = kind === 'lambda' ? 'a lambda' : typeSql(type);
  const why = `needs ${description} as argument ${index + 1}, but was given ${given}`;
  throw mismatch(context, 'UNEXPECTED_INPUT_TYPE', why);
}

/** The type that the arguments all meet in, which has a null wherever any of them may. */
export function unifiedType(args: readonly Expression[], context: ResolveContext): SqlType {
  const types = args.map(({ type }) => type);
  const common = commonType(types, context.settings);
  if (common) return common;
  const listed = [...new Set(types.map(typeSql))].join(', ');
  throw mismatch(context, 'DATA_DIFF_TYPES', `needs values of one type, but was given ${listed}`);
}

/** The arguments, each cast to their `unifiedType`. */
export function unify(args: readonly Expression[], context: ResolveContext): Expression[] {
  const type = unifiedType(args, context);
  return args.map((arg) => context.cast(arg, type));
}

export function checkOrderable(type: SqlType, context: ResolveContext): void {
  if (isOrderable(type)) return;
  throw mismatch(context, 'INVALID_ORDERING_TYPE', `cannot compare values of ${typeSql(type)}`);
}

/** The value of an argument that has to be a constant. */
export function constantArgument(
  args: readonly Expression[],
  index: number,
  context: ResolveContext,
): Value {
  const value = context.constant(args[index]);
  if (value !== undefined) return value;
  throw mismatch(context, 'NON_FOLDABLE_INPUT', `needs a constant as argument ${index + 1}`);
}

export interface SignatureOptions {
  /** Parameters that may be left out. One with a default gets it, and column names show it. */
  readonly optional?: readonly (Expected | readonly [Expected, otherwise: Expression])[];
  /** The type of any further arguments. */
  readonly rest?: Expected;
  /** Set it if the result can be NULL for arguments that are not, or never is. */
  readonly nullable?: boolean;
}

/**
 * A resolver for fixed parameters.
 *
 * @example
 * signature([STRING, INT], STRING, { optional: [[INT, intLiteral(1)]] })
 * signature([INTEGRAL], (type) => type)
 */
export function signature(
  required: readonly Expected[],
  returns: SqlType | ((...types: SqlType[]) => SqlType),
  { optional = [], rest, nullable }: SignatureOptions = {},
): Resolver {
  return (written, context) => {
    const expected = [...required, ...optional.map((each) => ('length' in each ? each[0] : each))];
    checkArity(written, context, required.length, rest ? Infinity : expected.length);
    const defaults = optional
      .slice(written.length - required.length)
      .flatMap((each) => ('length' in each ? [each[1]] : []));
    const all = [...written, ...defaults];
    const args = all.map((_, index) => coerce(all, index, expected[index] ?? rest, context));
    const type = typeof returns === 'function' ? returns(...args.map((arg) => arg.type)) : returns;
    return { args, type, nullable };
  };
}
