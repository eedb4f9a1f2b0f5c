import { locating } from '../../errors/spark-error';
import type { Compiler } from '../../evaluator/compile';
import type { Collector } from '../../functions/definition';
import type { Runs } from '../../functions/window/implementation';
import type { AggregateCall } from '../../plan/expression';
import { flatten } from '../../vector/gather';
import { allocateInt32 } from '../../vector/memory';
import { allRows } from '../../vector/partition';
import { select } from '../../vector/select';
import type { Batch, Vector } from '../../vector/vector';
import { inputReader } from '../aggregate/call-input';

/** For each place from 0 to `length`, how many of the ascending `rows` are before it. */
function countsBefore(rows: Int32Array, length: number): Int32Array {
  const counts = allocateInt32(length + 1);
  for (let place = 0, count = 0; place <= length; place++) {
    counts[place] = count;
    if (count < rows.length && rows[count] === place) count++;
  }
  return counts;
}

/** An aggregate that takes whole runs of values, over each row's frame. Neighbours share a frame's result. */
export function collectFrames(
  call: AggregateCall,
  collector: Collector,
  compiler: Compiler,
  batch: Batch,
  frames: Runs,
): Vector {
  const { length } = batch;
  const { columns, numbers } = inputReader(
    call,
    compiler,
    collector.takesNulls,
  )(batch, allRows(length));
  const before = countsBefore(numbers, length);
  const [starts, ends, resultOf] = [
    allocateInt32(length),
    allocateInt32(length),
    allocateInt32(length),
  ];
  let count = 0;
  for (let row = 0; row < length; row++) {
    const start = before[frames.starts[row]];
    const end = Math.max(start, before[frames.ends[row]]);
    if (row === 0 || start !== starts[count - 1] || end !== ends[count - 1]) {
      starts[count] = start;
      ends[count++] = end;
    }
    resultOf[row] = count - 1;
  }
  const runs = { starts: starts.subarray(0, count), ends: ends.subarray(0, count) };
  return select(
    locating(call.origin, () => collector.finish(flatten(columns[0]), runs)),
    resultOf,
  );
}
