import { passThrough, type Attribute } from '../../plan/expression';
import type { Deduplicate, Relation, SetOperation } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';
import { containsType, isFloating } from '../../types/sql-type';
import { firstOf, test } from '../calls';
import { joined, narrowed, numbered } from '../operators';
import { idsOf } from '../properties';

export function lowerDeduplicate({ input, keys }: Pick<Deduplicate, 'input' | 'keys'>): Relation {
  if (keys.length === 0) return { kind: 'limit', input, offset: 0, count: 1 };
  const keyIds = idsOf(keys);
  const once = (attributes: readonly Attribute[]): Attribute[] => [
    ...new Map(attributes.map((attribute) => [attribute.id, attribute])).values(),
  ];
  const aggregates = once(outputOf(input))
    .filter(({ id }) => !keyIds.has(id))
    .map((attribute) => ({ attribute, expression: firstOf(attribute) }));
  return narrowed(
    { kind: 'aggregate', input, keys: once(keys).map(passThrough), aggregates },
    outputOf(input),
  );
}

/** With ALL, the copies of a row are numbered on each side, which makes two sets of them. */
export function lowerSetOperation(node: SetOperation): Relation {
  const [left, right] = [node.left, node.right].map((side) =>
    node.all ? numbered(side, outputOf(side), []).plan : side,
  );
  const conditions = outputOf(left).map((column, index) =>
    test('<=>', column, outputOf(right)[index]),
  );
  const input = joined(node.operator === 'intersect' ? 'semi' : 'anti', left, right, conditions);
  const output = outputOf(node.left);
  // Spark groups the rows with ALL too, which shows only in that -0.0 becomes 0.0.
  const isGrouped = !node.all || output.some(({ type }) => containsType(type, isFloating));
  return narrowed(isGrouped ? lowerDeduplicate({ input, keys: outputOf(left) }) : input, output);
}
