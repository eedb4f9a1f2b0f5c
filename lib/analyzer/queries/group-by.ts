import { tooComplex } from '../../errors/exhaustion';
import { isConstant } from '../../evaluator/constant';
import type { Expression } from '../../plan/expression';
import { childrenOf, containsNode } from '../../plan/expression-walk';
import { flag } from '../../plan/settings';
import type { Term } from '../../plan/unresolved-expression';
import type { Grouping } from '../../plan/unresolved-relation';
import { attributesUsed } from '../deep-walk';
import { MAX_GROUPING_SETS } from '../limits';
import { sameName } from '../names';
import { refusal, type Scope, type TermOf } from '../scope';
import { bindTerm } from '../terms/bind-term';
import { findIn } from '../terms/column';
import { isAggregate, isGenerator, misplacedGenerator } from '../terms/placement';
import { isStar } from '../terms/star';
import type { Keys } from './aggregation';
import type { Item } from './select-list';
import { hasWindow } from './stages';

type Sets = readonly (readonly Expression[])[];

const ALL: TermOf<'column'> = { kind: 'column', parts: ['all'] };

export function hasAggregate({ expression }: Item): boolean {
  return expression.kind !== 'attribute' && containsNode(expression, isAggregate);
}

/** The position from 1 that a term stands for in GROUP BY or ORDER BY. */
export function ordinalOf(term: Term): number | undefined {
  const isInteger = term.kind === 'literal' && term.type.kind === 'int' && term.value !== null;
  return isInteger ? (term.value as number) : undefined;
}

function checkSetCount(count: number): void {
  if (count <= MAX_GROUPING_SETS) return;
  throw tooComplex(`There are more than ${MAX_GROUPING_SETS} grouping sets`, 'Use fewer keys');
}

export function rollup(units: Sets): Sets {
  return [...units.keys(), units.length].map((dropped) =>
    units.slice(0, units.length - dropped).flat(),
  );
}

export function cube(units: Sets): Sets {
  checkSetCount(2 ** units.length);
  return units.reduceRight<Sets>(
    (sets, unit) => [...sets.map((set) => [...unit, ...set]), ...sets],
    [[]],
  );
}

/** The expression of a column of the select list, as a key. */
export function keyOfItem(
  item: Item,
  scope: Scope,
  aggregateError = 'GROUP_BY_AGGREGATE',
): Expression {
  const { expression, columns, level, term } = item;
  const fault =
    (hasAggregate(item) && [aggregateError, 'holds an aggregate']) ||
    (hasWindow(item) && ['UNSUPPORTED_EXPR_FOR_OPERATOR', 'holds a window']) ||
    (level > 0 && ['UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_GROUP_BY', 'uses another alias']);
  if (fault) {
    const message = `The column \`${columns[0].name}\` ${fault[1]}, so it cannot be grouped by.`;
    throw refusal(fault[0], message, term?.origin);
  }
  if (isGenerator(expression)) throw misplacedGenerator(columns[0].name, scope);
  return expression;
}

function keyScope(items: readonly Item[], base: Scope): Scope {
  const { input, context } = base;
  const findAlias = ({ parts }: TermOf<'column'>): Expression | undefined => {
    if (parts.length > 1 || !flag(context.settings, 'spark.sql.groupByAliases', true))
      return undefined;
    const item = items.find(({ columns }) => sameName(columns[0].name, parts[0], context.settings));
    return item && keyOfItem(item, scope);
  };
  const scope: Scope = {
    context,
    input,
    clause: 'GROUP BY',
    find: (reference) => findIn(input, reference, context) ?? findAlias(reference),
  };
  return scope;
}

function bindKey(term: Term, items: readonly Item[], scope: Scope): Expression {
  const ordinal = ordinalOf(term);
  if (ordinal === undefined || !flag(scope.context.settings, 'spark.sql.groupByOrdinal', true)) {
    return bindTerm(term, scope);
  }
  if (items.some((item) => item.term && isStar(item.term))) {
    const message = 'GROUP BY cannot count positions in a list with a star. Name the keys.';
    throw refusal('STAR_GROUP_BY_POS', message, term.origin);
  }
  if (ordinal >= 1 && ordinal <= items.length) {
    return keyOfItem(items[ordinal - 1], scope, 'GROUP_BY_POS_AGGREGATE');
  }
  const message = `GROUP BY ${ordinal} needs a position from 1 to ${items.length}.`;
  throw refusal('GROUP_BY_POS_OUT_OF_RANGE', message, term.origin);
}

function readsRows(node: Expression, scope: Scope): boolean {
  if (node.kind === 'aggregate' || isConstant(node)) return false;
  if (node.kind !== 'attribute' && node.kind !== 'subquery') {
    return childrenOf(node).some((child) => readsRows(child, scope));
  }
  const { columns } = scope.input;
  return attributesUsed([node]).some(({ id }) => columns.some((each) => each.attribute.id === id));
}

function inferKeys(items: readonly Item[], scope: Scope): Expression[] {
  const keys = items.filter((item) => !hasAggregate(item)).map((item) => keyOfItem(item, scope));
  if (keys.length > 0 || !items.some(({ expression }) => readsRows(expression, scope))) return keys;
  const message = 'GROUP BY ALL cannot tell the keys from these columns. List the keys.';
  throw refusal('UNRESOLVED_ALL_IN_GROUP_BY', message);
}

export function bindGroupBy(
  groupBy: readonly Grouping[] | 'all',
  items: readonly Item[],
  base: Scope,
): Keys {
  const scope = keyScope(items, base);
  if (groupBy === 'all') {
    const column = scope.find?.(ALL, scope);
    return { keys: column ? [column] : inferKeys(items, scope) };
  }
  const keys: Expression[] = [];
  const bind = (term: Term): Expression => keys[keys.push(bindKey(term, items, scope)) - 1];
  const factors = groupBy.map((grouping): Sets => {
    if (grouping.kind === 'key') return [[bind(grouping.key)]];
    grouping.keys?.forEach(bind);
    const units = grouping.sets.map((set) => set.map(bind));
    return grouping.kind === 'sets'
      ? units
      : grouping.kind === 'cube'
        ? cube(units)
        : rollup(units);
  });
  if (groupBy.every(({ kind }) => kind === 'key')) return { keys };
  checkSetCount(factors.reduce((count, { length }) => count * length, 1));
  const sets = factors.reduce((left, right) =>
    left.flatMap((one) => right.map((other) => [...one, ...other])),
  );
  return { keys, sets };
}
