import { WORKSPACE_BYTES, type Home } from '../../vector/home';
import { Arena } from './arena';

/** The last word of a workspace is 1 while a thread has it. */
const LOCK = WORKSPACE_BYTES / 4 - 1;

export class WorkspaceFull extends Error {}

/** An arena in the memory that a cached table lies in. It cannot grow, and throws `WorkspaceFull`. */
export class Workspace extends Arena {
  /** Nothing if another thread has it. */
  static claim({ memory }: Home): Workspace | undefined {
    const isFree = Atomics.exchange(new Int32Array(memory.buffer), LOCK, 1) === 0;
    return isFree ? new Workspace(memory) : undefined;
  }

  override release(): void {
    Atomics.store(this.words, LOCK, 0);
  }

  protected override growTo(end: number): number {
    if (end > 4 * LOCK) throw new WorkspaceFull();
    return end;
  }
}
