// How one file is laid out, from the options and its first lines.
import { basename } from 'node:path';
import { dialectOf, type Dialect, type LineRule } from '../../functions/csv/dialect';
import { csvOptions, type CsvOptions } from '../../functions/csv/options';
import { RecordParser } from '../../functions/csv/record';
import type { Configured } from '../format';
import type { InputFile } from '../input-file';
import { checkRecordSize, MAX_RECORD_BYTES } from '../limits';
import { lineChunks } from '../text/chunks';
import { detects, formOf, type TextForm } from '../text/form';
import { eachLine, firstLineEnd } from '../text/line-ends';
import { wholeFile } from '../text/pieces';
import type { Preamble } from './pieces';
import { sampleOf, type Head } from './sample';
import { hasSpacedQuotes, sniffDelimiter, sniffEscapes, type Hints } from './sniff';
import { ignoreNotices, UNCLOSED_ADVICE } from './tables';
import { findHeader, FIRST_RECORD } from './titles';

/** Plain data. */
export interface Layout {
  readonly form: TextForm;
  readonly dialect: Dialect;
  readonly preamble: Preamble;
  /** The header's fields, or else those of the first record. A file with no record has none. */
  readonly first: readonly (string | undefined)[];
  /** The first of the lines above the header, if it is not certain that they are a title. */
  readonly doubtfulTitle?: string;
  /** Whether Spark or flintframe wrote it, so that it has no title and no empty rows. */
  readonly isPartFile: boolean;
}

const HEAD_BYTES = 1 << 18;

function lineRule({ multiLine, strayQuotes }: CsvOptions, detect: boolean): LineRule {
  if (!(multiLine ?? detect)) return 'ends';
  return detect && strayQuotes === undefined ? 'checked' : multiLine ? 'quoted' : 'ends';
}

/** Excel's way to name the delimiter. */
function sepLine(bytes: Buffer, { lineSep }: TextForm): { delimiter?: string; end: number } {
  const end = firstLineEnd(bytes.subarray(0, 1 << 12), lineSep);
  const line = bytes.toString('utf8', 0, end - (lineSep?.length ?? 0));
  const [, , delimiter] = /^("?)sep=([^\r\n])\1\2*[\r\n]*$/i.exec(line) ?? [];
  return { delimiter, end: delimiter ? end : 0 };
}

function sniffDialect(
  head: Head,
  given: Dialect,
  named: string | undefined,
  options: CsvOptions,
  hints: Hints,
): Dialect {
  const open = options.escape === undefined && given.quote !== '';
  const either = { ...given, escapes: open ? [given.quote, '\\'] : given.escapes };
  const delimiter = named ?? sniffDelimiter(head, either, hints);
  const trimsStart =
    options.ignoreLeadingWhiteSpace ?? hasSpacedQuotes(head, { ...either, delimiter });
  const dialect = { ...either, delimiter, trimsStart };
  return open ? { ...dialect, escapes: sniffEscapes(head, dialect, hints) } : dialect;
}

/** Gives nothing if the first record does not end in `bytes`. */
function layoutFrom(
  bytes: Buffer,
  isWhole: boolean,
  form: TextForm,
  context: Configured,
  hints: Hints,
): Layout | undefined {
  const [options, detect] = [csvOptions(context), detects(context)];
  const sep = detect ? sepLine(bytes, form) : { end: 0 };
  const head = { bytes, start: sep.end, isWhole };
  const given = dialectOf(options, lineRule(options, detect), form.lineSep);
  const dialect = detect
    ? sniffDialect(head, given, options.delimiter ?? sep.delimiter, options, hints)
    : given;
  const tidies = detect && options.header === true;
  const mayHaveTitle = tidies && !hints.isPartFile;
  const records = sampleOf(head, dialect, mayHaveTitle);
  if (records.length === 0 && !isWhole) return undefined;
  const { index, isDoubtful } = mayHaveTitle ? findHeader(records) : FIRST_RECORD;
  const { start, next } = records.at(index) ?? { start: bytes.length, next: bytes.length };
  const trims = tidies && { trimsStart: options.ignoreLeadingWhiteSpace ?? true };
  const parser = new RecordParser({ ...dialect, ...trims });
  parser.moveTo(bytes, start, next).read();
  const end = options.header ? next : sep.end;
  let lines = 0;
  eachLine(bytes.subarray(0, end), form.lineSep, () => lines++);
  return {
    form,
    dialect,
    preamble: { lines, bytes: form.markBytes + end },
    first: options.header ? parser.texts() : parser.texts().fill(undefined),
    doubtfulTitle: isDoubtful ? records[0].cells[0] : undefined,
    isPartFile: hints.isPartFile,
  };
}

/** `width` is the number of columns, if that is known. */
export async function layoutOf(
  file: InputFile,
  context: Configured,
  width?: number,
): Promise<Layout> {
  const form = await formOf(file, context);
  const isPartFile = /^part-\d{5}-/.test(basename(file.path));
  const hints = { header: csvOptions(context).header === true, width, isPartFile };
  const attempt = (bytes: Buffer, isWhole: boolean): Layout | undefined =>
    layoutFrom(bytes, isWhole, form, context, hints);
  const chunks: Buffer[] = [];
  let [size, wanted] = [0, HEAD_BYTES];
  for await (const { bytes } of lineChunks(file, wholeFile(file.size, form).part, ignoreNotices)) {
    chunks.push(Buffer.from(bytes));
    if ((size += bytes.length) < wanted) continue;
    const layout = attempt(Buffer.concat(chunks), false);
    if (layout) return layout;
    checkRecordSize(size, UNCLOSED_ADVICE);
    wanted = Math.min(4 * size, MAX_RECORD_BYTES + 1);
  }
  return attempt(Buffer.concat(chunks), true) as Layout;
}
