import { bits } from './bits.mjs';
import { overheads } from './overheads.mjs';
import { tpch } from './tpch.mjs';

/**
 * A suite has its own `run`, or else `tables`, `peers` and `questions`. A question is `sql`, or a form
 * for each engine under its name. One with a large result has a `summary` query over `answer`, which
 * is compared in its place and not timed.
 */
export const SUITES = {
  bits,
  overheads,
  tpch: tpch({ scale: 1, inMemory: true }),
  'tpch-parquet': tpch({ scale: 1, inMemory: false }),
};
