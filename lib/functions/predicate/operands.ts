// The types that the two sides of an operator meet in.
import type { Expression } from '../../plan/expression';
import { widerType } from '../../types/coercion';
import {
  childTypes,
  containsType,
  DOUBLE,
  isNested,
  sameType,
  typeSql,
  type SqlType,
} from '../../types/sql-type';
import type { ResolveContext, Resolver } from '../definition';
import { checkArity, mismatch, type TypeClass } from '../signature';

/** Whether two types differ at most in the names of their fields. */
export function sameStructure(left: SqlType, right: SqlType): boolean {
  if (!isNested(left)) return sameType(left, right);
  const [ones, others] = [childTypes(left), childTypes(right)];
  if (left.kind !== right.kind || ones.length !== others.length) return false;
  return ones.every((one, index) => sameStructure(one, others[index]));
}

/** An operator widens less than a CASE does: not to strings, nor to a wider decimal when nested. */
export function operandType(left: SqlType, right: SqlType, ansi: boolean): SqlType | undefined {
  const met = widerType(left, right, { ansi, strings: ansi && !isNested(left) });
  if (!met || !isNested(met) || !containsType(met, ({ kind }) => kind === 'decimal')) return met;
  const widensDecimal = (from: SqlType, to: SqlType): boolean =>
    from.kind === 'decimal'
      ? !sameType(from, to)
      : childTypes(from).some((child, index) => widensDecimal(child, childTypes(to)[index]));
  const kept = sameType(met, left) || sameType(met, right);
  return kept && !widensDecimal(left, met) && !widensDecimal(right, met) ? met : undefined;
}

export function differentTypes(args: readonly Expression[], context: ResolveContext): Error {
  const [left, right] = args.map(({ type }) => typeSql(type));
  const why = `needs two sides of one type, but was given ${left} and ${right}; cast one of them`;
  return mismatch(context, 'BINARY_OP_DIFF_TYPES', why);
}

/** The type that both sides have once a string has been read as a number, or as the other side. */
function withString(
  args: readonly Expression[],
  met: SqlType | undefined,
  { settings }: ResolveContext,
): SqlType | undefined {
  const has = (kind: SqlType['kind']): boolean => args.some(({ type }) => type.kind === kind);
  if (!has('string')) return undefined;
  if (settings.ansi) return met;
  return has('double') || has('decimal') ? DOUBLE : undefined;
}

/** An operator whose two sides and result have one type, from the class `accepted`. */
export function closedOperator(accepted: TypeClass): Resolver {
  return (args, context) => {
    checkArity(args, context, 2);
    const met = operandType(args[0].type, args[1].type, context.settings.ansi);
    const type = met && accepted.admit(met, context.settings.ansi);
    if (type) return { args: args.map((arg) => context.cast(arg, type)), type };
    const shared =
      met && sameType(args[0].type, args[1].type) ? met : withString(args, met, context);
    if (!shared) throw differentTypes(args, context);
    const why = `needs ${accepted.description} on both sides, but was given ${typeSql(shared)}`;
    throw mismatch(context, 'BINARY_OP_WRONG_TYPE', why);
  };
}

/** The generated name of an operator: `(a & b)`. */
export function infix(symbol: string): (args: readonly string[]) => string {
  return (args) => `(${args.join(` ${symbol} `)})`;
}
