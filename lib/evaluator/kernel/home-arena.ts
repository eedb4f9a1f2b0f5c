import { HOME_ARENA_BYTES, type Home } from '../../vector/home';
import { Arena } from './arena';

/** The last word of a home's arena is 1 while a thread has it. */
const LOCK = HOME_ARENA_BYTES / 4 - 1;

export class ArenaFull extends Error {}

/** An arena in the memory that a cached table lies in. It cannot grow, and throws `ArenaFull`. */
export class HomeArena extends Arena {
  /** Nothing if another thread has it. */
  static claim({ memory }: Home): HomeArena | undefined {
    const isFree = Atomics.exchange(new Int32Array(memory.buffer), LOCK, 1) === 0;
    return isFree ? new HomeArena(memory) : undefined;
  }

  override release(): void {
    Atomics.store(this.words, LOCK, 0);
  }

  protected override growTo(end: number): void {
    if (end > 4 * LOCK) throw new ArenaFull();
  }
}
