// The leaves of a plan as pipelines.
import { compile } from '../evaluator/compile';
import { planSplits } from '../io';
import type { FileScan, Range, Values } from '../plan/relation';
import type { Value } from '../types/value';
import { vectorOf } from '../vector/build';
import type { HousedBatch } from '../vector/home';
import { reader } from '../vector/read';
import { pipelineOf, workOf, type Pipeline } from './pipeline';

export function scanBatches(
  batches: readonly HousedBatch[],
  positions: readonly number[],
): Pipeline {
  return batches
    .filter(({ length }) => length > 0)
    .map(({ length, columns, home }) => {
      const batch = { length, columns: positions.map((at) => columns[at]) };
      return { source: { kind: 'batch', batch, home }, steps: [], work: workOf(batch) };
    });
}

export function scanValues({ output, rows }: Values): Pipeline {
  const columns = output.map(({ type }, position) => {
    const values = rows.map(({ [position]: cell }): Value => {
      if (cell.kind === 'literal') return cell.value;
      return reader(compile(cell, [])({ length: 1, columns: [] }))(0);
    });
    return vectorOf(type, values);
  });
  return pipelineOf([{ length: rows.length, columns }]);
}

export function scanRange({ start, end, step }: Range): Pipeline {
  const [span, stride] = step > 0n ? [end - start, step] : [start - end, -step];
  const length = Number((span + stride - 1n) / stride);
  return length > 0
    ? [{ source: { kind: 'range', start, step, length }, steps: [], work: length }]
    : [];
}

/** Decoding a row from a file costs several times as much as computing on it. */
const DECODING_WORK = 4;

export function scanFiles(node: FileScan): Pipeline {
  const scan = { output: node.output, filters: node.filters };
  return planSplits(node).map((split) => ({
    source: { kind: 'file', split, scan },
    steps: [],
    work: 1 + DECODING_WORK * split.rows,
  }));
}
