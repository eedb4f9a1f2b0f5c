// Turns the items of a select list into the operators that compute them.
import {
  named,
  passThrough,
  type Call,
  type Expression,
  type Named,
  type WindowCall,
} from '../../plan/expression';
import {
  childrenOf,
  containsNode,
  fingerprint,
  mapHeld,
  replaceDown,
} from '../../plan/expression-walk';
import type { Relation } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';
import type { BoundColumn } from '../bound';
import { isGenerator, isWindow } from '../terms/placement';
import { keepsEmptyRows } from './generate';
import type { Item } from './select-list';

interface Holder {
  readonly expression: Expression;
}

export function hasWindow({ expression }: Holder): boolean {
  return expression.kind !== 'attribute' && containsNode(expression, isWindow);
}

function specificationOf({ partitionBy, orderBy }: WindowCall): string {
  const order = orderBy.map((key) => [fingerprint(key.expression), key.descending, key.nullsFirst]);
  return JSON.stringify([partitionBy.map(fingerprint), order]);
}

/** Computes the windows in `holders` below them, innermost first, and puts attributes in their place. */
function hoistWindows<T extends Holder>(
  input: Relation,
  holders: readonly T[],
): [Relation, readonly T[]] {
  if (!holders.some(hasWindow)) return [input, holders];
  const groups = new Map<string, Map<string, Named<WindowCall>>>();
  const hoist = (node: Expression): Expression | undefined => {
    if (node.kind !== 'window') return undefined;
    if (childrenOf(node).some((expression) => hasWindow({ expression }))) return undefined;
    const specification = specificationOf(node);
    const group = groups.get(specification) ?? new Map<string, Named<WindowCall>>();
    const result = group.get(fingerprint(node)) ?? named(node.call.name, node);
    groups.set(specification, group.set(fingerprint(node), result));
    return result.attribute;
  };
  const rest = mapHeld(holders, (expression) => replaceDown(expression, hoist));
  let relation = input;
  for (const group of groups.values()) {
    relation = { kind: 'window', input: relation, functions: [...group.values()] };
  }
  return hoistWindows(relation, rest);
}

function project(input: Relation, columns: readonly Named[]): Relation {
  const [windowed, plain] = hoistWindows(input, columns);
  return { kind: 'project', input: windowed, columns: plain };
}

function generate(input: Relation, item: Item): Relation {
  const [windowed, [{ expression }]] = hoistWindows(input, [item]);
  const generated = item.columns.map(({ attribute }) => attribute);
  const outer = keepsEmptyRows(expression as Call);
  return { kind: 'generate', input: windowed, generator: expression, generated, outer };
}

function namedOf({ expression, columns: [{ attribute }] }: Item): Named {
  return { attribute, expression };
}

export function isHandedOn({ expression, columns }: Item): boolean {
  return expression.kind === 'attribute' && expression.id === columns[0].attribute.id;
}

/** Adds the columns of `items` to those of `input`. */
export function computeItems(input: Relation, items: readonly Item[]): Relation {
  let relation = input;
  const levels = [...new Set(items.map(({ level }) => level))].sort((left, right) => left - right);
  for (const level of levels) {
    const ready = items.filter((item) => item.level === level && !isHandedOn(item));
    relation = ready.filter((item) => isGenerator(item.expression)).reduce(generate, relation);
    const values = ready.filter((item) => !isGenerator(item.expression)).map(namedOf);
    if (values.length === 0) continue;
    relation = project(relation, [...outputOf(relation).map(passThrough), ...values]);
  }
  return relation;
}

/** Gives the columns of `items`, of which those in `computed` are in `input`, and then `kept`. */
export function projectItems(
  input: Relation,
  items: readonly Item[],
  computed: readonly Item[],
  kept: readonly BoundColumn[],
): Relation {
  const top = items.reduce((highest, { level }) => Math.max(highest, level), 0);
  const done = new Set(computed);
  const early = items.filter(
    (item) => (item.level < top || isGenerator(item.expression)) && !done.has(item),
  );
  for (const item of early) done.add(item);
  const columns: Named[] = [];
  for (const item of items) {
    if (done.has(item))
      columns.push(...item.columns.map(({ attribute }) => passThrough(attribute)));
    else columns.push(namedOf(item));
  }
  for (const { attribute } of kept) {
    if (!columns.some((each) => each.attribute.id === attribute.id))
      columns.push(passThrough(attribute));
  }
  return project(computeItems(input, early), columns);
}
