import { describeOrigin, type Origin } from './origin';

export interface SparkErrorOptions {
  /** @internal */
  readonly origin?: Origin;
  readonly cause?: unknown;
}

/**
 * Every error that flintframe raises. `errorClass` is the name that Spark gives the same fault.
 *
 * @example
 * await spark.sql('SELECT 1 / 0').collect().catch((error) => error.errorClass); // 'DIVIDE_BY_ZERO'
 */
export class SparkError extends Error {
  override name = 'SparkError';
  readonly errorClass: string;
  #located = false;

  constructor(errorClass: string, message: string, options: SparkErrorOptions = {}) {
    super(`[${errorClass}] ${message}`, 'cause' in options ? { cause: options.cause } : undefined);
    this.errorClass = errorClass;
    this.locate(options.origin);
  }

  /** Points the message at `origin`, unless it already points somewhere closer. @internal */
  locate(origin: Origin | undefined): this {
    const place = origin && !this.#located ? describeOrigin(origin) : '';
    if (!place) return this;
    const located = `${this.message}\n${place}`;
    this.stack = this.stack?.replace(this.message, () => located);
    this.message = located;
    this.#located = true;
    return this;
  }
}

/** A query that is well formed but has no meaning: an unknown name, a wrong type. */
export class AnalysisException extends SparkError {
  override name = 'AnalysisException';
}

/** SQL text that cannot be read. */
export class ParseException extends AnalysisException {
  override name = 'ParseException';
}

/** The error for something that Spark has and flintframe lacks. */
export function notImplemented(what: string, origin?: Origin): SparkError {
  return new SparkError('NOT_IMPLEMENTED', `flintframe does not support ${what}.`, { origin });
}

/** The error for a state that no input should be able to reach. */
export function internalError(what: string, cause?: unknown): SparkError {
  const message = `${what}. This is a fault in flintframe; please report it.`;
  return new SparkError('INTERNAL_ERROR', message, cause === undefined ? {} : { cause });
}

/** Runs `action`, and points any `SparkError` that it raises at `origin`. */
export function locating<T>(origin: Origin | undefined, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof SparkError ? error.locate(origin) : error;
  }
}
