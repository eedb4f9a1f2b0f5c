import { notImplemented } from '../../errors/spark-error';
import type { Settings } from '../../plan/settings';
import type { Field } from '../../types/sql-type';
import { constantOf } from '../../vector/build';
import type { Batch, Vector } from '../../vector/vector';
import { loadCodec } from '../codecs/codecs';
import { damaged } from '../file-errors';
import type { Request } from '../format';
import type { InputFile } from '../input-file';
import { BATCH_ROWS } from '../limits';
import { conformer } from '../scan/conform';
import type { Leaf } from './columns';
import { assemble } from './decode/assemble';
import { LeafReader } from './decode/leaf-reader';
import { PageReader, type Slots } from './decode/pages';
import { CODECS } from './metadata';
import type { ParquetPart, StoredColumn } from './split';

/** A batch ends where a page does, so that nothing is copied, unless that would leave it this small. */
const FEWEST_ROWS = 1 << 13;
/** Wide rows make shorter batches. */
const BATCH_BYTES = 1 << 25;

interface ColumnReader {
  readonly leaves: readonly LeafReader[];
  take(rows: number): Vector;
}

async function openColumn(
  file: InputFile,
  stored: StoredColumn | undefined,
  wanted: Field,
  settings: Settings,
): Promise<ColumnReader> {
  if (!stored) return { leaves: [], take: (rows) => constantOf(wanted.type, null, rows) };
  const { column, chunks } = stored;
  const conform = conformer(column.type, wanted, settings);
  const leaves: LeafReader[] = [];
  for (const chunk of chunks) {
    const name = CODECS[chunk.codec];
    if (!name) throw notImplemented(`Parquet's codec ${chunk.codec === 3 ? 'LZO' : chunk.codec}`);
    leaves.push(new LeafReader(new PageReader(file, chunk, await loadCodec(name), !column.leaf)));
  }
  const take = (rows: number): Vector => {
    const slots = leaves.map((leaf) => leaf.take(rows) as Required<Slots>);
    const slotsOf = (leaf: Leaf): Required<Slots> => slots[leaf.column - chunks[0].leaf.column];
    return conform(column.leaf ? slots[0].values : assemble(column, slotsOf));
  };
  return { leaves, take };
}

export async function* readRowGroup(
  file: InputFile,
  part: ParquetPart,
  { dataFields, columns: requested, settings }: Request,
): AsyncGenerator<Batch> {
  const columns = await Promise.all(
    part.columns.map((stored, at) => openColumn(file, stored, dataFields[requested[at]], settings)),
  );
  const leaves = columns.flatMap((column) => column.leaves);
  const chunks = part.columns.flatMap((stored) => stored?.chunks ?? []);
  const bytes = chunks.reduce((total, { unpackedSize }) => total + unpackedSize, 0);
  const fitting = Math.ceil((part.rows * BATCH_BYTES) / Math.max(1, bytes));
  for (let left = part.rows; left > 0;) {
    const inPages = leaves.reduce((rows, leaf) => Math.min(rows, leaf.available()), BATCH_ROWS);
    const length = Math.min(Math.max(inPages, FEWEST_ROWS), fitting, left);
    left -= length;
    yield { length, columns: columns.map(({ take }) => take(length)) };
  }
  if (leaves.some((leaf) => leaf.available() > 0))
    throw damaged('a column does not match its row count');
}
