import { locating } from '../../errors/spark-error';
import type { Expression } from '../../plan/expression';
import type { Relation } from '../../plan/relation';
import type { Term } from '../../plan/unresolved-expression';
import type { Select } from '../../plan/unresolved-relation';
import { nullableColumn, reissued, type Bound, type BoundColumn } from '../bound';
import type { Context } from '../context';
import { attributesUsed } from '../deep-walk';
import { refusal, type Scope } from '../scope';
import { asCondition, bindTerm, unwrap } from '../terms/bind-term';
import { misplacedOuterColumn } from '../terms/column';
import { isGenerator } from '../terms/placement';
import { expandStar, isStar } from '../terms/star';
import { Aggregation, type Keys } from './aggregation';
import type { QueryOf } from './bind-query';
import { bindGroupBy, cube, hasAggregate, keyOfItem, rollup } from './group-by';
import { bindHaving } from './having';
import { distinctRows } from './rows';
import { SelectList, type Item } from './select-list';
import { computeItems, hasWindow, isHandedOn, projectItems } from './stages';
import { declareTimeWindow, planTimeWindow } from './time-window';

interface Clauses extends Pick<Select, 'having' | 'qualify'> {
  readonly entries: readonly (Term | BoundColumn)[];
  readonly windows?: Select['windows'];
  /** Gives the keys, once the entries are bound. */
  readonly grouping?: (items: readonly Item[], scope: Scope) => Keys;
  /** The terms of GROUP BY, if they are not among the entries. */
  readonly keyTerms?: readonly Term[];
  /** Whether there are grouping sets, which make any key nullable. */
  readonly padsKeys?: boolean;
}

function columnsOf(items: readonly Item[]): BoundColumn[] {
  const columns: BoundColumn[] = [];
  for (const item of items) columns.push(...item.columns);
  return columns;
}

function liftItem(item: Item, aggregation: Aggregation): Item {
  const expression = locating(item.term?.origin, () => aggregation.lift(item.expression));
  if (isGenerator(expression)) return { ...item, expression };
  const [column] = item.columns;
  const { nullable } = expression;
  const { attribute } = isHandedOn(item)
    ? reissued(column, { nullable })
    : { attribute: { ...column.attribute, nullable } };
  aggregation.renew(attribute);
  if (expression.kind === 'attribute') aggregation.results.set(attribute.id, expression.id);
  if (item.level === 0 && !hasWindow(item)) aggregation.aliases.set(attribute.id, item.expression);
  return { ...item, expression, columns: [{ ...column, attribute }] };
}

/** The items whose columns `condition` uses, directly or through other aliases. */
function itemsNeededBy(condition: Expression, items: readonly Item[]): Item[] {
  const used = new Set(attributesUsed([condition]).map(({ id }) => id));
  const needed = items.toReversed().filter(({ expression, columns }) => {
    if (!columns.some(({ attribute }) => used.has(attribute.id))) return false;
    for (const { id } of attributesUsed([expression])) used.add(id);
    return true;
  });
  if (!needed.some(hasWindow)) return needed;
  throw refusal(
    'WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE',
    'HAVING cannot use the result of a window. Use QUALIFY.',
  );
}

