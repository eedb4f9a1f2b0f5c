// Number formats that Arrow and Parquet have and Spark lacks.
import { SparkError } from '../errors/spark-error';
import { floorDivide } from '../types/calendar';
import { isPresent } from './import-buffers';
import { TimeUnit } from './structure';

export function halvesToFloats(halves: Uint16Array): Float32Array {
  return Float32Array.from(halves, (half) => {
    const [exponent, fraction] = [(half >> 10) & 0x1f, half & 0x3ff];
    const sign = half >> 15 ? -1 : 1;
    if (exponent === 0x1f) return fraction ? NaN : sign * Infinity;
    return sign * (exponent ? (0x400 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24);
  });
}

/** Instants or durations in microseconds. Nanoseconds are rounded down. */
export function toMicros(
  values: BigInt64Array,
  unit: number | undefined,
  validity: Uint8Array | null,
): BigInt64Array {
  if (unit === TimeUnit.Microsecond) return values;
  if (unit === TimeUnit.Nanosecond) return values.map((nanos) => floorDivide(nanos, 1000n));
  const factor = unit === TimeUnit.Second ? 1_000_000n : 1000n;
  const limit = 2n ** 63n / factor;
  return values.map((value, row) => {
    if ((value <= limit && value >= -limit) || !isPresent(validity, row)) return value * factor;
    const units = unit === TimeUnit.Second ? 'seconds' : 'milliseconds';
    throw new SparkError('DATETIME_OVERFLOW', `${value} ${units} is too far from zero to hold.`);
  });
}

/**
 * Little-endian integers of `from` 32-bit words each, as integers of `to` words. One that does not
 * fit is an error.
 */
export function resizeIntegers(
  words: Int32Array,
  { from, to, signed = true }: { from: number; to: number; signed?: boolean },
  validity: Uint8Array | null,
): Int32Array {
  if (from === to) return words;
  const [length, kept] = [words.length / from, Math.min(from, to)];
  const resized = new Int32Array(length * to);
  for (let row = 0; row < length; row++) {
    for (let word = 0; word < kept; word++) resized[row * to + word] = words[row * from + word];
    const sign = signed ? words[row * from + kept - 1] >> 31 : 0;
    for (let word = kept; word < to; word++) resized[row * to + word] = sign;
    for (let word = kept; word < from; word++) {
      if (words[row * from + word] !== sign && isPresent(validity, row)) throw decimalOverflow();
    }
  }
  return resized;
}

export function decimalOverflow(): SparkError {
  const message = 'A decimal has more digits than its type declares.';
  return new SparkError('NUMERIC_VALUE_OUT_OF_RANGE', message);
}
