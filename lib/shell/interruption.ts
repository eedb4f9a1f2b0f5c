import { setMaxListeners } from 'node:events';
import { SparkError, SparkSession } from '../index';

export function cancelled(): SparkError {
  return new SparkError('OPERATION_CANCELED', 'Cancelled by Ctrl-C.');
}

/** What Ctrl-C does: it cancels all actions that are running, and no later ones. */
export class Interruption {
  #controller = this.#arm();

  interrupt(): void {
    const interrupted = this.#controller;
    this.#controller = this.#arm();
    interrupted.abort();
  }

  /**
   * Runs `work`, and abandons it at SIGINT. The REPL must not run inside this: with a listener on the
   * process, Ctrl-C in a busy loop would end it.
   */
  async unlessSignalled<T>(work: () => Promise<T>): Promise<T> {
    let onSignal = (): void => undefined;
    const signalled = new Promise<never>((_, reject) => {
      onSignal = () => {
        this.interrupt();
        reject(cancelled());
      };
    });
    process.once('SIGINT', onSignal);
    try {
      return await Promise.race([work(), signalled]);
    } finally {
      process.off('SIGINT', onSignal);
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
