// Tells how much memory an aggregator takes. States in JavaScript are sized from a sample of groups.
import { heapCapacity, isHeapFull } from '../../vector/memory-limit';
import type { Aggregation, Aggregator } from './aggregator';
import { emitterOf } from './compiled-states';
import { vectorFormOf } from './vector-states';

export interface Size {
  heap: number;
  /** In Wasm memory and typed arrays. */
  outside: number;
}

const SAMPLED_ITEMS = 8;
/** The largest groups tend to be among the first seen or, in sorted rows, the last. */
const SAMPLED_GROUPS = 16;
const [SLOT_BYTES, BOX_BYTES, OBJECT_BYTES] = [12, 24, 48];
/** Keeps every list well below the length at which V8 gives up. */
const MAX_HEAP_BYTES = 1 << 30;

export function hasObjectStates({ aggregates }: Aggregation): boolean {
  return aggregates.some((call) => !emitterOf(call) && !vectorFormOf(call));
}

function addItems(size: Size, items: readonly unknown[], weight: number): void {
  const step = Math.max(1, items.length / SAMPLED_ITEMS);
  for (let at = 0; at < items.length; at += step) add(size, items[Math.floor(at)], weight * step);
}

/** Counts `weight` values like this one. */
function add(size: Size, value: unknown, weight: number): void {
  size.heap += weight * SLOT_BYTES;
  if (typeof value === 'string') size.heap += weight * (BOX_BYTES + value.length);
  else if (typeof value === 'bigint') size.heap += weight * BOX_BYTES;
  if (typeof value !== 'object' || value === null) return;
  size.heap += weight * OBJECT_BYTES;
  if (ArrayBuffer.isView(value)) {
    size.heap += weight * 2 * OBJECT_BYTES;
    size.outside += weight * value.byteLength;
  } else if (value instanceof Map || value instanceof Set) {
    const entries: unknown[] = [];
    for (const entry of value) if (entries.push(entry) === SAMPLED_ITEMS) break;
    addItems(size, entries, (weight * value.size) / entries.length);
  } else addItems(size, Array.isArray(value) ? value : Object.values(value), weight);
}

export function sizeOf(aggregator: Aggregator): Size {
  const size = { heap: 0, outside: aggregator.usedBytes };
  const groups = aggregator.table.records();
  const isEnd = (at: number): boolean =>
    at < SAMPLED_GROUPS || at >= groups.length - SAMPLED_GROUPS;
  const step = Math.max(1, Math.floor(groups.length / SAMPLED_GROUPS) - 2);
  const [sample, weights]: number[][] = [[], []];
  for (let at = 0; at < groups.length; at += weights[weights.length - 1]) {
    sample.push(groups[at]);
    weights.push(isEnd(at) ? 1 : Math.min(step, groups.length - SAMPLED_GROUPS - at));
  }
  for (const states of aggregator.objectsOf(Int32Array.from(sample))) {
    states.forEach((state, at) => add(size, state, weights[at]));
  }
  return size;
}

/** The heap that states may take, which leaves room to read more of them in, or make results. */
export function heapForStates(): number {
  return Math.min(heapCapacity() / 2, MAX_HEAP_BYTES);
}

export function strainsHeap({ heap }: Size): boolean {
  return heap > heapForStates() || isHeapFull();
}
