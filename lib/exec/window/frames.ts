// The rows that each row's frame covers.
import type { Runs, WindowRows } from '../../functions/window/implementation';
import { comparator } from '../../types/ordering';
import { allocateInt32 } from '../../vector/memory';
import { reader } from '../../vector/read';
import type { Batch } from '../../vector/vector';
import type { Order } from '../sort/key-words';

/** One end of a frame. */
export type Edge =
  | { readonly kind: 'partition' | 'peers' }
  /** So many rows after the current one. */
  | { readonly kind: 'rows'; readonly offset: number }
  /** As far as the column `key`, sorted as `order` says, passes the column `bound` of this row. */
  | { readonly kind: 'range'; readonly key: number; readonly bound: number; readonly order: Order };

type Side = keyof Runs;

function runStarts(sharedKeys: Int32Array, keys: number): Int32Array {
  const starts = allocateInt32(sharedKeys.length);
  for (let row = 0, start = 0; row < starts.length; row++) {
    if (sharedKeys[row] < keys) start = row;
    starts[row] = start;
  }
  return starts;
}

function runEnds(starts: Int32Array): Int32Array {
  const ends = allocateInt32(starts.length);
  for (let row = ends.length - 1, end = ends.length; row >= 0; row--) {
    ends[row] = end;
    if (starts[row] === row) end = row;
  }
  return ends;
}

/** The runs of rows that share some leading keys. Most functions never ask where they end. */
export class SharedRuns implements Runs {
  readonly starts: Int32Array;
  #ends?: Int32Array;

  constructor(sharedKeys: Int32Array, keys: number) {
    this.starts = runStarts(sharedKeys, keys);
  }

  get ends(): Int32Array {
    return (this.#ends ??= runEnds(this.starts));
  }
}

function rangeEdge(
  edge: Extract<Edge, { kind: 'range' }>,
  side: Side,
  partitions: Runs,
  batch: Batch,
): Int32Array {
  const [keyAt, boundAt] = [reader(batch.columns[edge.key]), reader(batch.columns[edge.bound])];
  const compare = comparator(batch.columns[edge.key].type);
  const { descending, nullsFirst } = edge.order;
  let at = 0;
  return partitions.starts.map((start, row) => {
    const bound = boundAt(row);
    for (at = Math.max(at, start); at < partitions.ends[row]; at++) {
      const key = keyAt(at);
      const flipped = key === null || bound === null ? !nullsFirst : descending;
      const order = flipped ? compare(bound, key) : compare(key, bound);
      if (side === 'starts' ? order >= 0 : order > 0) break;
    }
    return at;
  });
}

export function edgeOf(
  edge: Edge,
  side: Side,
  rows: Omit<WindowRows, 'frames'>,
  batch: Batch,
): Int32Array {
  const partitions = rows.partitions();
  switch (edge.kind) {
    case 'partition':
      return partitions[side];
    case 'peers':
      return rows.peers()[side];
    case 'range':
      return rangeEdge(edge, side, partitions, batch);
    case 'rows': {
      const offset = edge.offset + Number(side === 'ends');
      const [{ starts, ends }, edges] = [partitions, allocateInt32(rows.length)];
      for (let row = 0; row < rows.length; row++)
        edges[row] = Math.max(starts[row], Math.min(row + offset, ends[row]));
      return edges;
    }
  }
}
