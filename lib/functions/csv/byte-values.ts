// The commonest forms of each type, read from bytes straight into a vector. `textParser` has the rest.
import { INTEGRAL_BITS, MAX_NARROW_PRECISION, type SqlType } from '../../types/sql-type';
import { setBit } from '../../vector/bitmap';
import type { NumericArray } from '../../vector/vector';
import { Numeral, storeWhole } from '../records/numeral';
import { textOption, type OptionSource } from '../records/options';
import { zoneOption } from '../records/temporal';
import { isoDate, isoTimestampReader } from '../records/iso-bytes';

/** A vector's values, and the same memory as 32-bit words. */
export interface Target {
  readonly values: NumericArray;
  readonly words: Int32Array;
}

/** Tells whether it stored a value. */
export type ByteStore = (
  bytes: Uint8Array,
  start: number,
  end: number,
  target: Target,
  row: number,
) => boolean;

const [MINUS, ZERO, LOWER_CASE] = [0x2d, 0x30, 0x20];

/** The value of `-?digits` of up to 15 digits, or NaN. */
export function smallWhole(bytes: Uint8Array, start: number, end: number): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  if (first >= end || end - first > 15) return NaN;
  let value = 0;
  for (let at = first; at < end; at++) {
    if ((bytes[at] - ZERO) >>> 0 > 9) return NaN;
    value = 10 * value + bytes[at] - ZERO;
  }
  return first > start ? -value : value;
}

/** 1 for `true` and 0 for `false`, in any case, or NaN. */
export function truthOf(bytes: Uint8Array, start: number, end: number): number {
  const word = end - start === 4 ? 'true' : 'false';
  if (end - start !== word.length) return NaN;
  for (let at = start; at < end; at++) {
    if ((bytes[at] | LOWER_CASE) !== word.charCodeAt(at - start)) return NaN;
  }
  return Number(word === 'true');
}

function storeWord({ words }: Target, row: number, value: number, limit: number): boolean {
  if (!(Math.abs(value) < limit)) return false;
  storeWhole(words, row, value);
  return true;
}

const storeBoolean: ByteStore = (bytes, start, end, { values }, row) => {
  const truth = truthOf(bytes, start, end);
  if (truth === 1) setBit(values as Uint8Array, row);
  return truth >= 0;
};

const storeDate: ByteStore = (bytes, start, end, { words }, row) => {
  const days = isoDate(bytes, start, end);
  words[row] = days;
  return !Number.isNaN(days);
};

/** With `hasPoint` false, a point is not known to be the decimal sign. */
export function byteStore(
  type: SqlType,
  source: OptionSource,
  hasPoint: boolean,
): ByteStore | undefined {
  const numeral = new Numeral();
  const isUnset = (...names: string[]): boolean =>
    names.every((name) => textOption(source, name) === undefined);
  switch (type.kind) {
    case 'boolean':
      return storeBoolean;
    case 'tinyint':
    case 'smallint':
    case 'int': {
      const limit = 2 ** (INTEGRAL_BITS[type.kind] - 1);
      return (bytes, start, end, { values }, row) =>
        Math.abs((values[row] = smallWhole(bytes, start, end))) < limit;
    }
    case 'bigint':
      return (bytes, start, end, target, row) =>
        storeWord(target, row, smallWhole(bytes, start, end), Infinity) ||
        (smallWhole(bytes, end - 1, end) >= 0 &&
          numeral.read(bytes, start, end) &&
          numeral.storeLong(target.words, row));
    case 'double':
      if (!hasPoint || !isUnset('nanValue', 'positiveInf', 'negativeInf')) return undefined;
      return (bytes, start, end, { values }, row) =>
        numeral.read(bytes, start, end) && !Number.isNaN((values[row] = numeral.toDouble()));
    case 'decimal': {
      if (!hasPoint || type.precision > MAX_NARROW_PRECISION) return undefined;
      const limit = 10 ** type.precision;
      return (bytes, start, end, target, row) =>
        numeral.read(bytes, start, end) &&
        storeWord(target, row, numeral.toScaled(type.scale), limit);
    }
    case 'date':
      return isUnset('dateFormat') ? storeDate : undefined;
    case 'timestamp':
    case 'timestamp_ntz': {
      const zoned = type.kind === 'timestamp';
      if (!isUnset(zoned ? 'timestampFormat' : 'timestampNTZFormat')) return undefined;
      const read = isoTimestampReader(zoned ? zoneOption(source) : null);
      return (bytes, start, end, target, row) =>
        storeWord(target, row, read(bytes, start, end), Infinity);
    }
    default:
      return undefined;
  }
}
