import { SparkError } from '../../errors/spark-error';
import type { Column } from '../column';
import { invoke, type ColumnOrName } from './invoke';

/**
 * Spark's 32-bit MurmurHash3 of the values. Nulls are skipped.
 *
 * @example
 * df.select(F.hash('user', 'day'));
 */
export function hash(...cols: ColumnOrName[]): Column {
  return invoke('hash', ...cols);
}

/**
 * Spark's 64-bit xxHash of the values. Nulls are skipped.
 *
 * @example
 * df.select(F.xxhash64('user', 'day'));
 */
export function xxhash64(...cols: ColumnOrName[]): Column {
  return invoke('xxhash64', ...cols);
}

/**
 * The CRC-32 checksum of a string or of bytes.
 *
 * @example
 * df.select(F.crc32('body'));
 */
export function crc32(col: ColumnOrName): Column {
  return invoke('crc32', col);
}

/**
 * The MD5 digest in hex.
 *
 * @example
 * df.select(F.md5('body'));
 */
export function md5(col: ColumnOrName): Column {
  return invoke('md5', col);
}

/**
 * The SHA-1 digest in hex.
 *
 * @example
 * df.select(F.sha1('body'));
 */
export function sha1(col: ColumnOrName): Column {
  return invoke('sha1', col);
}

/**
 * Another name for `sha1`.
 *
 * @example
 * df.select(F.sha('body'));
 */
export function sha(col: ColumnOrName): Column {
  return invoke('sha', col);
}

/**
 * The SHA-2 digest in hex. A `numBits` of 0 means 256.
 *
 * @example
 * df.select(F.sha2('email', 256));
 */
export function sha2(col: ColumnOrName, numBits: 0 | 224 | 256 | 384 | 512): Column {
  if (![0, 224, 256, 384, 512].includes(numBits)) {
    const message = `\`numBits\` must be 0, 224, 256, 384 or 512, but is ${String(numBits)}.`;
    throw new SparkError('VALUE_NOT_ALLOWED', message);
  }
  return invoke('sha2', col, numBits);
}
