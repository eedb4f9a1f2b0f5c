// What rules need to know of an expression before they move it or repeat it.
import { definitionOf } from '../functions/catalogue';
import type { Attribute, Call, Expression, Named } from '../plan/expression';
import { attributesOf, containsNode } from '../plan/expression-walk';
import { decimalFormOf } from '../types/coercion';
import { isIntegral, type SqlType } from '../types/sql-type';

export type Ids = ReadonlySet<number>;

export const COMPARISONS = ['=', '<=>', '<', '<=', '>', '>='];

export function idsOf(attributes: readonly Attribute[]): Set<number> {
  const ids = new Set<number>();
  for (const { id } of attributes) ids.add(id);
  return ids;
}

export function definitionsOf(columns: readonly Named[]): Map<number, Expression> {
  const definitions = new Map<number, Expression>();
  for (const { attribute, expression } of columns) definitions.set(attribute.id, expression);
  return definitions;
}

export function readsAny(expression: Expression, ids: Ids): boolean {
  return containsNode(expression, (node) => node.kind === 'attribute' && ids.has(node.id));
}

export function readsOnly(expression: Expression, ids: Pick<Ids, 'has'>): boolean {
  return attributesOf([expression]).every(({ id }) => ids.has(id));
}

/** The items that pass `test`, and the others. */
export function partition<T>(items: readonly T[], test: (item: T) => boolean): [T[], T[]] {
  const parts: [T[], T[]] = [[], []];
  for (const item of items) parts[test(item) ? 0 : 1].push(item);
  return parts;
}

export function isTrivial({ kind }: Expression): boolean {
  return kind === 'attribute' || kind === 'literal';
}

export function isSameColumn(one: Expression, other: Expression): boolean {
  return one.kind === 'attribute' && other.kind === 'attribute' && one.id === other.id;
}

/** Whether evaluating an expression again cannot be noticed. A function of the user's might notice. */
export function isPure(expression: Expression): boolean {
  return !containsNode(
    expression,
    (node) =>
      node.kind === 'call' && (node.name === 'udf' || definitionOf(node).nondeterministic === true),
  );
}

/** Whether a function runs inside a compiled loop, where it costs little and equal calls are shared. */
export function isCompiled(call: Call): boolean {
  const { emit, emitBranches, nondeterministic } = definitionOf(call);
  return !nondeterministic && (emit?.(call) ?? emitBranches?.(call)) !== undefined;
}

/** Whether an expression has at most `limit` nodes. It looks at no more than that. */
export function isSmallerThan(expression: Expression, limit: number): boolean {
  let count = 0;
  return !containsNode(expression, () => ++count > limit);
}

/** Whether every value of one exact numeric type is also a value of the other. */
export function widensExactly(from: SqlType, to: SqlType): boolean {
  if (![from, to].every((type) => isIntegral(type) || type.kind === 'decimal')) return false;
  if (isIntegral(to) && !isIntegral(from)) return false;
  const [narrow, wide] = [decimalFormOf(from), decimalFormOf(to)];
  return (
    wide.scale >= narrow.scale && wide.precision - wide.scale >= narrow.precision - narrow.scale
  );
}

const TOTAL = [
  ...COMPARISONS,
  'and',
  'or',
  'not',
  'in',
  'in_set',
  'isnull',
  'isnotnull',
  'startswith',
  'endswith',
  'contains',
];

/** Whether an expression may be evaluated for rows that the query would not have given it. */
export function cannotFail(node: Expression): boolean {
  if (node.kind !== 'call') return isTrivial(node);
  const total =
    node.name === 'cast' ? widensExactly(node.args[0].type, node.type) : TOTAL.includes(node.name);
  return total && node.args.every(cannotFail);
}

/** The arguments that make a call NULL by being NULL. */
export function strictArguments(call: Call): readonly Expression[] {
  if (['cast', 'try_cast', 'in', 'like'].includes(call.name)) return call.args.slice(0, 1);
  const { takesNulls, emitBranches, vectorize } = definitionOf(call);
  return takesNulls || emitBranches || vectorize ? [] : call.args;
}

function isNullWithout(node: Expression, missing: Ids): boolean {
  if (node.kind !== 'call') return node.kind === 'attribute' && missing.has(node.id);
  return strictArguments(node).some((arg) => isNullWithout(arg, missing));
}

/** Whether a condition cannot be true when all the columns in `missing` are NULL. */
export function rejectsNulls(condition: Expression, missing: Ids): boolean {
  if (condition.kind !== 'call') return isNullWithout(condition, missing);
  const { name, args } = condition;
  if (name === 'and') return args.some((arg) => rejectsNulls(arg, missing));
  if (name === 'or') return args.every((arg) => rejectsNulls(arg, missing));
  return isNullWithout(name === 'isnotnull' ? args[0] : condition, missing);
}
