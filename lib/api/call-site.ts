import type { Origin } from '../errors/origin';

/** The place in the user's program that is building a plan now. */
export function callSite(): Origin {
  return { kind: 'program', trace: new Error() };
}
