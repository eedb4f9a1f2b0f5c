// The rows of `cache()`. They live as long as the frame does, and all sessions see them.
import { StorageLevel } from '../backend/storage-level';
import type { CacheEntry, Relation } from '../plan/relation';
import { outputOf } from '../plan/relation-walk';
import type { Query } from '../plan/unresolved-relation';
import { sameType } from '../types/sql-type';
import { countDropped, expectIdle } from '../vector/reclaim';
import { batchBytes } from '../vector/size';

let slots = new WeakMap<Query, { readonly level: StorageLevel; entry?: CacheEntry }>();
let changes = 0;

/** A number that differs whenever a plan would find other caches than before. */
export function cacheVersion(): number {
  return changes;
}

export function isCached(query: Query): boolean {
  return slots.has(query);
}

/** The level that the first of these to be cached was given. */
export function storageLevelOf(...queries: Query[]): StorageLevel {
  return slots.get(queries.find(isCached) as Query)?.level ?? StorageLevel.NONE;
}

export function cache(query: Query, level = StorageLevel.MEMORY_AND_DISK_DESER): void {
  if (slots.has(query)) return;
  slots.set(query, { level });
  changes++;
}

export function uncache(query: Query): void {
  const entry = slots.get(query)?.entry;
  if (slots.delete(query)) changes++;
  if (!entry?.batches) return;
  for (const batch of entry.batches) countDropped(batchBytes(batch));
  // Plans that were made earlier still have the entry.
  entry.batches = undefined;
  expectIdle();
}

export function clearCache(): void {
  slots = new WeakMap();
  changes++;
}

function sameColumns(left: Relation, right: Relation): boolean {
  const [ours, theirs] = [outputOf(left), outputOf(right)];
  return (
    ours.length === theirs.length && ours.every(({ type }, at) => sameType(type, theirs[at].type))
  );
}

export function cacheEntry(query: Query, makePlan: () => Relation): CacheEntry | undefined {
  const slot = slots.get(query);
  if (!slot) return undefined;
  const plan = makePlan();
  // Other settings, or files that have changed, can give the same query other types.
  if (!slot.entry || !sameColumns(slot.entry.plan, plan)) slot.entry = { plan };
  return slot.entry;
}