function bindClauses(clauses: Clauses, source: Bound, context: Context): Bound {
  const { entries, windows, grouping, having, qualify } = clauses;
  const padded = clauses.padsKeys
    ? { ...source, columns: source.columns.map(nullableColumn) }
    : source;
  const terms = entries.filter((entry): entry is Term => !('lineage' in entry));
  const input = declareTimeWindow([...terms, ...(clauses.keyTerms ?? [])], padded, context);
  const outerUses = context.correlation?.references.length;
  const list = new SelectList({ context, clause: 'SELECT', input, windows });
  for (const entry of entries) list.add(entry);
  let items: readonly Item[] = list.items;
  let qualifier = qualify && list.bindExtra(qualify, 'QUALIFY');
  let relation: Relation;
  let aggregation: Aggregation | undefined;
  let computed: readonly Item[] = [];
  if (grouping || having || items.some(hasAggregate)) {
    const keys = grouping?.(items, list.scope) ?? { keys: [] };
    if (context.correlation?.references.length !== outerUses) {
      throw misplacedOuterColumn('the columns of an aggregation');
    }
    const windowed = planTimeWindow(input, context, keys.keys);
    const grouped = (aggregation = new Aggregation(windowed, keys, context));
    items = items.map((item) => liftItem(item, grouped));
    qualifier &&= liftItem(qualifier, grouped);
    const condition =
      having && bindHaving(having, { columns: columnsOf(items), hidden: [] }, grouped, context);
    relation = grouped.relation();
    if (condition) {
      computed = itemsNeededBy(condition, items);
      relation = { kind: 'filter', input: computeItems(relation, computed), condition };
    }
  } else {
    relation = planTimeWindow(input, context).relation;
  }
  if (qualifier) {
    relation = applyQualify(
      qualifier,
      items.filter((item) => !computed.includes(item)),
      relation,
      list.scope,
    );
    computed = items;
  }
  const hidden = aggregation ? [] : input.hidden;
  const open =
    aggregation && !items.some((item) => hasWindow(item) || isGenerator(item.expression));
  return {
    relation: projectItems(relation, items, computed, hidden),
    columns: columnsOf(items),
    hidden,
    below: aggregation ? aggregation.keyColumns() : input,
    aggregation: open ? aggregation : undefined,
  };
}

function applyQualify(
  qualifier: Item,
  items: readonly Item[],
  input: Relation,
  scope: Scope,
): Relation {
  const { expression, columns, term } = qualifier;
  asCondition(expression, term as Term, { ...scope, clause: 'QUALIFY' });
  if (![qualifier, ...items].some(hasWindow)) {
    const message = 'QUALIFY needs a window function, in itself or among the columns. Use WHERE.';
    throw refusal('QUALIFY_REQUIRES_WINDOW_FUNCTION', message, term?.origin);
  }
  const condition = columns[0].attribute;
  return { kind: 'filter', input: computeItems(input, [...items, qualifier]), condition };
}

export function bindSelect(select: Select, source: Bound, context: Context): Bound {
  const { columns: entries, where, groupBy, having, qualify, windows } = select;
  let input = source;
  if (where) {
    const scope: Scope = { context, clause: 'WHERE', input };
    const condition = asCondition(bindTerm(where, scope), where, scope);
    input = { ...source, relation: { kind: 'filter', input: source.relation, condition } };
  }
  const grouping: Clauses['grouping'] =
    groupBy && ((items, scope) => bindGroupBy(groupBy, items, scope));
  const padsKeys = groupBy !== 'all' && groupBy?.some(({ kind }) => kind !== 'key');
  const keyTerms =
    groupBy === 'all'
      ? []
      : groupBy?.flatMap((each) => (each.kind === 'key' ? each.key : each.sets.flat()));
  const bound = bindClauses(
    { entries, windows, grouping, keyTerms, padsKeys, having, qualify },
    input,
    context,
  );
  return select.distinct ? distinctRows(bound) : bound;
}

export function bindProject(entries: Clauses['entries'], input: Bound, context: Context): Bound {
  return bindClauses({ entries }, input, context);
}

/** `groupBy().agg()` and its kin. */
export function bindAggregate(query: QueryOf<'aggregate'>, input: Bound, context: Context): Bound {
  const grouping = (items: readonly Item[], scope: Scope): Keys => {
    const count = query.keys
      .map((term) => unwrap(term, context))
      .reduce((total, term) => total + (isStar(term) ? expandStar(term, scope).length : 1), 0);
    const keys = items.slice(0, count).map((item) => keyOfItem(item, scope));
    if (query.grouping === 'groupBy') return { keys };
    if (typeof query.grouping === 'string') {
      return { keys, sets: (query.grouping === 'cube' ? cube : rollup)(keys.map((key) => [key])) };
    }
    const keyScope: Scope = { context, clause: 'GROUP BY', input: scope.input };
    const sets = query.grouping.map((set) => set.map((term) => bindTerm(term, keyScope)));
    return { keys: [...keys, ...sets.flat()], sets };
  };
  const entries = [...query.keys, ...query.aggregates];
  return bindClauses({ entries, grouping, padsKeys: query.grouping !== 'groupBy' }, input, context);
}
