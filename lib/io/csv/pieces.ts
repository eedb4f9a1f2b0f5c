// A piece's first lines may belong to a record that started in an earlier piece. How many is never
// guessed: it is proved from the bytes nearby, or else worked out from the pieces before.
import { RecordParser } from '../../functions/csv/record';
import { asBuffer } from '../../types/utf8';
import type { Configured, Piece } from '../format';
import type { InputFile } from '../input-file';
import type { Notice } from '../notices';
import type { TextForm } from '../text/form';
import { firstLineEnd } from '../text/line-ends';
import { lineStart, textPieces, wholeFile } from '../text/pieces';
import { ignoreNotices, PieceReader, type PlacedTable } from './tables';
import { Tokenizer, type Grid } from './tokenizer';

/** What comes before a file's first record. */
export interface Preamble {
  readonly lines: number;
  /** At least the bytes that those lines take. */
  readonly bytes: number;
}

/** Plain data. */
export interface CsvPart {
  readonly form: TextForm;
  readonly grid: Grid;
  readonly index: number;
  /** Where each piece of the file starts, and where the last ends. */
  readonly edges: Float64Array;
  /** The lines that each piece skips, as far as any thread has found. */
  readonly skips: Int32Array;
}

const UNKNOWN = -1;
const NEARBY_BYTES = 1 << 14;

export function csvPieces(
  size: number,
  form: TextForm,
  grid: Grid,
  preamble: Preamble,
  context: Configured,
): Piece<CsvPart>[] {
  const all =
    grid.dialect.lines === 'quoted' ? [wholeFile(size, form)] : textPieces(size, form, context);
  const starts = all.map(({ part }) => part.start).filter((at) => at === 0 || at > preamble.bytes);
  const memory = (bytes: number): ArrayBufferLike =>
    starts.length > 1 ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes);
  const edges = new Float64Array(memory(8 * (starts.length + 1)));
  const skips = new Int32Array(memory(4 * (starts.length + 1)));
  edges.set([...starts, size]);
  skips.fill(grid.dialect.lines === 'ends' || !grid.dialect.quote ? 0 : UNKNOWN)[0] =
    preamble.lines;
  const rows = Math.ceil(form.lines / starts.length);
  return starts.map((_, index) => ({ part: { form, grid, index, edges, skips }, rows }));
}

/** The start of a line shortly before a piece, or of its first, at which a record surely starts. */
function sureStart(
  file: InputFile,
  { form, grid, edges }: CsvPart,
  index: number,
): number | undefined {
  const from = lineStart(file, form, Math.max(edges[1], edges[index] - NEARBY_BYTES));
  const own = lineStart(file, form, edges[index]);
  const end = lineStart(file, form, own + NEARBY_BYTES);
  const bytes = asBuffer(file.read(from, end - from));
  const parser = new RecordParser(grid.dialect);
  const isSure = (at: number): boolean =>
    parser.moveTo(bytes, at, bytes.length).isSurelyOutsideQuotes();
  if (!bytes.includes(grid.dialect.quote)) return undefined;
  if (isSure(own - from)) return own;
  for (let at = 0; at < own - from;) {
    if (isSure(at)) return from + at;
    // Lines that come before the same quote have the same answer.
    at = Math.max(at, parser.cursor.at - 1);
    at += firstLineEnd(bytes.subarray(at), form.lineSep) || bytes.length;
  }
  return undefined;
}

async function skipsAfter(
  file: InputFile,
  { form, grid }: CsvPart,
  start: number,
  end: number,
  skipped: number,
): Promise<number> {
  const tokenizer = new Tokenizer(grid, []);
  try {
    const reader = new PieceReader(file, { form, start, end }, tokenizer, skipped, false);
    for (const tables = reader.tables(ignoreNotices); !(await tables.next()).done;);
    return reader.skipped;
  } finally {
    tokenizer.release();
  }
}

async function skipsOf(file: InputFile, part: CsvPart): Promise<number> {
  const { edges, skips } = part;
  let index = part.index;
  for (; Atomics.load(skips, index) === UNKNOWN; index--) {
    const start = sureStart(file, part, index);
    if (start === undefined) continue;
    Atomics.store(skips, index, await skipsAfter(file, part, start, edges[index], 0));
    break;
  }
  for (; index < part.index; index++) {
    if (Atomics.load(skips, index + 1) !== UNKNOWN) continue;
    const skipped = await skipsAfter(
      file,
      part,
      edges[index],
      edges[index + 1],
      Atomics.load(skips, index),
    );
    Atomics.store(skips, index + 1, skipped);
  }
  return Atomics.load(skips, index);
}

/** The records of a piece, with the fields at the `wanted` positions. */
export async function* tablesOf(
  file: InputFile,
  part: CsvPart,
  wanted: readonly number[],
  notify: (notice: Notice) => void,
): AsyncGenerator<PlacedTable> {
  const { form, grid, index, edges, skips } = part;
  const skipped = await skipsOf(file, part);
  const tokenizer = new Tokenizer(grid, wanted);
  try {
    const reader = new PieceReader(
      file,
      { form, start: edges[index], end: edges[index + 1] },
      tokenizer,
      skipped,
    );
    yield* reader.tables(notify);
    Atomics.store(skips, index + 1, reader.skipped);
  } finally {
    tokenizer.release();
  }
}
