// A job that has made as many rows as may wait is put aside on its thread, which is then free for
// others, until its reader wants more. One whose query has ended is resumed too, and stops at once.
import type { Control } from './control';

export interface Instalment {
  /** How many more batches are now in the job's mailbox, and about how many bytes they take. */
  readonly batches: number;
  readonly bytes: number;
  /** What to pass to `resume`, on the same thread, for the rows after these. */
  readonly rest?: number;
}

const suspended = new Map<number, { proceed: () => Promise<Instalment>; control: Control }>();
let lastTicket = 0;

export function suspend(proceed: () => Promise<Instalment>, control: Control): number {
  suspended.set(++lastTicket, { proceed, control });
  return lastTicket;
}

export function hasSuspendedJobs(): boolean {
  return suspended.size > 0;
}

export async function resume(ticket: number, outer: Control): Promise<Instalment> {
  const { proceed, control } = suspended.get(ticket) as NonNullable<
    ReturnType<typeof suspended.get>
  >;
  suspended.delete(ticket);
  control.restartClock();
  const instalment = await proceed();
  outer.notices.push(...control.notices.splice(0));
  return instalment;
}
