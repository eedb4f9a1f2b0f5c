import { SparkError } from '../../errors/spark-error';

export function lengthMismatch(message: string): SparkError {
  return new SparkError('AXIS_LENGTH_MISMATCH', message);
}

/** The names of columns after the first of them take `names`. */
export function renamed(current: readonly string[], names: readonly string[] = []): string[] {
  if (names.length > current.length) {
    throw lengthMismatch(
      `The schema has ${names.length} names, but the data has ${current.length} columns.`,
    );
  }
  return current.map((name, index) => names[index] ?? name);
}
