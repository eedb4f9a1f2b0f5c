import { notImplemented } from '../../errors/spark-error';
import { gather32 } from '../../vector/gather';
import { Slab } from '../../vector/slab';
import type { Batch } from '../../vector/vector';
import { loadCodec } from '../codecs/codecs';
import { damaged } from '../file-errors';
import type { Reading, Request } from '../format';
import type { InputFile } from '../input-file';
import { BATCH_ROWS } from '../limits';
import { conformer } from '../scan/conform';
import type { RowTest, Sieve } from '../scan/sieve';
import { Arena } from '../scratch';
import {
  FlatReader,
  nestedReader,
  nullReader,
  type ColumnReader,
  type Stretch,
} from './column-readers';
import type { Chunk } from './decode/chunk';
import { PageReader } from './decode/pages';
import { CODECS } from './metadata';
import type { ParquetPart } from './split';

/** A batch ends where a page does, so that no parts are joined, unless that would leave it this small. */
const FEWEST_ROWS = 1 << 13;
/** A stretch of one column stays in the second-level cache. */
const STRETCH_ROWS = 1 << 15;
/** Wide rows make shorter batches. */
const BATCH_BYTES = 1 << 25;
/** Chunks of this size in all share an arena, which is then sure to hold a page of each. */
const SHARING_BYTES = 1 << 29;

async function openColumns(
  file: InputFile,
  part: ParquetPart,
  { dataFields, columns: requested, settings }: Request,
  arenas: Arena[],
): Promise<ColumnReader[]> {
  let room = 0;
  const open = async (chunk: Chunk, nested: boolean): Promise<PageReader> => {
    const name = CODECS[chunk.codec];
    if (!name) throw notImplemented(`Parquet's codec ${chunk.codec === 3 ? 'LZO' : chunk.codec}`);
    const bytes = Math.max(0, chunk.unpackedSize) + 8 * chunk.valueCount;
    if (bytes >= room) [room] = [SHARING_BYTES, arenas.push(Arena.lease())];
    room -= bytes;
    return new PageReader(file, arenas[arenas.length - 1], chunk, await loadCodec(name), nested);
  };
  const columns: ColumnReader[] = [];
  for (const [at, stored] of part.columns.entries()) {
    const wanted = dataFields[requested[at]];
    if (!stored) {
      columns.push(nullReader(wanted.type, part.rows));
      continue;
    }
    const { column, chunks } = stored;
    const [conform, pages] = [conformer(column.type, wanted, settings), [] as PageReader[]];
    for (const chunk of chunks) pages.push(await open(chunk, !column.leaf));
    columns.push(
      column.leaf ? new FlatReader(pages[0], conform) : nestedReader(column, pages, conform),
    );
  }
  return columns;
}

function inPages(columns: readonly ColumnReader[]): number {
  return columns.reduce((rows, column) => Math.min(rows, column.available()), STRETCH_ROWS);
}

function passing(test: RowTest, columns: readonly FlatReader[], stretch: Stretch): Int32Array {
  const sifted = columns.length === 1 && columns[0].sift(test, stretch);
  if (sifted) return sifted;
  const { chosen, length } = stretch;
  const values = columns.map((column) => column.peek(stretch));
  const rows = test.passing({ length: chosen?.length ?? length, columns: values });
  if (chosen) gather32(chosen, rows, rows);
  return rows;
}

/** The next stretch, of at most `most` rows, with those chosen that pass the sieve. */
function nextStretch(columns: readonly ColumnReader[], most: number, sieve?: Sieve): Stretch {
  const trials = (sieve?.due() ?? []).flatMap((test) => {
    const tested = test.columns.map((at) => columns[at]);
    return tested.every((column) => column instanceof FlatReader) ? [{ test, tested }] : [];
  });
  const length =
    trials.length > 0
      ? Math.min(inPages(trials.flatMap(({ tested }) => tested)), most)
      : Math.min(Math.max(inPages(columns), FEWEST_ROWS), most);
  if (length === 0) throw damaged('a column does not match its row count');
  let chosen: Int32Array | undefined;
  for (const { test, tested } of trials) {
    const rows = passing(test, tested, { length, chosen });
    sieve?.record(test, chosen?.length ?? length, rows.length);
    if (rows.length < length) chosen = rows;
    if (rows.length === 0) break;
  }
  return { length, chosen };
}

export async function* readRowGroup(
  file: InputFile,
  part: ParquetPart,
  request: Request,
  { sieve, slab }: Reading,
): AsyncGenerator<Batch> {
  const chunks = part.columns.flatMap((stored) => stored?.chunks ?? []);
  const bytes = chunks.reduce((total, { unpackedSize }) => total + unpackedSize, 0);
  const fitting = Math.ceil((part.rows * BATCH_BYTES) / Math.max(1, bytes));
  const arenas: Arena[] = [];
  try {
    const columns = await openColumns(file, part, request, arenas);
    let left = part.rows;
    const nextBatch = (): Batch => {
      // However few rows pass, a batch ends in time for the query to be stopped.
      const last = Math.max(0, left - Math.min(2 * BATCH_ROWS, fitting));
      let length = 0;
      while (length < FEWEST_ROWS && left > last) {
        const stretch = nextStretch(columns, left - last, sieve);
        for (const column of columns) column.read(stretch);
        left -= stretch.length;
        length += stretch.chosen?.length ?? stretch.length;
      }
      return { length, columns: length > 0 ? columns.map((column) => column.take()) : [] };
    };
    while (left > 0) yield Slab.using(slab, nextBatch);
    if (columns.some((column) => column.available() > 0))
      throw damaged('a column does not match its row count');
  } finally {
    for (const arena of arenas) arena.release();
  }
}
