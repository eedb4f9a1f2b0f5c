import { expandRewrites } from '../../evaluator/expand';
import {
  named,
  passThrough,
  type AggregateCall,
  type Expression,
  type Named,
  type WindowCall,
} from '../../plan/expression';
import { fingerprint, mapHeld, replaceDown, withChanges } from '../../plan/expression-walk';
import type { Relation } from '../../plan/relation';
import { mapExpressions, outputOf } from '../../plan/relation-walk';
import { ONE_ROW, projected } from '../operators';

/** Splits expressions over aggregates or windows into those, once each, and the rest. */
function separate<E extends AggregateCall | WindowCall>(
  columns: readonly Named[],
  kind: E['kind'],
): { inner: Named<E>[]; outer: Named[] } {
  const found = new Map<string, Named<E>>();
  const outer = columns.map((column) => ({
    attribute: column.attribute,
    expression: replaceDown(column.expression, (node) => {
      if (node.kind !== kind) return undefined;
      const key = columns.length === 1 && node === column.expression ? '' : fingerprint(node);
      const whole = node === column.expression;
      const inner = found.get(key) ?? (whole ? column : named(column.attribute.name, node));
      found.set(key, inner as Named<E>);
      return inner.attribute;
    }),
  }));
  return { inner: [...found.values()], outer };
}

/** Applies the catalogue's rewrites. What they put around an aggregate or a window goes in a Project. */
export function expandOperator(node: Relation, now: bigint): Relation {
  const expand = (expression: Expression): Expression => expandRewrites(expression, now);
  if (node.kind === 'aggregate') {
    const { inner, outer } = separate<AggregateCall>(mapHeld(node.aggregates, expand), 'aggregate');
    const keys = mapHeld(node.keys, expand);
    const columns = [...keys.map(({ attribute }) => passThrough(attribute)), ...outer];
    const constant = keys.length + inner.length === 0;
    return projected(constant ? ONE_ROW : withChanges(node, { keys, aggregates: inner }), columns);
  }
  if (node.kind === 'window') {
    const { inner, outer } = separate<WindowCall>(mapHeld(node.functions, expand), 'window');
    const window = inner.length > 0 ? { ...node, functions: inner } : node.input;
    return projected(window, [...outputOf(node.input).map(passThrough), ...outer]);
  }
  return mapExpressions(node, expand);
}
