import type { Expression, SortKey } from '../../plan/expression';
import { childrenOf } from '../../plan/expression-walk';
import { flag } from '../../plan/settings';
import type { Term } from '../../plan/unresolved-expression';
import { over, type Bound } from '../bound';
import type { Context } from '../context';
import { refusal, type Scope } from '../scope';
import { asCondition, bindTerm, plainSortKey, sortKeyOf } from '../terms/bind-term';
import { isGrouping } from '../terms/placement';
import { checkSubqueryPlace } from '../terms/subquery';
import { ordinalOf } from './group-by';
import { Reach } from './reach';

export function bindFilter(term: Term, input: Bound, context: Context): Bound {
  const reach = new Reach(input, 'WHERE', context);
  const expression = asCondition(bindTerm(term, reach.scope), term, reach.scope);
  const [relation, [{ expression: condition }]] = reach.settle([{ expression }]);
  const filtered = over(input, { kind: 'filter', input: relation, condition });
  return { ...filtered, aggregation: input.aggregation };
}

function meansAll([key, ...others]: readonly SortKey<Term>[], scope: Scope): boolean {
  const term = key?.expression;
  if (others.length > 0 || term?.kind !== 'column' || term.parts.length > 1) return false;
  return term.parts[0].toLowerCase() === 'all' && !scope.find?.(term, scope);
}

function bindKey(term: Term, scope: Scope): Expression {
  const ordinal = ordinalOf(term);
  if (ordinal === undefined || !flag(scope.context.settings, 'spark.sql.orderByOrdinal', true)) {
    return bindTerm(term, scope);
  }
  const { columns } = scope.input;
  if (ordinal >= 1 && ordinal <= columns.length) return columns[ordinal - 1].attribute;
  const message = `ORDER BY ${ordinal} needs a position from 1 to ${columns.length}.`;
  throw refusal('ORDER_BY_POS_OUT_OF_RANGE', message, term.origin);
}

/** What is checked here may be written in ORDER BY as long as the aggregation below computes it. */
function checkSortKey(node: Expression, scope: Scope): void {
  if (node.kind === 'subquery') checkSubqueryPlace(node, scope);
  if (node.kind === 'aggregate' || node.kind === 'window') {
    const { name } = node.kind === 'window' ? node.call : node;
    throw refusal(
      isGrouping(node) ? 'UNSUPPORTED_GROUPING_EXPRESSION' : 'UNSUPPORTED_EXPR_FOR_OPERATOR',
      `This sort cannot compute \`${name}\`. Make it a column, and sort by that.`,
    );
  }
  for (const child of childrenOf(node)) checkSortKey(child, scope);
}

export function bindSort(written: readonly SortKey<Term>[], input: Bound, context: Context): Bound {
  const reach = new Reach(input, 'ORDER BY', context);
  const terms = written.map((key) => plainSortKey(key, context));
  const bound = meansAll(terms, reach.scope)
    ? input.columns.map(({ attribute }) => sortKeyOf(terms[0], attribute))
    : terms.map((key) => sortKeyOf(key, bindKey(key.expression, reach.scope)));
  const [relation, keys] = reach.settle(bound);
  keys.forEach(({ expression }) => checkSortKey(expression, reach.scope));
  return over(input, keys.length > 0 ? { kind: 'sort', input: relation, keys } : relation);
}
