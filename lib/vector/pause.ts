import { setImmediate } from 'node:timers/promises';

const LONGEST_TURN_MS = 10;

let turnStart = 0;

/**
 * Awaited between steps of synchronous work, so that the event loop gets its turns. It gives nothing
 * until a turn is due, which lets a hot loop skip the await.
 */
export function pause(): Promise<void> | undefined {
  if (performance.now() - turnStart < LONGEST_TURN_MS) return undefined;
  return setImmediate().then(() => {
    turnStart = performance.now();
  });
}
