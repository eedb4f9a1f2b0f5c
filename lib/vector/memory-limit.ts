// The errors for what has to be in memory at once, and does not fit.
import { outOfMemory } from '../errors/exhaustion';
import type { SparkError } from '../errors/spark-error';
import { addBallast } from './reclaim';

const MIB = 1 << 20;
/** A limit below this makes operators spill sooner, and refuses nothing more. */
const ALWAYS_FITS = MIB;
const FULL_HEAP = 0.75;

export function fits(bytes: number, limit: number): boolean {
  return bytes <= Math.max(limit, ALWAYS_FITS);
}

/** `what` starts a sentence, and so does `advice`. */
export function checkFits(bytes: number, limit: number, what: string, advice: string): void {
  if (fits(bytes, limit)) return;
  const size = limit < MIB ? `${limit} bytes` : `${Math.round(limit / MIB)} MiB`;
  throw outOfMemory(
    `${what} needs more memory than flintframe.memoryLimit, which is ${size}`,
    `${advice}, or raise the limit`,
  );
}

export function loadV8(): typeof import('node:v8') {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- small queries never load it
  return require('node:v8');
}

/** The bytes of lasting objects that this thread's heap can safely hold. */
export function heapCapacity(): number {
  const total = loadV8().getHeapStatistics().heap_size_limit;
  // V8 reports its limit with the young generation included, which is at most this large.
  const young = (parseInt(process.versions.v8) < 13 ? 48 : 192) * MIB;
  return FULL_HEAP * Math.max(total - young, total / 4);
}

export function isHeapFull(): boolean {
  const { getHeapStatistics } = loadV8();
  const capacity = heapCapacity();
  if (getHeapStatistics().used_heap_size < capacity) return false;
  // Buffers of over half the heap's limit make V8 collect at once, so that garbage is not counted.
  addBallast(0.6 * getHeapStatistics().heap_size_limit);
  return getHeapStatistics().used_heap_size > 0.9 * capacity;
}

export function heapExhausted(what: string, advice: string, cause?: unknown): SparkError {
  return outOfMemory(
    `${what} does not fit in Node's heap, which flintframe.memoryLimit cannot raise`,
    `${advice}, or start Node with a larger --max-old-space-size`,
    cause,
  );
}

/** To be called often while many objects are made, since a full heap would end the process. */
export function checkHeap(what: string, advice: string): void {
  if (isHeapFull()) throw heapExhausted(what, advice);
}
