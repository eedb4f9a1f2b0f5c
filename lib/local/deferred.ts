/** Thrown out of synchronous code that needs a value which is still on its way. */
export class Pending extends Error {
  constructor(readonly settled: Promise<unknown>) {
    super('A value is still on its way');
  }
}

/** The outcome of work that may take time, in a form that synchronous code can ask for. */
export class Deferred<T> {
  #outcome?: { readonly value: T } | { readonly error: unknown };
  readonly #settled?: Promise<unknown>;

  /** Starts `work`. A failure is kept for `get`, and is never an unhandled rejection. */
  constructor(work: () => T | Promise<T>) {
    try {
      const result = work();
      if (!(result instanceof Promise)) this.#outcome = { value: result };
      else {
        this.#settled = result.then(
          (value: T) => (this.#outcome = { value }),
          (error: unknown) => (this.#outcome = { error }),
        );
      }
    } catch (error) {
      this.#outcome = { error };
    }
  }

  get failed(): boolean {
    return this.#outcome !== undefined && 'error' in this.#outcome;
  }

  get ready(): boolean {
    return this.#outcome !== undefined && 'value' in this.#outcome;
  }

  /** The value. Throws the failure, or `Pending` while there is neither. */
  get(): T {
    if (!this.#outcome) throw new Pending(this.#settled as Promise<unknown>);
    if ('error' in this.#outcome) throw this.#outcome.error;
    return this.#outcome.value;
  }
}

/** Runs `attempt` again each time that it has had to wait. It is synchronous if it need not wait. */
export function persevere<T>(attempt: () => T): T | Promise<T> {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof Pending) return error.settled.then(() => persevere(attempt));
    throw error;
  }
}
