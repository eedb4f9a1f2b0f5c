import { fitsInt, fitsLong } from '../../types/calendar';
import { widerType } from '../../types/coercion';
import { parseDate, parseTimestamp } from '../../types/datetime-text';
import { digitCount, parseDecimal } from '../../types/decimal';
import { parseDouble } from '../../types/number-text';
import * as sql from '../../types/sql-type';
import type { SqlType } from '../../types/sql-type';
import { unescape } from './partition-names';

function inferNumber(text: string): SqlType | undefined {
  if (/^[+-]?\d+$/.test(text) && fitsLong(BigInt(text))) {
    return fitsInt(Number(text)) ? sql.INT : sql.BIGINT;
  }
  const decimal = parseDecimal(text);
  const digits = decimal && decimal.scale <= 0 && digitCount(decimal.unscaled) - decimal.scale;
  if (digits && digits <= sql.MAX_PRECISION) return sql.decimalType(digits, 0);
  return parseDouble(text) === undefined ? undefined : sql.DOUBLE;
}

function inferType(text: string | null, timestamp: SqlType): SqlType {
  if (text === null) return sql.VOID;
  if (/^\d{4}-\d\d-\d\d$/.test(text) && parseDate(text) !== undefined) return sql.DATE;
  const time = unescape(text);
  const timeLike = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(\.\d)?$/.test(time);
  if (timeLike && parseTimestamp(time, null) !== undefined) return timestamp;
  return inferNumber(text) ?? sql.STRING;
}

/** Types meet as a string wherever a common type would lose digits. */
function widen(left: SqlType, right: SqlType): SqlType {
  const kinds = [left.kind, right.kind];
  const lossy = kinds.includes('double') && (kinds.includes('bigint') || kinds.includes('decimal'));
  return (lossy ? undefined : widerType(left, right, { ansi: false })) ?? sql.STRING;
}

/** The type that Spark gives a partition column with these values, still escaped. */
export function inferPartitionType(texts: Iterable<string | null>, timestamp: SqlType): SqlType {
  return [...texts].map((text) => inferType(text, timestamp)).reduce(widen, sql.VOID);
}
