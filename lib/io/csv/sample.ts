// The first records of a file, as some dialect would read them.
import type { Dialect } from '../../functions/csv/dialect';
import type { Ending } from '../../functions/csv/quoted';
import { RecordParser } from '../../functions/csv/record';

export interface Head {
  /** Whole lines from the start of the file. */
  readonly bytes: Buffer;
  /** Where records may start: after any `sep=` line. */
  readonly start: number;
  readonly isWhole: boolean;
}

export interface Sampled {
  /** Without the blanks around them. */
  readonly cells: readonly string[];
  readonly ending: Ending;
  readonly followsBlank: boolean;
  /** Where it starts, and where the line after it does. */
  readonly start: number;
  readonly next: number;
}

const MOST_RECORDS = 100;
const MOST_BYTES = 1 << 16;

/** Blank lines and comments are left out, and with `skipsBlankRows` rows of nothing but delimiters. */
export function sampleOf(
  { bytes, start, isWhole }: Head,
  dialect: Dialect,
  skipsBlankRows: boolean,
): Sampled[] {
  const parser = new RecordParser(dialect);
  const records: Sampled[] = [];
  for (let at = start, followsBlank = false; at < bytes.length; at = parser.cursor.at) {
    if (records.length >= MOST_RECORDS || (records.length > 1 && at > MOST_BYTES)) break;
    if (!parser.moveTo(bytes, at, bytes.length).read(isWhole)) break;
    const isBlank = parser.count === 0 || (skipsBlankRows && parser.isBlank());
    if (!isBlank) {
      const cells = parser.texts().map((text) => text?.trim() ?? '');
      records.push({
        cells,
        ending: parser.ending,
        followsBlank,
        start: at,
        next: parser.cursor.at,
      });
    }
    followsBlank = isBlank;
  }
  return records;
}

export function commonestWidth(records: readonly Sampled[]): number {
  const counts = new Map<number, number>();
  let commonest = 1;
  for (const { length } of records.map(({ cells }) => cells)) {
    if (length === 1) continue;
    counts.set(length, (counts.get(length) ?? 0) + 1);
    if ((counts.get(length) as number) > (counts.get(commonest) ?? 0)) commonest = length;
  }
  return commonest;
}
