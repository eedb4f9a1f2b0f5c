import { definitionOf } from '../functions/catalogue';
import type { Expression } from '../plan/expression';
import { containsNode } from '../plan/expression-walk';
import type { Pipeline } from './pipeline';

function staysOnCallingThread(node: Expression): boolean {
  if (node.kind !== 'call') return false;
  return node.name === 'udf' || definitionOf(node).nondeterministic === true;
}

/** Whether expressions call a JavaScript function of the user's, or need to see all rows in order. */
export function needsPinning(expressions: readonly Expression[]): boolean {
  return expressions.some((expression) => containsNode(expression, staysOnCallingThread));
}

export function pinIfNeeded(pipeline: Pipeline, expressions: readonly Expression[]): Pipeline {
  return needsPinning(expressions) ? pipeline.map((each) => ({ ...each, pinned: true })) : pipeline;
}
