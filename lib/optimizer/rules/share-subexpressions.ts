import { definitionOf, isDeterministic } from '../../functions/catalogue';
import { named, passThrough, type Expression, type Named } from '../../plan/expression';
import { attributesOf, childrenOf, fingerprint, replaceDown } from '../../plan/expression-walk';
import type { Relation } from '../../plan/relation';
import { expressionsOf, mapExpressions } from '../../plan/relation-walk';
import { isCompiled } from '../properties';

/** The children that are evaluated for every row that `node` is. */
function certainChildren(node: Expression): readonly Expression[] {
  if (node.kind === 'lambda') return [];
  if (node.kind === 'aggregate' && node.filter) return [node.filter];
  return node.kind === 'call' && definitionOf(node).conditional
    ? node.args.slice(0, 1)
    : childrenOf(node);
}

/** The outermost costly calls that every row needs, and that are written more than once. */
function repeatedCalls(expressions: readonly Expression[]): Map<string, Named> {
  const costly: Expression[] = [];
  const gather = (node: Expression): void => {
    if (node.kind === 'call' && !isCompiled(node)) costly.push(node);
    childrenOf(node).forEach(gather);
  };
  expressions.forEach(gather);
  const repeated = new Map<string, Named>();
  if (costly.length < 2) return repeated;
  const counts = new Map<string, number>();
  for (const key of costly.map(fingerprint)) counts.set(key, (counts.get(key) ?? 0) + 1);
  const choose = (node: Expression): void => {
    const key = node.kind === 'call' ? fingerprint(node) : '';
    if ((counts.get(key) ?? 0) < 2 || !isDeterministic(node)) certainChildren(node).forEach(choose);
    else if (!repeated.has(key)) repeated.set(key, named('shared', node));
  };
  expressions.forEach(choose);
  return repeated;
}

/** Computes a repeated call once, in a Project below. Compiled calls are shared by their loop. */
export function shareSubexpressions(node: Relation): Relation {
  if (node.kind !== 'project' && node.kind !== 'aggregate') return node;
  const repeated = repeatedCalls(expressionsOf(node));
  if (repeated.size === 0) return node;
  const reader = mapExpressions(node, (expression) =>
    replaceDown(expression, (each) =>
      each.kind === 'call' ? repeated.get(fingerprint(each))?.attribute : undefined,
    ),
  );
  const shared = [...repeated.values()];
  const others = attributesOf(expressionsOf(reader)).filter(
    ({ id }) => !shared.some(({ attribute }) => attribute.id === id),
  );
  const input = shareSubexpressions({
    kind: 'project',
    input: node.input,
    columns: [...others.map(passThrough), ...shared],
  });
  return { ...(reader as typeof node), input };
}
