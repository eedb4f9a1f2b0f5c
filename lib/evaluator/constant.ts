import type { Origin } from '../errors/origin';
import { locating } from '../errors/spark-error';
import { valueCaster } from '../functions/conversion/value-caster';
import { definitionOf } from '../functions/catalogue';
import type { Environment } from '../functions/resolve';
import type { Expression } from '../plan/expression';
import { attributesOf, containsNode } from '../plan/expression-walk';
import type { Settings } from '../plan/settings';
import type { Value } from '../types/value';
import { reader } from '../vector/read';
import { compile } from './compile';
import { expandRewrites } from './expand';

/** The time now, in microseconds since 1970. */
export function currentTime(): bigint {
  return BigInt(Date.now()) * 1000n;
}

function varies(node: Expression): boolean {
  if (node.kind !== 'call') return ['aggregate', 'window', 'subquery'].includes(node.kind);
  const { kind = 'scalar', nondeterministic = false } = definitionOf(node);
  return nondeterministic || kind !== 'scalar';
}

/** Whether an expression has one value for the whole query. */
export function isConstant(expression: Expression): boolean {
  return !containsNode(expression, varies) && attributesOf([expression]).length === 0;
}

/** The value of an expression that reads no column, by the same code that runs it on rows. */
export function evaluateOnce(expression: Expression, now: bigint): Value {
  if (expression.kind === 'literal') return expression.value;
  if (
    expression.kind === 'call' &&
    expression.name === 'cast' &&
    expression.args[0].kind === 'literal'
  ) {
    // Coercion puts a cast on most literals, and a kernel for each would take longer than the query.
    const [{ args, type, settings, origin }, { value }] = [expression, expression.args[0]];
    return locating(origin, () => valueCaster(args[0].type, type, settings)(value));
  }
  return reader(compile(expandRewrites(expression, now), [])({ length: 1, columns: [] }))(0);
}

export function environmentOf(
  settings: Settings,
  origin?: Origin,
  now = currentTime(),
): Environment {
  const constant = (expression: Expression): Value | undefined =>
    expression.kind !== 'lambda' && isConstant(expression)
      ? evaluateOnce(expression, now)
      : undefined;
  return { settings, origin, now, constant };
}
