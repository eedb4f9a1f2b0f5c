import { SparkError } from '../../errors/spark-error';
import { evaluateOnce } from '../../evaluator/constant';
import { definitionOf } from '../../functions/catalogue';
import { valueCaster } from '../../functions/conversion';
import { literal, type Call, type Expression } from '../../plan/expression';
import type { Value } from '../../types/value';

export function isFoldable(node: Expression): boolean {
  if (node.kind !== 'call') return node.kind === 'literal';
  // As a literal, what a generator gives would be an object for each of its rows.
  const { nondeterministic, generator } = definitionOf(node);
  return !nondeterministic && !generator && node.args.every(isFoldable);
}

function valueOf(call: Call, now: bigint): Value {
  const [first] = call.args;
  // Most constants are literals that coercion has cast, and these need no compiled code.
  if (call.name !== 'cast' || first.kind !== 'literal') return evaluateOnce(call, now);
  return first.value === null
    ? null
    : valueCaster(first.type, call.type, call.settings)(first.value);
}

/** A foldable call as a literal. One that fails is left to fail if a row ever reaches it. */
export function foldConstant(call: Call, now: bigint): Expression | undefined {
  try {
    return literal(valueOf(call, now), call.type);
  } catch (error) {
    if (error instanceof SparkError) return undefined;
    throw error;
  }
}
