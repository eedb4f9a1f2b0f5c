import { newAttribute, type Attribute, type Expression, type Named } from '../plan/expression';
import { replaceDown } from '../plan/expression-walk';
import type { Relation } from '../plan/relation';
import { mapExpressions } from '../plan/relation-walk';
import { rewriteUp } from './traversal';

function mapProduced(node: Relation, rename: (attribute: Attribute) => Attribute): Relation {
  const renamed = <E extends Expression>(columns: readonly Named<E>[]): Named<E>[] =>
    columns.map((column) => ({ ...column, attribute: rename(column.attribute) }));
  if ('output' in node) return { ...node, output: node.output.map(rename) } as Relation;
  switch (node.kind) {
    case 'project':
      return { ...node, columns: renamed(node.columns) };
    case 'aggregate':
      return { ...node, keys: renamed(node.keys), aggregates: renamed(node.aggregates) };
    case 'window':
      return { ...node, functions: renamed(node.functions) };
    case 'generate':
      return { ...node, generated: node.generated.map(rename) };
    case 'join':
      return node.mark ? { ...node, mark: rename(node.mark) } : node;
    default:
      return node;
  }
}

/**
 * A plan without subqueries under new attributes, so that it can stand beside the original.
 * `translate` turns an expression over the original into one over the copy.
 */
export function copyOf(original: Relation): {
  plan: Relation;
  translate: (expression: Expression) => Expression;
} {
  const ids = new Map<number, number>();
  const rename = (attribute: Attribute): Attribute => {
    const id = ids.get(attribute.id) ?? newAttribute(attribute).id;
    ids.set(attribute.id, id);
    return { ...attribute, id };
  };
  const translate = (expression: Expression): Expression =>
    replaceDown(expression, (node) =>
      node.kind === 'attribute' && ids.has(node.id) ? rename(node) : undefined,
    );
  // A scan's filters read its own output, and every other expression reads that of an input.
  const plan = rewriteUp(original, (node) =>
    node.kind === 'fileScan'
      ? mapExpressions(mapProduced(node, rename), translate)
      : mapProduced(mapExpressions(node, translate), rename),
  );
  return { plan, translate };
}
