import { compilesWhole } from '../evaluator/implementation';
import type { Expression } from '../plan/expression';
import { childrenOf, conjunctsOf, containsNode, substitute } from '../plan/expression-walk';
import type { Relation } from '../plan/relation';

export interface Fused {
  /** The first operator that was not taken in. */
  readonly input: Relation;
  readonly conditions: readonly Expression[];
  /** The expressions, now over the columns of `input`. */
  readonly expressions: readonly Expression[];
}

/** A bound on the expressions that one loop computes, which keeps its code quick to compile. */
const MAX_FUSED_NODES = 500;

function staysCompiled(expressions: readonly Expression[]): boolean {
  let budget = MAX_FUSED_NODES;
  const overruns = ({ kind }: Expression): boolean => kind === 'call' && --budget < 0;
  if (expressions.some((each) => containsNode(each, overruns))) return false;
  return expressions
    .flatMap((each) => (each.kind === 'aggregate' ? childrenOf(each) : [each]))
    .every((each) => each.kind !== 'call' || compilesWhole(each));
}

/**
 * Takes the projections and filters at the top of `node` into the loop that computes `expressions`.
 * A computed column is taken in only where a kernel will compute it, and so only once.
 */
export function fuse(node: Relation, expressions: readonly Expression[]): Fused {
  let fused: Fused = { input: node, conditions: [], expressions };
  for (;;) {
    const { input, conditions } = fused;
    if (input.kind === 'filter') {
      const all = [...conjunctsOf(input.condition), ...conditions];
      fused = { ...fused, input: input.input, conditions: all };
      continue;
    }
    if (input.kind !== 'project') return fused;
    const columns = input.columns.map(({ expression }) => expression);
    const byId = new Map(input.columns.map(({ attribute }, at) => [attribute.id, columns[at]]));
    const inline = (each: Expression): Expression => substitute(each, byId);
    const next = {
      input: input.input,
      conditions: conditions.map(inline),
      expressions: fused.expressions.map(inline),
    };
    const renamesOnly = columns.every(({ kind }) => kind === 'attribute');
    if (!renamesOnly && !staysCompiled([...next.conditions, ...next.expressions])) return fused;
    fused = next;
  }
}
