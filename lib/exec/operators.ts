// The steps that turn one batch into others, with no state but a random generator's.
import { compile, Compiler } from '../evaluator/compile';
import { compileProjection } from '../evaluator/projection';
import { getBit } from '../vector/bitmap';
import { flatten } from '../vector/gather';
import { allocateInt32 } from '../vector/memory';
import { rowsWhere, selectRows } from '../vector/select';
import type { Batch } from '../vector/vector';
import type { GenerateStep, ProjectStep, SampleStep } from './pipeline';

export type Operator = (batch: Batch) => Iterable<Batch>;

export function projectOperator(
  { input, conditions, projections }: ProjectStep,
  compiler = new Compiler(input),
): Operator {
  const transforms = projections.map((columns) => compileProjection(compiler, conditions, columns));
  return function* (batch) {
    for (const transform of transforms) yield transform(batch);
  };
}

export function generateOperator(
  { input, generator, outer }: GenerateStep,
  batchSize: number,
): Operator {
  const generate = compile(generator, input);
  return function* (batch) {
    const { offsets, validity, children } = flatten(generate(batch));
    const [structs] = children;
    const generated = { length: structs.length, columns: structs.children };
    const isPresent = (bits: Uint8Array | null, at: number): boolean =>
      !bits || getBit(bits, at) === 1;
    for (let row = 0, taken = 0; row < batch.length;) {
      const [rows, elements] = [allocateInt32(batchSize), allocateInt32(batchSize)];
      let length = 0;
      while (length < batchSize && row < batch.length) {
        const count = isPresent(validity, row) ? offsets[row + 1] - offsets[row] : 0;
        if (count > 0 || outer) {
          const element = offsets[row] + taken++;
          rows[length] = row;
          elements[length++] = count > 0 && isPresent(structs.validity, element) ? element : -1;
        }
        if (taken >= count) [row, taken] = [row + 1, 0];
      }
      const kept = selectRows(batch, rows.subarray(0, length));
      const added = selectRows(generated, elements.subarray(0, length));
      yield { length, columns: [...kept.columns, ...added.columns] };
    }
  };
}

/** The draw from a Poisson distribution that a uniform one stands for. */
function poisson(uniform: number, mean: number): number {
  let [count, logChance] = [0, -mean];
  for (let below = Math.exp(logChance); below < uniform && count < 50 + 2 * mean;) {
    logChance += Math.log(mean / ++count);
    below += Math.exp(logChance);
  }
  return count;
}

export function sampleOperator({
  draw,
  lowerBound,
  upperBound,
  withReplacement,
}: SampleStep): Operator {
  const random = compile(draw, []);
  return (batch) => {
    const draws = flatten(random(batch)).values as Float64Array;
    if (!withReplacement) {
      const kept = (row: number): boolean => draws[row] >= lowerBound && draws[row] < upperBound;
      return [selectRows(batch, rowsWhere(batch.length, kept))];
    }
    const rows: number[] = [];
    for (let row = 0; row < batch.length; row++) {
      for (let left = poisson(draws[row], upperBound - lowerBound); left > 0; left--)
        rows.push(row);
    }
    return [selectRows(batch, Int32Array.from(rows))];
  };
}
