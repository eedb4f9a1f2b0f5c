// What the values of a column show about its type, and the type that follows from it.
import * as sql from '../../types/sql-type';
import type { SqlType } from '../../types/sql-type';
import type { Spelling } from './spellings';

/** The ways in which a value may be read, one bit each. */
export const READINGS = {
  /** A number as Spark reads it. */
  plain: 1 << 0,
  point: 1 << 1,
  comma: 1 << 2,
  boolean: 1 << 3,
  words: 1 << 4,
  date: 1 << 5,
  timestamp_ntz: 1 << 6,
  timestamp: 1 << 7,
  dayFirst: 1 << 8,
  monthFirst: 1 << 9,
  /** A date with a year of two digits, which is never guessed at. */
  shortYear: 1 << 10,
};

export const ANY_READING = -1;

/** The numeric types, each of which holds those before it. */
export const [INT, BIGINT, DECIMAL, DOUBLE] = [0, 1, 2, 3];

export interface NumberSize {
  rank: number;
  /** The digits that a DECIMAL needs. */
  digits: number;
}

/** Plain data. */
export interface Evidence {
  /** The readings that fit every value. */
  readings: number;
  /** With a decimal point, and with a decimal comma. */
  readonly point: NumberSize;
  readonly comma: NumberSize;
  /** A bit for each of the `BOOLEAN_WORDS` that was seen. */
  words: number;
  hasTime: boolean;
  /** The first value that could be read in two ways with different results. */
  doubt?: string;
}

export function noEvidence(): Evidence {
  const size = (): NumberSize => ({ rank: INT, digits: 0 });
  return { readings: ANY_READING, point: size(), comma: size(), words: 0, hasTime: false };
}

export function widen(size: NumberSize, rank: number, digits: number): void {
  if (rank > size.rank) size.rank = rank;
  if (digits > size.digits) size.digits = digits;
}

export function addEvidence(evidence: Evidence, later: Evidence): void {
  evidence.readings &= later.readings;
  widen(evidence.point, later.point.rank, later.point.digits);
  widen(evidence.comma, later.comma.rank, later.comma.digits);
  evidence.words |= later.words;
  evidence.hasTime ||= later.hasTime;
  evidence.doubt ??= later.doubt;
}

export interface Verdict {
  readonly type: SqlType;
  readonly spelling?: Spelling;
  /** Why the column stays a STRING, if it could be read in two ways. */
  readonly unsettled?: 'number' | 'date' | 'timestamp';
}

function numberType({ rank, digits }: NumberSize): SqlType {
  return [sql.INT, sql.BIGINT, sql.decimalType(digits, 0), sql.DOUBLE][rank];
}

/** A column of nothing but `F` or `NO` is more likely to hold codes. */
function hasBothTruths(words: number): boolean {
  return (words & 0x55555555 & (words >> 1)) !== 0;
}

/** With `doubtsPoints`, 1.234 may be a whole number. Otherwise it is read as Spark does. */
export function verdictOf(evidence: Evidence, doubtsPoints = false): Verdict {
  const { readings, doubt } = evidence;
  const fits = (name: keyof typeof READINGS): boolean => (readings & READINGS[name]) !== 0;
  if (readings === ANY_READING) return { type: sql.STRING };
  if (fits('point') && fits('comma') && doubt && (doubtsPoints || !fits('plain'))) {
    return { type: sql.STRING, unsettled: 'number' };
  }
  if (fits('plain')) return { type: numberType(evidence.point), spelling: 'plain' };
  if (fits('point')) return { type: numberType(evidence.point), spelling: 'point' };
  if (fits('comma')) return { type: numberType(evidence.comma), spelling: 'comma' };
  for (const kind of ['boolean', 'date', 'timestamp_ntz', 'timestamp'] as const) {
    if (fits(kind)) return { type: { kind }, spelling: 'plain' };
  }
  if (fits('words') && hasBothTruths(evidence.words))
    return { type: sql.BOOLEAN, spelling: 'words' };
  const kind = evidence.hasTime ? 'timestamp' : 'date';
  if (fits('shortYear') || (fits('dayFirst') && fits('monthFirst') && doubt)) {
    return { type: sql.STRING, unsettled: kind };
  }
  if (fits('dayFirst')) return { type: { kind }, spelling: 'dayFirst' };
  return fits('monthFirst') ? { type: { kind }, spelling: 'monthFirst' } : { type: sql.STRING };
}
