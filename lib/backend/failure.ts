import { checkSignal } from '../errors/cancellation';
import { SparkError } from '../errors/spark-error';
import { asSparkError } from '../errors/thrown';

export function sessionStopped(): SparkError {
  const message = 'This SparkSession has been stopped. Get a new one from SparkSession.builder().';
  return new SparkError('INVALID_HANDLE.SESSION_CLOSED', message);
}

/** Lets a builder give what is fixed when a cluster starts, such as `spark.master`. Throws any other error. */
export function ignoreFixedSetting(error: unknown): void {
  if (!(error instanceof SparkError && error.errorClass.startsWith('CANNOT_MODIFY'))) throw error;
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
