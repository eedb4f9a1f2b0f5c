import { SparkError } from '../errors/spark-error';

/** The most rows in a batch that a scan gives. */
export const BATCH_ROWS = 1 << 16;

const MAX_DEPTH = 200;

export function checkDepth(depth: number): void {
  if (depth <= MAX_DEPTH) return;
  const message = `Its columns are nested over ${MAX_DEPTH} deep, which is the limit.`;
  throw new SparkError('FAILED_READ_FILE.UNSUPPORTED_NESTING', message);
}
