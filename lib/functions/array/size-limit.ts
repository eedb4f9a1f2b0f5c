import { SparkError } from '../../errors/spark-error';

/** The most elements that a function puts in one array. */
export const MAX_ARRAY_SIZE = 2 ** 25;
/** The most that it puts in the arrays of one batch together. */
export const MAX_BATCH_ELEMENTS = 2 ** 28;

/** Refuses an array before it is built. */
export function checkArraySize(size: number | bigint): void {
  if (size <= MAX_ARRAY_SIZE) return;
  throw new SparkError(
    'COLLECTION_SIZE_LIMIT_EXCEEDED.PARAMETER',
    `The array would have ${size} elements, over the limit of ${MAX_ARRAY_SIZE}. Ask for a shorter one.`,
  );
}

export function checkBatchElements(total: number): void {
  if (total <= MAX_BATCH_ELEMENTS) return;
  throw new SparkError(
    'COLLECTION_SIZE_LIMIT_EXCEEDED.FUNCTION',
    `The arrays of one batch of rows would have ${total} elements, over the limit of ${MAX_BATCH_ELEMENTS}. Ask for shorter ones.`,
  );
}
