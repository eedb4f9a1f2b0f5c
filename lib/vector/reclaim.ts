// Gives back memory that V8 would sit on. A shared buffer is freed once every thread that saw it has
// collected its garbage, but it counts towards no thread's next collection.

const IDLE_MILLISECONDS = 3000;
/** V8 starts to collect once plain buffers have grown by 64 MiB. */
const BALLAST_BYTES = 1 << 27;
const KIB = 1024;

/** The KiB of shared memory that the process has ever allocated, modulo 2^32. */
let tally: Int32Array = new Int32Array(new SharedArrayBuffer(4));
let tallyWhenCollected = 0;
let droppedBytes = 0;
/** A collection in the middle of a query cannot free what that query still uses. */
let collectedWhileBusy = false;

const releases: (() => unknown)[] = [];
let idleTimer: NodeJS.Timeout | undefined;

/** The count that all threads keep together. A worker passes the one that it was started with. */
export function sharedTally(inherited = tally): Int32Array {
  return (tally = inherited);
}

export function countShared(bytes: number): void {
  Atomics.add(tally, 0, Math.ceil(bytes / KIB));
}

/** For memory outside the heap that this thread has just let go of. */
export function countDropped(bytes: number): void {
  droppedBytes += bytes;
}

/** Weighs on the collector with a buffer whose pages are never touched, and so take no memory. */
export function addBallast(bytes: number): void {
  try {
    Buffer.allocUnsafeSlow(bytes);
  } catch {
    // V8 collects before it refuses a buffer.
  }
}

/** Starts a collection on this thread, if `bytes` may have become garbage since the last. */
export function reclaimPast(bytes: number): void {
  if (KIB * ((tally[0] - tallyWhenCollected) >>> 0) + droppedBytes < bytes) return;
  [tallyWhenCollected, droppedBytes] = [tally[0], 0];
  collectedWhileBusy = true;
  addBallast(BALLAST_BYTES);
}

/** `release` lets go of memory that is only kept to be used again. */
export function whenIdle(release: () => unknown): void {
  releases.push(release);
}

/** Unless this is called again soon, the thread lets go of what it keeps, and then `reclaimPast`. */
export function expectIdle(bytes = 1 << 25): void {
  clearTimeout(idleTimer);
  idleTimer = setTimeout(() => {
    for (const release of releases) release();
    reclaimPast(collectedWhileBusy ? 0 : bytes);
    collectedWhileBusy = false;
  }, IDLE_MILLISECONDS).unref();
}
