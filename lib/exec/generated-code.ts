import { Compiler } from '../evaluator/compile';
import type { Relation } from '../plan/relation';
import { inputsOf } from '../plan/relation-walk';
import { Aggregator } from './aggregate/aggregator';
import { fuseAggregate, withFlatKeys } from './aggregate/stage';
import { projectOperator } from './operators';
import { fuseProjection } from './planner';

export interface GeneratedCode {
  /** The operator at the top of the loop. */
  readonly operator: Relation;
  readonly text: string;
}

/** The loops that an optimized plan's filters, projections and aggregates compile to, inputs first. */
export function generatedCode(operator: Relation): GeneratedCode[] {
  let compiler: Compiler | undefined;
  let inputs = inputsOf(operator);
  if (operator.kind === 'aggregate') {
    const flat = withFlatKeys(operator);
    if (flat !== operator) return generatedCode(flat);
    const { aggregation, input } = fuseAggregate(operator);
    [compiler, inputs] = [new Compiler(aggregation.input), [input]];
    new Aggregator(aggregation, 0, compiler).release();
  } else if (
    operator.kind === 'project' ||
    operator.kind === 'filter' ||
    operator.kind === 'expand'
  ) {
    const { step, input } = fuseProjection(operator);
    [compiler, inputs] = [new Compiler(step.input), [input]];
    projectOperator(step, compiler);
  }
  const own = (compiler?.kernels ?? []).map((kernel) => ({ operator, text: kernel.text() }));
  return [...inputs.flatMap(generatedCode), ...own];
}
