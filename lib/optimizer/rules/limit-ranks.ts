import type { Attribute, Expression } from '../../plan/expression';
import type { RankLimit, Relation } from '../../plan/relation';
import { isIntegral } from '../../types/sql-type';
import { isCall, termsOf } from '../calls';
import { isPure, isSameColumn } from '../properties';

/** The functions whose value for a row does not depend on the rows after it. */
const RANKINGS = ['row_number', 'rank', 'dense_rank'];

/** The greatest value of an integer column that a condition lets through. */
function ceilingOf(column: Attribute, condition: Expression): number {
  if (!isCall(condition, '=', '<=>', '<', '<=', '>', '>=')) return Infinity;
  const { name, args } = condition;
  const orders =
    name[0] === '>'
      ? [args.toReversed()]
      : ['<', '<='].includes(name)
        ? [args]
        : [args, args.toReversed()];
  for (const [lesser, bound] of orders) {
    if (!isSameColumn(lesser, column) || bound.kind !== 'literal' || !isIntegral(bound.type))
      continue;
    return Number(bound.value) - Number(name === '<' || name === '>');
  }
  return Infinity;
}

/** Tells a window of rankings that the filter above it wants only the first few rows of each partition. */
export function limitRanks(node: Relation): Relation {
  if (node.kind !== 'filter' || node.input.kind !== 'window' || !isPure(node.condition))
    return node;
  const { functions } = node.input;
  if (!functions.every(({ expression }) => RANKINGS.includes(expression.call.name))) return node;
  let limit: RankLimit | undefined;
  for (const { attribute, expression } of functions) {
    for (const condition of termsOf('and', node.condition)) {
      const count = Math.max(1, ceilingOf(attribute, condition));
      if (count < (limit?.count ?? Infinity))
        limit = { count, dense: expression.call.name === 'dense_rank' };
    }
  }
  return limit ? { ...node, input: { ...node.input, limit } } : node;
}
