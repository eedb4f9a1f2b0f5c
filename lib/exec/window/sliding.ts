// Aggregates over frames that only move forwards, with at most four merges for each row.
//
// A frame is cut in two at `middle`. The rows before it have had their states merged backwards, so
// that each holds the rest up to `middle`; the rows from it on go into one running state. When a
// frame starts past `middle`, that moves to the frame's end.
import type { Runs } from '../../functions/window/implementation';
import { allocateInt32 } from '../../vector/memory';
import { allRows } from '../../vector/partition';
import type { StatePlan } from './state-table';

export interface FramePlan extends StatePlan {
  /** For each row, which of the results is its own. */
  readonly resultOf: Int32Array;
}

const NONE = new Int32Array(0);

/** The plan for frames that are each a whole partition. */
export function planPartitions({ starts }: Runs): FramePlan {
  let states = 0;
  const updated = allocateInt32(starts.length);
  for (let row = 0; row < starts.length; row++)
    updated[row] = starts[row] === row ? states++ : states - 1;
  return {
    states,
    updated,
    targets: NONE,
    sources: NONE,
    results: allRows(states),
    resultOf: updated,
  };
}

export function planFrames({ starts, ends }: Runs): FramePlan {
  const { length } = starts;
  const [targets, sources] = [allocateInt32(4 * length), allocateInt32(4 * length)];
  const [results, resultOf] = [allocateInt32(length), allocateInt32(length)];
  let [states, merges, count] = [length, 0, 0];
  const merge = (target: number, source: number): void => {
    targets[merges] = target;
    sources[merges++] = source;
  };
  let [middle, reached, running] = [-1, -1, -1];
  for (let row = 0; row < length; row++) {
    const [start, end] = [starts[row], ends[row]];
    if (row === 0 || start !== starts[row - 1] || end !== ends[row - 1]) {
      const result = (results[count++] = states++);
      if (start < end) {
        if (start > middle) {
          // Rows that no frame has reached yet are added forwards, in the order that Spark adds them.
          middle = reached = start >= reached ? start : end;
          running = -1;
          for (let at = middle - 2; at >= start; at--) merge(at, at + 1);
        }
        if (reached < end && running < 0) running = states++;
        while (reached < end) merge(running, reached++);
        if (start < middle) merge(result, start);
        if (running >= 0) merge(result, running);
      }
    }
    resultOf[row] = count - 1;
  }
  return {
    states,
    updated: allRows(length),
    targets: targets.subarray(0, merges),
    sources: sources.subarray(0, merges),
    results: results.subarray(0, count),
    resultOf,
  };
}
