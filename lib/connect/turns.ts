/**
 * Keeps a session's calls in the program's order, whether or not they are awaited. A change waits for
 * all before it. A read waits only for changes, so that reads run side by side.
 */
export class Turns {
  #changes: Promise<unknown> = Promise.resolve();
  #everything: Promise<unknown> = Promise.resolve();

  read<T>(work: () => Promise<T>): Promise<T> {
    return this.#take(this.#changes, work);
  }

  change<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#take(this.#everything, work);
    this.#changes = this.#everything;
    return result;
  }

  #take<T>(turn: Promise<unknown>, work: () => Promise<T>): Promise<T> {
    const result = turn.then(work);
    this.#everything = Promise.allSettled([this.#everything, result]).then(() => undefined);
    return result;
  }
}
