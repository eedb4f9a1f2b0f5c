import { isPure } from '../optimizer/properties';
import type { Expression } from '../plan/expression';
import type { Pipeline } from './pipeline';

/** Whether expressions call a JavaScript function of the user's, or need to see all rows in order. */
export function needsPinning(expressions: readonly Expression[]): boolean {
  return !expressions.every(isPure);
}

export function pinIfNeeded(pipeline: Pipeline, expressions: readonly Expression[]): Pipeline {
  return needsPinning(expressions) ? pipeline.map((each) => ({ ...each, pinned: true })) : pipeline;
}
