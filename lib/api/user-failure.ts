import { SparkError } from '../errors/spark-error';
import { describeValue } from './arguments';

/** The error for whatever a user's function threw. It keeps that as its `cause`, and shows its stack. */
export function userFailure(name: string, cause: unknown): SparkError {
  const detail = cause instanceof Error ? (cause.stack ?? cause.message) : describeValue(cause);
  return new SparkError('FAILED_EXECUTE_UDF', `The function \`${name}\` threw ${detail}`, {
    cause,
  });
}
