import { definitionOf } from '../functions/catalogue';
import {
  literal,
  type Attribute,
  type Call,
  type Expression,
  type Subquery,
} from '../plan/expression';
import { childrenOf, fingerprint, mapChildren, substitute } from '../plan/expression-walk';
import type { Relation } from '../plan/relation';
import type { Term } from '../plan/unresolved-expression';
import type { Query } from '../plan/unresolved-relation';
import { isNumeric } from '../types/sql-type';

const SYMMETRIC = new Set(['=', '<=>', 'greatest', 'least']);
const ASSOCIATIVE = new Set(['+', '*', '&', '|', '^', 'and', 'or']);
const MIRRORED = new Map([
  ['>', '<'],
  ['>=', '<='],
]);

function lambdaHeight(node: Expression): number {
  const inner = childrenOf(node).reduce((most, child) => Math.max(most, lambdaHeight(child)), 0);
  return node.kind === 'lambda' ? inner + node.parameters.length : inner;
}

function inOrder(args: readonly Expression[]): Expression[] {
  return args.toSorted((left, right) => (fingerprint(left) < fingerprint(right) ? -1 : 1));
}

function normalCall(call: Call): Call {
  const { name } = definitionOf(call);
  const mirrored = MIRRORED.get(name);
  if (mirrored) return { ...call, name: mirrored, args: call.args.toReversed() };
  if (SYMMETRIC.has(name)) return { ...call, name, args: inOrder(call.args) };
  if (ASSOCIATIVE.has(name) && (isNumeric(call.type) || call.type.kind === 'boolean')) {
    const operands = call.args.flatMap((arg) =>
      arg.kind === 'call' && arg.name === name ? arg.args : [arg],
    );
    return { ...call, name, args: inOrder(operands) };
  }
  return { ...call, name };
}

interface WrittenSubquery {
  readonly term: Term & { readonly query: Query };
  readonly references: readonly Attribute[];
}

const writtenSubqueries = new WeakMap<Relation, WrittenSubquery>();

/** Each binding of a subquery has new attributes, so two are compared by how they were written. */
export function noteSubquery(
  plan: Relation,
  term: WrittenSubquery['term'],
  references: readonly Attribute[],
): void {
  if (term.origin?.kind === 'sql') writtenSubqueries.set(plan, { term, references });
}

function normalSubquery(subquery: Subquery): Expression {
  const written = writtenSubqueries.get(subquery.plan);
  if (!written) return subquery;
  const text = JSON.stringify(written.term.query, (key, value: unknown) =>
    key === 'origin' ? undefined : typeof value === 'bigint' ? String(value) : value,
  );
  const operands = [...subquery.values, ...written.references].map(fingerprint);
  return literal(`${subquery.form} ${text} ${operands.join()}`, subquery.type);
}

const normalForms = new WeakMap<Expression, Expression>();

function normalize(node: Expression): Expression {
  if (node.kind === 'lambda') {
    // Attributes have positive ids, and inner lambdas take those nearer to zero.
    const first = -lambdaHeight(node);
    const parameters = node.parameters.map((each, index) => ({ ...each, id: first + index }));
    const byId = new Map(node.parameters.map(({ id }, index) => [id, parameters[index]]));
    return { ...node, parameters, body: normalForm(substitute(node.body, byId)) };
  }
  const normal = mapChildren(node, normalForm);
  if (normal.kind === 'subquery') return normalSubquery(normal);
  return normal.kind === 'call' ? normalCall(normal) : normal;
}

function normalForm(node: Expression): Expression {
  if (node.kind === 'attribute' || node.kind === 'literal') return node;
  let normal = normalForms.get(node);
  if (!normal) normalForms.set(node, (normal = normalize(node)));
  return normal;
}

/**
 * A text that two expressions share if Spark takes them for one when it matches a column with a
 * grouping key: whatever the order of `a + b`, a function's alias or a lambda's parameter names.
 */
export function meaningOf(expression: Expression): string {
  return fingerprint(normalForm(expression));
}
