import { setImmediate } from 'node:timers/promises';

const LONGEST_TURN_MS = 10;

let turnStart = 0;

/** Awaited between steps of synchronous work, so that the event loop gets its turns. */
export async function pause(): Promise<void> {
  if (performance.now() - turnStart < LONGEST_TURN_MS) return;
  await setImmediate();
  turnStart = performance.now();
}
