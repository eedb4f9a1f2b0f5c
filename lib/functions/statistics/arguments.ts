// Checks that several aggregates make of their constants and clauses.
import { AnalysisException, type SparkError } from '../../errors/spark-error';
import type { Expression, SortKey } from '../../plan/expression';
import type { Value } from '../../types/value';
import type { ResolveContext } from '../definition';
import { constantArgument, mismatch } from '../signature';

/** The value of an argument that has to be a constant other than NULL. */
export function presentConstant(
  args: readonly Expression[],
  index: number,
  context: ResolveContext,
): NonNullable<Value> {
  const value = constantArgument(args, index, context);
  if (value !== null) return value;
  throw mismatch(context, 'UNEXPECTED_NULL', `cannot take NULL as argument ${index + 1}`);
}

export function checkRange(
  what: string,
  value: number,
  [least, most]: readonly [number, number],
  context: ResolveContext,
): number {
  if (value >= least && value <= most) return value;
  const why = `needs ${what} from ${least} to ${most}, but was given ${value}`;
  throw mismatch(context, 'VALUE_OUT_OF_RANGE', why);
}

export function withinGroupError(kind: string, { name }: ResolveContext, why: string): SparkError {
  return new AnalysisException(`INVALID_WITHIN_GROUP_EXPRESSION.${kind}`, `\`${name}\` ${why}.`);
}

export function refuseDistinct(context: ResolveContext): void {
  if (context.distinct)
    throw withinGroupError('DISTINCT_UNSUPPORTED', context, 'takes no DISTINCT');
}

/** The one key of a WITHIN GROUP clause that has to be there. */
export function soleOrdering(context: ResolveContext): SortKey {
  const keys = context.withinGroup ?? [];
  if (keys.length === 1) return keys[0];
  const kind = keys.length === 0 ? 'WITHIN_GROUP_MISSING' : 'WRONG_NUM_ORDERINGS';
  throw withinGroupError(kind, context, 'needs WITHIN GROUP (ORDER BY ...) with one key');
}
