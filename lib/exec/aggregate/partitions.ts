// The order of groups does not depend on the number of threads. A few groups come in the order that
// they were first seen. Many are merged by partition, and so come in that order within each.
import { gather32 } from '../../vector/gather';
import { partitionRows, type Partitioned } from '../../vector/partition';
import type { Aggregator } from './aggregator';

export const PARTITIONS = 64;

const FEW_GROUPS = 1 << 15;
/** Groups that have collected more values than this are worth finishing in parallel. */
const FEW_VALUES = 1 << 21;
const CHUNK_BYTES = 1 << 22;

/** The most groups that count as few, and that one batch of results holds. */
function chunkOf({ table }: Aggregator): number {
  return Math.min(FEW_GROUPS, Math.ceil(CHUNK_BYTES / table.recordBytes));
}

/** The positions in `hashes` that belong to each partition. */
export function byPartition(hashes: Int32Array): Partitioned {
  const partitions = new Int32Array(hashes.length);
  for (let at = 0; at < hashes.length; at++) partitions[at] = hashes[at] & (PARTITIONS - 1);
  return partitionRows(partitions, PARTITIONS);
}

export function hasFewGroups(aggregator: Aggregator): boolean {
  const { table, loggedValues } = aggregator;
  return table.size <= (loggedValues > FEW_VALUES ? PARTITIONS : chunkOf(aggregator));
}

export function groupsByPartition(aggregator: Aggregator): Partitioned {
  const groups = aggregator.table.records();
  const { rows, bounds } = byPartition(aggregator.hashesOf(groups));
  gather32(groups, rows, rows);
  return { rows, bounds };
}

export function groupsInOrder(aggregator: Aggregator): Int32Array {
  return hasFewGroups(aggregator) ? aggregator.table.records() : groupsByPartition(aggregator).rows;
}

export function* chunksOf(aggregator: Aggregator, groups: Int32Array): Generator<Int32Array> {
  const size = chunkOf(aggregator);
  for (let start = 0; start < groups.length; start += size)
    yield groups.subarray(start, start + size);
}
