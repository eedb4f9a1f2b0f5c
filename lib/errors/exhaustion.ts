// The errors for a query that asks too much. `fault` and `advice` are sentences without their stops.
import { SparkError } from './spark-error';

export function outOfMemory(fault: string, advice: string, cause?: unknown): SparkError {
  return new SparkError('UNABLE_TO_ACQUIRE_MEMORY', `${fault}. ${advice}.`, cause ? { cause } : {});
}

export function tooComplex(fault: string, advice: string, cause?: unknown): SparkError {
  return new SparkError('QUERY_TOO_COMPLEX', `${fault}. ${advice}.`, cause ? { cause } : {});
}
