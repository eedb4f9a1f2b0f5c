// How the records of a JSON file are laid out.
import { Byte } from '../../functions/json/byte';
import { Scanner } from '../../functions/json/scanner';
import { asMalformed, syntaxOf } from '../../functions/json/syntax';
import { booleanOption, textOption } from '../../functions/records/options';
import type { Configured } from '../format';
import type { InputFile } from '../input-file';
import { textChunks } from '../text/chunks';
import { detects, formOf, type TextForm } from '../text/form';
import { countLineEnds, firstLineEnd } from '../text/line-ends';

/**
 * `lines` has a value on each line. `stream` has values of any number of lines, and each element of
 * an array is read by itself. `whole` is Spark's `multiLine`: the file is read as one line would be.
 */
export type Layout = 'lines' | 'stream' | 'whole';

export interface JsonForm {
  readonly form: TextForm;
  readonly layout: Layout;
}

/** A first line that is longer, and holds many records, is likely to be all of the file. */
const LONG_LINE_BYTES = 1 << 16;
/** A line that is cut short can take in the next as a value, but no more. */
const LINES_AFTER_CUT = 2;
/** The lines, such as a title or a comment, that are looked past for the first record. */
const MOST_HEADING_LINES = 10;

function endOfLine({ bytes, at }: Scanner): number {
  return at + (firstLineEnd(bytes.subarray(at), undefined) || bytes.length - at);
}

/** Moves to the first line that opens an object or an array, and gives that bracket. */
function findOpener(scanner: Scanner): Byte | undefined {
  for (let line = 0; line <= MOST_HEADING_LINES; line++, scanner.at = endOfLine(scanner)) {
    const byte = scanner.peek();
    if (byte === Byte.OpenBrace || byte === Byte.OpenBracket) return byte;
  }
  return undefined;
}

function layoutOfStart(bytes: Buffer, context: Configured): Layout {
  const scanner = new Scanner(syntaxOf(context)).reset(bytes, 0, bytes.length);
  const opener = findOpener(scanner);
  if (opener === undefined) return 'lines';
  const [start, lineEnd] = [scanner.at, endOfLine(scanner)];
  const isLong = lineEnd - start > LONG_LINE_BYTES;
  if (isLong && opener === Byte.OpenBracket) return 'stream';
  try {
    scanner.skip(scanner.value());
    if (scanner.at > lineEnd) return 'stream';
    return isLong && scanner.peek() !== Byte.End && scanner.at < lineEnd ? 'stream' : 'lines';
  } catch (error) {
    asMalformed(error);
    const passed = countLineEnds(bytes.subarray(start, scanner.at), undefined);
    const standsAlone = bytes.toString('latin1', start + 1, lineEnd).trim() === '';
    const allowed = opener === Byte.OpenBracket || standsAlone ? 0 : LINES_AFTER_CUT;
    const startsOver =
      opener === Byte.OpenBrace && passed === 1 && bytes[lineEnd] === Byte.OpenBrace;
    return passed > allowed && !startsOver ? 'stream' : 'lines';
  }
}

async function layoutOf(file: InputFile, form: TextForm, context: Configured): Promise<Layout> {
  if (booleanOption(context, 'multiLine')) return detects(context) ? 'stream' : 'whole';
  const isSettled = textOption(context, 'multiLine') !== undefined || form.lineSep !== undefined;
  if (isSettled || !detects(context)) return 'lines';
  for await (const { bytes } of textChunks(file, form, () => undefined)) {
    return layoutOfStart(bytes, context);
  }
  return 'lines';
}

export async function jsonFormOf(file: InputFile, context: Configured): Promise<JsonForm> {
  const form = await formOf(file, context);
  return { form, layout: await layoutOf(file, form, context) };
}
