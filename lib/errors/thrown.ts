import { outOfMemory, tooComplex } from './exhaustion';
import { internalError, SparkError } from './spark-error';

/** Whatever was thrown, as the error that a user may see. */
export function asSparkError(error: unknown): SparkError {
  if (error instanceof SparkError) return error;
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof RangeError && message.includes('call stack')) {
    return tooComplex('The query is nested too deeply', 'Split it, and cache or write the parts');
  }
  if (error instanceof RangeError && /alloc|Memory\.grow|Invalid (\w+ )+length/i.test(message)) {
    return outOfMemory(
      'The query needs more memory than it can get',
      'Select fewer rows or columns, or lower flintframe.memoryLimit so that it spills sooner',
      error,
    );
  }
  return internalError(`The query failed with "${message}"`, error);
}
