import { SparkError } from '../../errors/spark-error';
import { literal, type Expression } from '../../plan/expression';
import { BOOLEAN } from '../../types/sql-type';
import { vectorOf } from '../../vector/build';
import { concatVectors } from '../../vector/concat';
import { sliceBatch } from '../../vector/slice';
import type { BatchFunction, ScalarFunction } from '../definition';

/** An expression, or NULL in the rows where it fails. */
export function attempted(value: Expression): Expression {
  if (value.kind !== 'call') return value;
  // The first argument of a conditional function may be computed ahead, so this one comes second.
  const args = [literal(true, BOOLEAN), value];
  return {
    kind: 'call',
    name: attempt.name,
    args,
    type: value.type,
    nullable: true,
    settings: value.settings,
  };
}

export const attempt: ScalarFunction = {
  name: 'attempt',
  conditional: true,
  resolve: (args) => ({ args, type: args[1].type, nullable: true }),
  vectorize({ args, type }, compiler) {
    const evaluate = compiler.compile(args[1]);
    const run: BatchFunction = (batch) => {
      try {
        return evaluate(batch);
      } catch (error) {
        if (!(error instanceof SparkError)) throw error;
        if (batch.length === 1) return vectorOf(type, [null]);
        const half = batch.length >> 1;
        const halves = [sliceBatch(batch, 0, half), sliceBatch(batch, half, batch.length)];
        return concatVectors(type, halves.map(run));
      }
    };
    return run;
  },
};
