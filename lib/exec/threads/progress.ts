import type { Progress } from '../../plan/action';

const POLL_MILLISECONDS = 100;

/** Tells the user how many of a query's tasks are done. */
export class ProgressReporter {
  #tally: Progress = { completedTasks: 0, totalTasks: 0 };

  constructor(private listener?: (tally: Progress) => void) {}

  get isWatched(): boolean {
    return this.listener !== undefined;
  }

  add(completed: number, planned: number): void {
    const { completedTasks, totalTasks } = this.#tally;
    this.#tally = { completedTasks: completedTasks + completed, totalTasks: totalTasks + planned };
    this.listener?.(this.#tally);
  }

  /** A listener for a query that runs inside this one, whose tasks then count here. */
  part(): ((tally: Progress) => void) | undefined {
    if (!this.isWatched) return undefined;
    let last: Progress = { completedTasks: 0, totalTasks: 0 };
    return (tally) => {
      this.add(tally.completedTasks - last.completedTasks, tally.totalTasks - last.totalTasks);
      last = tally;
    };
  }

  /** The query has all its rows, so the tasks that a limit made needless count as done. */
  finish(): void {
    const { completedTasks, totalTasks } = this.#tally;
    if (completedTasks < totalTasks) this.add(totalTasks - completedTasks, 0);
    this.listener = undefined;
  }

  /** Runs `action`, whose jobs count in `done` how many of `tasks` they have finished. */
  async follow<T>(tasks: number, action: (done?: Int32Array) => Promise<T>): Promise<T> {
    if (!this.isWatched) return action();
    const done = new Int32Array(new SharedArrayBuffer(4));
    let [reported, timer] = [0, undefined as NodeJS.Timeout | undefined];
    this.add(0, tasks);
    const running = action(done);
    const finished = running.then(() => true);
    try {
      for (let isOver = false; !isOver;) {
        const tick = new Promise<false>(
          (resolve) => (timer = setTimeout(resolve, POLL_MILLISECONDS, false)),
        );
        isOver = await Promise.race([finished, tick]);
        // A job that starts over counts some tasks twice.
        const count = isOver ? tasks : Math.min(Atomics.load(done, 0), tasks);
        if (count > reported) this.add(count - reported, 0);
        reported = count;
      }
    } finally {
      clearTimeout(timer);
    }
    return running;
  }
}
