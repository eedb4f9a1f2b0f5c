import { setTimeout as sleep } from 'node:timers/promises';
import { CallFailure } from './failure';

const FIRST_DELAY = 50;
const LONGEST_DELAY = 5000;
const LONGEST_REQUESTED_DELAY = 600_000;
const GROWTH = 4;

/** Paces the attempts at one call, for as long as its failures are transient. */
export class Retries {
  #delay = FIRST_DELAY;
  #deadline: number | undefined;

  /** `patience` is the milliseconds of unbroken failure after which it gives up. */
  constructor(
    private readonly patience: number,
    private readonly signal?: AbortSignal,
  ) {}

  /** Waits until the next attempt is due, or throws `error` if there is to be none. */
  async after(error: unknown): Promise<void> {
    this.#deadline ??= performance.now() + this.patience;
    if (!(error instanceof CallFailure && error.transient) || performance.now() >= this.#deadline)
      throw error;
    const requested = Math.min(error.retryDelay ?? 0, LONGEST_REQUESTED_DELAY);
    // The random part keeps the clients of a server that has come back from arriving together.
    await sleep(Math.max(requested, this.#delay * (0.75 + Math.random() / 4)), undefined, {
      signal: this.signal,
    });
    this.#delay = Math.min(this.#delay * GROWTH, LONGEST_DELAY);
  }

  succeeded(): void {
    [this.#delay, this.#deadline] = [FIRST_DELAY, undefined];
  }
}
