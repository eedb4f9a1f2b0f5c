import { tooComplex } from '../analyzer/limits';
import { internalError, SparkError } from '../errors/spark-error';

/** Whatever was thrown, as the error that a user may see. */
export function asSparkError(error: unknown): SparkError {
  if (error instanceof SparkError) return error;
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof RangeError && message.includes('call stack')) {
    return tooComplex('The query is nested too deeply', 'Split it, and cache or write the parts');
  }
  if (error instanceof RangeError && /allocat|Invalid (\w+ )+length/i.test(message)) {
    const advice = 'The query needs more memory than it can get. Select fewer rows or columns.';
    return new SparkError('UNABLE_TO_ACQUIRE_MEMORY', advice, { cause: error });
  }
  return internalError(`The query failed with "${message}"`, error);
}

export function sessionStopped(): SparkError {
  const message = 'This SparkSession has been stopped. Get a new one from SparkSession.builder().';
  return new SparkError('INVALID_HANDLE.SESSION_CLOSED', message);
}

/** Lets a builder give what is fixed when a cluster starts, such as `spark.master`. Throws any other error. */
export function ignoreFixedSetting(error: unknown): void {
  if (!(error instanceof SparkError && error.errorClass.startsWith('CANNOT_MODIFY'))) throw error;
}

export function checkSignal(signal: AbortSignal | undefined): void {
  if (!signal?.aborted) return;
  throw new SparkError('OPERATION_CANCELED', 'The action was cancelled.', { cause: signal.reason });
}

/** The result of `work`, unless `signal` fires first. */
export async function unlessAborted<T>(work: T | Promise<T>, signal?: AbortSignal): Promise<T> {
  if (!signal || !(work instanceof Promise)) return work;
  let wake = (): void => undefined;
  const aborted = new Promise<void>((resolve) => (wake = resolve));
  signal.addEventListener('abort', wake);
  try {
    await Promise.race([work, aborted]);
  } finally {
    signal.removeEventListener('abort', wake);
  }
  checkSignal(signal);
  return work;
}

export async function* guarded<T>(
  items: () => AsyncIterable<T>,
  signal: AbortSignal | undefined,
): AsyncIterable<T> {
  try {
    for await (const item of items()) {
      checkSignal(signal);
      yield item;
    }
  } catch (error) {
    throw asSparkError(error);
  }
}
