import { locating } from '../errors/spark-error';
import { definitionOf } from '../functions/catalogue';
import type { ScalarFunction } from '../functions/definition';
import { builderOf } from '../functions/resolve';
import type { AggregateCall, Call, Expression, WindowCall } from '../plan/expression';
import { mapChildren, replaceDown } from '../plan/expression-walk';
import { environmentOf } from './constant';

function rewriteOnce(call: Call | AggregateCall, now: bigint): Expression | undefined {
  const { rewrite } = definitionOf(call) as ScalarFunction;
  if (!rewrite) return undefined;
  const inherited =
    call.kind === 'aggregate' ? { distinct: call.distinct, filter: call.filter } : undefined;
  const environment = { ...environmentOf(call.settings, call.origin, now), inherited };
  return locating(call.origin, () => rewrite(call as Call, builderOf(environment)));
}

/** The rewrite of a window's call, with the window put over each aggregate or ranking in it. */
function rewriteWindow(window: WindowCall, now: bigint): Expression | undefined {
  const rewritten = rewriteOnce(window.call, now);
  const over = (call: Expression): WindowCall | undefined =>
    call.kind === 'aggregate' ||
    (call.kind === 'call' && definitionOf(call).kind === ('window' as string))
      ? { ...window, call, type: call.type, nullable: call.nullable }
      : undefined;
  return rewritten && replaceDown(rewritten, over);
}

/**
 * Applies the catalogue's rewrites until none is left. An aggregate or a window may become an
 * expression over several. `now` is when the query started.
 */
export function expandRewrites(expression: Expression, now: bigint): Expression {
  const expanded = new Map<Expression, Expression>();
  const expand = (node: Expression): Expression => {
    if (node.kind === 'attribute' || node.kind === 'literal') return node;
    let result = expanded.get(node);
    if (!result) {
      const rewritten =
        node.kind === 'window'
          ? rewriteWindow(node, now)
          : node.kind === 'call' || node.kind === 'aggregate'
            ? rewriteOnce(node, now)
            : undefined;
      expanded.set(node, (result = rewritten ? expand(rewritten) : mapChildren(node, expand)));
    }
    return result;
  };
  return expand(expression);
}
