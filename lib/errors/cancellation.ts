import { SparkError } from './spark-error';

export function cancellation(cause?: unknown): SparkError {
  const options = cause === undefined ? {} : { cause };
  return new SparkError('OPERATION_CANCELED', 'The action was cancelled.', options);
}

export function checkSignal(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw cancellation(signal.reason);
}
