import { bits } from './bits.mjs';
import { csvMemory, filesCsv, filesParquet } from './files-csv.mjs';
import { filesJson } from './files-json.mjs';
import { groupsAndJoins } from './groups-and-joins.mjs';
import { SERVICE_CASES } from './memory-service.mjs';
import { SIZE_CASES } from './memory-size.mjs';
import { memorySuite } from './memory.mjs';
import { objects } from './objects.mjs';
import { ordering } from './ordering.mjs';
import { overheads } from './overheads.mjs';
import { tpchScale } from './tpch-scale.mjs';
import { tpch } from './tpch.mjs';

/**
 * A suite has its own `run`, or else `tables`, `peers` and `questions`. A question is `sql`, or a form
 * for each engine under its name. One with a large result is compared, untimed, by its
 * row count and the sums of the columns in `totals`, or by a `summary` query over `answer`.
 */
export const SUITES = {
  bits,
  overheads,
  tpch: tpch({ scale: 1, inMemory: true, chains: true }),
  'tpch-parquet': tpch({ scale: 1, inMemory: false, peers: ['duckdb', 'spark'] }),
  'groups-and-joins': groupsAndJoins(1e7, ['duckdb', 'polars']),
  'groups-and-joins-small': groupsAndJoins(1e6, ['arquero']),
  'files-csv': filesCsv,
  'files-csv-memory': csvMemory,
  'files-json': filesJson,
  'files-parquet': filesParquet,
  ordering,
  objects,
  'tpch-scale': tpchScale,
  memory: memorySuite('memory', SIZE_CASES),
  'memory-service': memorySuite('memory-service', SERVICE_CASES),
};
