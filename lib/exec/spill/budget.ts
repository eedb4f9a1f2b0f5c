// Half of the memory limit is for rows that wait between operators, and is shared by all queries that
// are running. The other half is divided among the threads, for the table or sort that each works on.

const MIB = 1 << 20;
const MAX_PART_BYTES = 128 * MIB;
/** However much other queries hold, one may hold this fraction of the limit. */
const GUARANTEED = 1 / 64;

/** Plain data, whose counters all threads share. */
export interface Budget {
  readonly limit: number;
  /** The bytes that one thread may work on. */
  readonly share: number;
  /** The size that spilled rows are cut to. Working on a part takes about three times as much. */
  readonly partBytes: number;
  readonly heldByQuery: BigInt64Array;
  readonly heldByProcess: BigInt64Array;
}

export function newCounter(): BigInt64Array {
  return new BigInt64Array(new SharedArrayBuffer(8));
}

/** Gives the new count. */
export function addTo(counter: BigInt64Array, bytes: number): number {
  const added = BigInt(Math.round(bytes));
  return Number(Atomics.add(counter, 0, added) + added);
}

const heldByProcess = newCounter();

export function newBudget(limit: number, threads: number, batchSize: number): Budget {
  const share = limit / 2 / threads;
  const oneBatch = Math.min(64 * batchSize, MIB);
  const partBytes = Math.max(oneBatch, Math.min(share / 3, MAX_PART_BYTES));
  return { limit, share, partBytes, heldByQuery: newCounter(), heldByProcess };
}

export function heldBytes({ heldByQuery }: Budget): number {
  return Number(Atomics.load(heldByQuery, 0));
}

/** Counts `bytes` as held, and tells whether there was room for them. */
function hold(budget: Budget, bytes: number): boolean {
  const [own, all] = [addTo(budget.heldByQuery, bytes), addTo(budget.heldByProcess, bytes)];
  return all <= budget.limit / 2 || own <= budget.limit * GUARANTEED;
}

/** Counts `bytes` as held only if there is room for them. */
export function tryHold(budget: Budget, bytes: number): boolean {
  const whole = Math.round(bytes);
  if (hold(budget, whole)) return true;
  hold(budget, -whole);
  return false;
}

/** For an operator that is done with its input: the query now holds `bytes` in all. */
export function settle(budget: Budget, bytes: number): void {
  hold(budget, bytes - heldBytes(budget));
}

/**
 * How much shared memory may be allocated before a thread looks for what has died. The allocator
 * keeps the most that it ever gave out, so only queries that hold much anyway may leave much.
 */
export function garbageAllowance({ limit, heldByProcess }: Budget): number {
  const usual = Math.max(128 * MIB, 2 * Number(Atomics.load(heldByProcess, 0)));
  return Math.max(32 * MIB, Math.min(usual, limit / 8, 512 * MIB));
}
