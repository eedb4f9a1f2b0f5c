import { setMaxListeners } from 'node:events';
import { SparkError, SparkSession } from '../index';

/** What Ctrl-C does: it cancels all actions that are running, and no later ones. */
export class Interruption {
  #controller = this.#arm();

  interrupt(): void {
    const interrupted = this.#controller;
    this.#controller = this.#arm();
    interrupted.abort();
  }

  /** The result of `work`, which is abandoned at the next interruption even if it takes no signal. */
  async race<T>(work: Promise<T>): Promise<T> {
    const { signal } = this.#controller;
    let abandon = (): void => undefined;
    const interrupted = new Promise<never>((_, reject) => {
      // The actions get a turn first, to take their progress bar away.
      abandon = () =>
        setImmediate(reject, new SparkError('OPERATION_CANCELED', 'The query was cancelled.'));
    });
    signal.addEventListener('abort', abandon);
    try {
      return await Promise.race([work, interrupted]);
    } finally {
      signal.removeEventListener('abort', abandon);
    }
  }

  #arm(): AbortController {
    const controller = new AbortController();
    // Every running action listens, and Node warns of more than ten listeners.
    setMaxListeners(0, controller.signal);
    SparkSession.interruptWith(controller.signal);
    return controller;
  }
}
