// The argument of a percentile: one fraction, or an array of them.
import type { Expression } from '../../plan/expression';
import { arrayType, DOUBLE, isNumeric, type SqlType } from '../../types/sql-type';
import type { Value } from '../../types/value';
import type { ResolveContext } from '../definition';
import { oneOf, type TypeClass } from '../signature';
import { checkRange, presentConstant } from './arguments';
import { fromDouble } from './doubles';

const FRACTIONS: TypeClass = {
  description: 'an array of numbers',
  admit(type) {
    if (type.kind !== 'array') return undefined;
    const { element, containsNull } = type;
    const converts = !containsNull && (isNumeric(element) || element.kind === 'void');
    return converts || element.kind === 'double' ? arrayType(DOUBLE, containsNull) : undefined;
  },
};

export const PERCENTAGE = oneOf(DOUBLE, FRACTIONS);

/** The fractions in argument 1, and the result type for values of type `element`. */
export function readPercentages(
  args: readonly Expression[],
  element: SqlType,
  context: ResolveContext,
): { fractions: number[]; type: SqlType } {
  const given = [presentConstant(args, 1, context)].flat() as (number | null)[];
  return {
    fractions: given.map((each) => checkRange('a percentage', each ?? 0, [0, 1], context)),
    type: args[1].type.kind === 'array' ? arrayType(element, false) : element,
  };
}

/** The result of `type` for the doubles found, one for each fraction. */
export function percentileResult(found: readonly number[], type: SqlType): Value {
  if (found.length === 0) return null;
  if (type.kind !== 'array') return fromDouble(found[0], type);
  return found.map((each) => fromDouble(each, type.element));
}
