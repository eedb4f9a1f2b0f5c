import { isDeterministic } from '../../functions/catalogue';
import type { Expression } from '../../plan/expression';
import { childrenOf, substitute } from '../../plan/expression-walk';
import type { Relation } from '../../plan/relation';
import { expressionsOf, mapExpressions } from '../../plan/relation-walk';
import { projected } from '../operators';
import { definitionsOf, isSmallerThan, isTrivial } from '../properties';

/** Larger expressions stay in a Project of their own, which bounds the height of every tree. */
const MAX_INLINED_NODES = 64;

/** Whether each computed column is read at most once for a row, and is fit to move. */
function canInline(
  readers: readonly Expression[],
  definitions: ReadonlyMap<number, Expression>,
): boolean {
  const read = new Set<number>();
  const allows = (node: Expression, repeated: boolean): boolean => {
    if (node.kind !== 'attribute') {
      return childrenOf(node).every((child) => allows(child, repeated || node.kind === 'lambda'));
    }
    const definition = definitions.get(node.id);
    if (!definition || isTrivial(definition)) return true;
    if (repeated || read.has(node.id)) return false;
    read.add(node.id);
    return isSmallerThan(definition, MAX_INLINED_NODES) && isDeterministic(definition);
  };
  return readers.every((reader) => allows(reader, false));
}

/** Merges a Project into the Project or Aggregate above it, so that both run in one loop. */
export function collapseProjects(node: Relation): Relation {
  if (node.kind !== 'project' && node.kind !== 'aggregate') return node;
  let merged = node;
  if (node.input.kind === 'project') {
    const definitions = definitionsOf(node.input.columns);
    if (!canInline(expressionsOf(node), definitions)) return node;
    const inlined = mapExpressions(node, (expression) => substitute(expression, definitions));
    merged = { ...(inlined as typeof node), input: node.input.input };
  }
  return merged.kind === 'project' ? projected(merged.input, merged.columns) : merged;
}
