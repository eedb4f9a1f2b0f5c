import { SparkError } from '../../errors/spark-error';

/** The longest string or binary value that a function builds: half of what V8 can hold. */
export const MAX_RESULT_LENGTH = 2 ** 28;

export function tooLong(length: number): SparkError {
  return new SparkError(
    'STRING_SIZE_LIMIT_EXCEEDED',
    `The result would have a length of ${length}, over the limit of ${MAX_RESULT_LENGTH}. Ask for a shorter one.`,
  );
}

/** Refuses a result before it is built. */
export function checkLength(length: number): void {
  if (length > MAX_RESULT_LENGTH) throw tooLong(length);
}

export function joinWithinLimit(parts: readonly string[], separator = ''): string {
  checkLength(parts.reduce((sum, part) => sum + part.length + separator.length, -separator.length));
  return parts.join(separator);
}
