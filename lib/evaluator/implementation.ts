// Which way each call runs, and so where an expression is cut into kernels.
import { definitionOf, isDeterministic } from '../functions/catalogue';
import type { BranchEmitter, Emitter } from '../functions/emitter';
import type { Call, Expression } from '../plan/expression';
import { fingerprint } from '../plan/expression-walk';
import { isKernelType } from './kernel/operands';

export type Emission = { readonly emit: Emitter } | { readonly emitBranches: BranchEmitter };

function findEmission(call: Call): Emission | undefined {
  const definition = definitionOf(call);
  const { args } = call;
  if (!isKernelType(call.type)) return undefined;
  if (args.some((arg) => arg.kind === 'lambda' || !isKernelType(arg.type))) return undefined;
  // What a kernel cannot compute is computed ahead of it, for all rows.
  if (definition.conditional && !args.slice(1).every(compilesWhole)) return undefined;
  const emit = definition.emit?.(call);
  if (emit) return { emit };
  const emitBranches = definition.emitBranches?.(call);
  return emitBranches && { emitBranches };
}

const emissions = new WeakMap<Call, Emission | undefined>();

/** The emitter of a call, if the call itself can run in a kernel. */
export function emissionOf(call: Call): Emission | undefined {
  if (!emissions.has(call)) emissions.set(call, findEmission(call));
  return emissions.get(call);
}

/** Puts a list with an item for each argument in the order of evaluation, or back from it. */
export function inTurn<T>(call: Call, items: readonly T[]): readonly T[] {
  return definitionOf(call).backwards ? items.toReversed() : items;
}

/** Whether a kernel can compute all of an expression from the columns of a batch. */
export function compilesWhole(node: Expression): boolean {
  if (node.kind !== 'call') return isKernelType(node.type);
  if (!emissionOf(node)) return false;
  const { args } = node;
  return definitionOf(node).conditional ? compilesWhole(args[0]) : args.every(compilesWhole);
}

/** What a kernel for these expressions takes as its input columns. */
export function leavesOf(expressions: readonly Expression[]): Expression[] {
  const leaves = new Map<string, Expression>();
  const seen = new Set<Expression>();
  const visit = (node: Expression): void => {
    if (node.kind === 'literal' || seen.has(node)) return;
    seen.add(node);
    if (node.kind === 'call' && emissionOf(node)) node.args.forEach(visit);
    else leaves.set(fingerprint(node), node);
  };
  expressions.forEach(visit);
  return [...leaves.values()];
}

/** For each use of a leaf, the arguments that come before it and make it needless by being NULL. */
export function guardsOf(leaf: Expression, expressions: readonly Expression[]): Expression[][] {
  const usesIn = (node: Expression, guards: Expression[]): Expression[][] => {
    if (fingerprint(node) === fingerprint(leaf)) return [guards];
    const emission = node.kind === 'call' && emissionOf(node);
    if (!emission) return [];
    const args = inTurn(node, node.args);
    const before = (at: number): Expression[] =>
      'emit' in emission ? args.slice(0, at).filter(isDeterministic) : [];
    return args.flatMap((arg, at) => usesIn(arg, [...guards, ...before(at)]));
  };
  return expressions.flatMap((each) => usesIn(each, []));
}
