// A text file is divided by bytes. Each line belongs to the piece that it starts in.
import { asBuffer } from '../../types/utf8';
import type { Configured, Piece } from '../format';
import type { InputFile } from '../input-file';
import { checkRecordSize } from '../limits';
import { invalidOption } from '../options';
import { UTF_8 } from './charsets';
import type { TextForm } from './form';
import { firstLineEnd, overlapsItself } from './line-ends';

/** Plain data. */
export interface TextPart {
  readonly form: TextForm;
  readonly start: number;
  readonly end: number;
}

const PIECE_BYTES = 1 << 23;
const SIZE_SETTING = 'spark.sql.files.maxPartitionBytes';

/** Whether the file's bytes are the text's, so that it can be read from the middle. */
export function isPlain({ compressed, charset, lineSep }: TextForm): boolean {
  return !compressed && charset === UTF_8 && !overlapsItself(lineSep ?? '');
}

function pieceBytes({ settings }: Configured): number {
  const text = settings.conf[SIZE_SETTING];
  if (text === undefined) return PIECE_BYTES;
  const [, digits, unit] = /^\s*0*([1-9]\d*)\s*([kmgt]?)b?\s*$/i.exec(text) ?? [];
  if (!digits) throw invalidOption(SIZE_SETTING, text, "a size such as '4m'");
  return Math.min(
    PIECE_BYTES,
    Number(digits) * 1024 ** ('kmgt'.indexOf(unit.toLowerCase() || '-') + 1),
  );
}

export function wholeFile(size: number, form: TextForm): Piece<TextPart> {
  return { part: { form, start: 0, end: size }, rows: form.lines };
}

export function textPieces(size: number, form: TextForm, context: Configured): Piece<TextPart>[] {
  if (!isPlain(form)) return [wholeFile(size, form)];
  const count = Math.ceil(size / pieceBytes(context));
  const edge = (index: number): number => Math.round((size / count) * index);
  return Array.from({ length: count }, (_, index) => ({
    part: { form, start: edge(index), end: edge(index + 1) },
    rows: Math.ceil(form.lines / count),
  }));
}

/** Where the first line that starts at or after `offset` does, in a plain file. */
export function lineStart(
  file: InputFile,
  { markBytes, lineSep }: TextForm,
  offset: number,
): number {
  if (offset <= markBytes) return markBytes;
  if (offset >= file.size) return file.size;
  const from = Math.max(markBytes, offset - Buffer.byteLength(lineSep ?? '\n'));
  for (let length = 1 << 10; ; length *= 2) {
    const bytes = asBuffer(file.read(from, Math.min(length, file.size - from)));
    const end = firstLineEnd(bytes, lineSep);
    if (end > 0 || from + length >= file.size) return from + (end || bytes.length);
    checkRecordSize(length + 1);
  }
}
