import { SparkError } from '../errors/spark-error';

/** The most rows in a batch that a scan gives. */
export const BATCH_ROWS = 1 << 16;

const MAX_DEPTH = 200;

export function checkDepth(depth: number): void {
  if (depth <= MAX_DEPTH) return;
  const message = `Its columns are nested over ${MAX_DEPTH} deep, which is the limit.`;
  throw new SparkError('FAILED_READ_FILE.UNSUPPORTED_NESTING', message);
}

/** The longest line or record of a text file, as UTF-8. */
export const MAX_RECORD_BYTES = 1 << 27;

export function checkRecordSize(bytes: number, advice = 'Check the option lineSep.'): void {
  if (bytes <= MAX_RECORD_BYTES) return;
  const message = `One of its records takes over ${MAX_RECORD_BYTES >> 20} MiB, which is the limit. ${advice}`;
  throw new SparkError('FAILED_READ_FILE.RECORD_TOO_LARGE', message);
}
