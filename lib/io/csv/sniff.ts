// Finds from a file's first lines what the options leave open.
import { SparkError } from '../../errors/spark-error';
import type { Dialect } from '../../functions/csv/dialect';
import { RecordParser } from '../../functions/csv/record';
import { respell } from '../../functions/csv/spellings';
import { commonestWidth, sampleOf, type Head, type Sampled } from './sample';
import { findHeader, FIRST_RECORD } from './titles';

/** Where they do equally well, the earlier is taken. */
export const DELIMITERS = ['\t', ',', ';', '|'];
const USUAL_SHARE = 0.8;
const ESCAPE_SAMPLE_BYTES = 1 << 16;

export interface Hints {
  readonly header: boolean;
  /** The number of columns, if a schema or an earlier file has given it. */
  readonly width: number | undefined;
  readonly isPartFile: boolean;
}

interface Trial {
  readonly delimiter: string;
  /** From the header on. */
  readonly records: readonly Sampled[];
  /** The records that have the usual width and proper quotes. It is 0 if that width is 1. */
  readonly score: number;
  readonly width: number;
}

function tryDelimiter(head: Head, dialect: Dialect, { header, isPartFile }: Hints): Trial {
  const { delimiter } = dialect;
  const all = sampleOf(head, dialect, header);
  const { index, isDoubtful } = header && !isPartFile ? findHeader(all) : FIRST_RECORD;
  const records = all.slice(index);
  const width = header ? (records.at(0)?.cells.length ?? 1) : commonestWidth(records);
  const count = (test: (record: Sampled) => boolean): number => records.filter(test).length;
  // One word above lines such as `red|blue` is more likely to name a column of lists.
  const isList = isDoubtful && delimiter !== ',' && !/\s/.test(all[0].cells[0]) && index === 1;
  const isRare = !header && count(({ cells }) => cells.length > 1) < USUAL_SHARE * records.length;
  const fits = ({ cells, ending }: Sampled): boolean =>
    cells.length === width && ending === 'closed';
  const score = width === 1 || (delimiter !== ',' && (isList || isRare)) ? 0 : count(fits);
  return { delimiter, records, score, width };
}

/** Whether every comma in these cells could be part of a number or of a phrase. */
function holdsCommas({ records }: Trial): boolean {
  const isInnocent = (cell: string): boolean =>
    !/,(?! )/.test(cell) ||
    (/\d/.test(cell) && (respell(cell, 'comma') ?? respell(cell, 'point')) !== undefined);
  return records.every(({ cells }) => cells.every(isInnocent));
}

export function sniffDelimiter(head: Head, dialect: Dialect, hints: Hints): string {
  const { header, width } = hints;
  const trials = DELIMITERS.flatMap((delimiter) => {
    if (delimiter !== ',' && !head.bytes.includes(delimiter)) return [];
    try {
      return [tryDelimiter(head, { ...dialect, delimiter }, hints)];
    } catch (error) {
      if (error instanceof SparkError) return [];
      throw error;
    }
  });
  const comma = trials.find(({ delimiter }) => delimiter === ',');
  const fitting = trials.filter(
    (trial) => trial.width === width && (trial.score > 0 || trial === comma),
  );
  const contenders = fitting.length > 0 ? fitting : trials;
  const best = Math.max(0, ...contenders.map(({ score }) => score));
  if (best === 0) {
    // One column of numbers with decimal commas has no delimiter at all.
    const rows = comma?.records.slice(1).map(({ cells }) => cells.join(',')) ?? [];
    const isNumbers =
      header && comma?.width === 1 && rows.every((row) => /^-?[\d.]+(,\d+)?$/.test(row));
    return isNumbers && rows.some((row) => row.includes(',')) ? ';' : ',';
  }
  if (hints.isPartFile && comma?.score === best) return ',';
  const [first, second] = contenders.filter(({ score }) => score === best);
  return first === comma && second && holdsCommas(second) ? second.delimiter : first.delimiter;
}

/** Whether it is written as `a, "b, c"`, where the quotes count only if the spaces do not. */
export function hasSpacedQuotes(head: Head, dialect: Dialect): boolean {
  const { delimiter, quote } = dialect;
  if (!quote || !head.bytes.includes(`${delimiter} ${quote}`)) return false;
  const records = sampleOf(head, { ...dialect, trimsStart: true }, false);
  const isSpaced = ({ cells, start, next }: Sampled): boolean =>
    head.bytes.toString('utf8', start, next).split(`${delimiter} `).length >=
    cells.findLastIndex(Boolean) + 1;
  const plain = sampleOf(head, dialect, false);
  const differs = plain.some(
    ({ cells }, at) =>
      cells.join() !== records.at(at)?.cells.join() ||
      cells.length !== records.at(at)?.cells.length,
  );
  return differs && records.every(isSpaced);
}

/** Spark ends lines with LF, and puts quotes only around a value that needs them. */
function isUnlikeSparks({ bytes }: Head, { delimiter, quote }: Dialect): boolean {
  const text = bytes.toString('utf8', 0, ESCAPE_SAMPLE_BYTES);
  const isNeedless = (field: string): boolean =>
    field.startsWith(quote) &&
    !DELIMITERS.some((each) => field.includes(each)) &&
    field.indexOf(quote, 1) === field.length - 1 &&
    /^.[^#].*[^\\].$/.test(field);
  const firstLine = text.slice(0, text.indexOf('\n') + 1);
  return (
    firstLine.endsWith('\r\n') ||
    text.split('\n', 100).some((line) => line.split(delimiter).some(isNeedless))
  );
}

/**
 * Most programs double a quote inside quotes, and Spark puts a backslash before it. Either is read,
 * but two backslashes in quotes may be one or two. The escape that suits more records comes first.
 */
export function sniffEscapes(head: Head, dialect: Dialect, { isPartFile }: Hints): string[] {
  const [doubling, backslash] = [
    [dialect.quote, '\\'],
    ['\\', dialect.quote],
  ];
  const { bytes, start } = head;
  const parser = new RecordParser({
    ...dialect,
    escapes: doubling,
    strayQuotes: 'STOP_AT_DELIMITER',
  });
  const end = bytes.includes(dialect.quote) ? Math.min(bytes.length, ESCAPE_SAMPLE_BYTES) : 0;
  let votes = 0;
  for (let at = start; at < end; at = parser.cursor.at) {
    const [byDoubling, byBackslash] = [0, 1].map((escape) =>
      parser.moveTo(bytes, at, bytes.length).closesProperly(escape),
    );
    votes += Number(byBackslash) - Number(byDoubling);
    if (!parser.moveTo(bytes, at, bytes.length).read(head.isWhole)) break;
  }
  if (votes !== 0) return votes > 0 ? backslash : doubling;
  return isPartFile || !isUnlikeSparks(head, dialect) ? backslash : doubling;
}
