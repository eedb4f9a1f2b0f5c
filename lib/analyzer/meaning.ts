import { definitionOf } from '../functions/catalogue';
import type { Call, Expression } from '../plan/expression';
import { childrenOf, fingerprint, mapChildren, substitute } from '../plan/expression-walk';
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
