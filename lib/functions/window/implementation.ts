import type { Call, Frame } from '../../plan/expression';
import type { Vector } from '../../vector/vector';

/** Runs of rows, each from its start up to its end. In a window, each row has the run that it is in. */
export interface Runs {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** Whole partitions, sorted. Each kind of run is worked out when first asked for. */
export interface WindowRows {
  readonly length: number;
  partitions(): Runs;
  /** The rows of a partition that tie on the order. */
  peers(): Runs;
  frames(): Runs;
}

export interface WindowImplementation {
  /** The one frame that the function works over, if it has one. */
  frame?(call: Call): Frame | undefined;
  /** The result for every row. Every window function needs an ORDER BY. */
  compute(rows: WindowRows, args: readonly Vector[], call: Call): Vector;
}
