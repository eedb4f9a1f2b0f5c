import { groupingKey } from '../types/ordering';
import { typeName } from '../types/sql-type';
import type { AggregateCall, Attribute, Call, Expression, FrameBound } from './expression';

type Rewrite = (expression: Expression) => Expression;

/** `items.map(change)`, but the same array when no item changed. */
export function mapSame<T>(items: readonly T[], change: (item: T) => T): readonly T[] {
  const changed = items.map((item) => change(item));
  return changed.every((item, index) => item === items[index]) ? items : changed;
}

/** `{ ...node, ...changes }`, but the same node when nothing differs. */
export function withChanges<T extends object>(node: T, changes: Partial<T>): T {
  for (const key in changes) if (changes[key] !== node[key]) return { ...node, ...changes };
  return node;
}

/** Rewrites the expression inside a sort key or a named expression. */
export function mapHeld<T extends { readonly expression: Expression }>(
  holders: readonly T[],
  rewrite: Rewrite,
): readonly T[] {
  return mapSame(holders, (holder) =>
    withChanges(holder, { expression: rewrite(holder.expression) } as Partial<T>),
  );
}

/**
 * Rewrites the direct children. A subquery's plan is not a child. Nor is the call under a window,
 * which is no aggregate of the query: the call's arguments are.
 */
export function mapChildren(node: Expression, rewrite: Rewrite): Expression {
  switch (node.kind) {
    case 'literal':
    case 'attribute':
      return node;
    case 'call':
      return withChanges(node, { args: mapSame(node.args, rewrite) });
    case 'aggregate':
      return withChanges(node, {
        args: mapSame(node.args, rewrite),
        filter: node.filter && rewrite(node.filter),
      });
    case 'lambda':
      return withChanges(node, { body: rewrite(node.body) });
    case 'subquery':
      return withChanges(node, { values: mapSame(node.values, rewrite) });
    case 'window': {
      const bound = (edge: FrameBound): FrameBound =>
        'offset' in edge ? withChanges(edge, { offset: rewrite(edge.offset) }) : edge;
      const { frame } = node;
      return withChanges(node, {
        call: mapChildren(node.call, rewrite) as AggregateCall | Call,
        partitionBy: mapSame(node.partitionBy, rewrite),
        orderBy: mapHeld(node.orderBy, rewrite),
        frame: withChanges(frame, { start: bound(frame.start), end: bound(frame.end) }),
      });
    }
  }
}

export function childrenOf(node: Expression): readonly Expression[] {
  if (node.kind === 'call') return node.args;
  const children: Expression[] = [];
  mapChildren(node, (child) => (children.push(child), child));
  return children;
}

/** Rewrites every node, children first. */
export function transformUp(node: Expression, rewrite: Rewrite): Expression {
  return rewrite(mapChildren(node, (child) => transformUp(child, rewrite)));
}

/** Replaces the outermost nodes for which `replacement` gives something. */
export function replaceDown(
  node: Expression,
  replacement: (expression: Expression) => Expression | undefined,
): Expression {
  return replacement(node) ?? mapChildren(node, (child) => replaceDown(child, replacement));
}

/** Replaces attributes by id. */
export function substitute(node: Expression, byId: ReadonlyMap<number, Expression>): Expression {
  return replaceDown(node, (each) => (each.kind === 'attribute' ? byId.get(each.id) : undefined));
}

export function containsNode(node: Expression, test: (node: Expression) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => containsNode(child, test));
}

/** The columns that expressions read, once each. A lambda's parameters are not among them. */
export function attributesOf(expressions: readonly Expression[]): Attribute[] {
  const found = new Map<number, Attribute>();
  const visit = (node: Expression): void => {
    if (node.kind === 'attribute') found.set(node.id, node);
    childrenOf(node).forEach(visit);
    if (node.kind === 'lambda') for (const { id } of node.parameters) found.delete(id);
  };
  expressions.forEach(visit);
  return [...found.values()];
}

/** The terms of a chain of ANDs. */
export function conjunctsOf(node: Expression): Expression[] {
  return node.kind === 'call' && node.name === 'and' ? node.args.flatMap(conjunctsOf) : [node];
}

const identities = new WeakMap<object, number>();
let lastIdentity = 0;

function identityOf(object: object): number {
  if (!identities.has(object)) identities.set(object, ++lastIdentity);
  return identities.get(object) as number;
}

function spellOut(data: unknown): string {
  return JSON.stringify(data, (_key, value: unknown) => {
    if (typeof value === 'function') return identityOf(value);
    if (typeof value === 'bigint' || typeof value === 'number') {
      return Object.is(value, -0) ? '-0' : String(value);
    }
    return value;
  });
}

function ownFingerprint(node: Expression): string {
  switch (node.kind) {
    case 'attribute':
      return `#${node.id}`;
    case 'literal':
      return spellOut(node.value instanceof Uint8Array ? groupingKey(node.value) : node.value);
    case 'call':
    case 'aggregate': {
      const form = node.kind === 'aggregate' ? `${node.distinct}${node.args.length}` : '';
      const { ansi, timeZone } = node.settings;
      return `${node.name} ${form} ${ansi} ${timeZone} ${spellOut(node.options)}`;
    }
    case 'lambda':
      return `lambda ${node.parameters.map(({ id }) => id).join()}`;
    case 'subquery':
      return `${node.form} ${identityOf(node.plan)}`;
    case 'window': {
      const { frame, orderBy } = node;
      const order = orderBy.map(({ descending, nullsFirst }) => `${descending}${nullsFirst}`);
      const over = [node.partitionBy.length, order, frame.unit, frame.start.kind, frame.end.kind];
      return `${ownFingerprint(node.call)} over ${over.join(' ')}`;
    }
  }
}

const fingerprints = new WeakMap<Expression, string>();

/** A text that is the same for two expressions exactly when they are written the same. */
export function fingerprint(node: Expression): string {
  if (node.kind === 'attribute') return ownFingerprint(node);
  let text = fingerprints.get(node);
  if (text === undefined) {
    text = `${ownFingerprint(node)}:${typeName(node.type)}(${childrenOf(node).map(fingerprint).join()})`;
    fingerprints.set(node, text);
  }
  return text;
}
