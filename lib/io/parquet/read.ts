import { notImplemented } from '../../errors/spark-error';
import { constantOf } from '../../vector/build';
import type { Batch, Vector } from '../../vector/vector';
import { loadCodec } from '../codecs/codecs';
import { damaged } from '../file-errors';
import type { Request } from '../format';
import type { InputFile } from '../input-file';
import { BATCH_ROWS } from '../limits';
import { conformer } from '../scan/conform';
import { leavesOf, type Column, type Leaf } from './columns';
import { assemble } from './decode/assemble';
import { LeafReader } from './decode/leaf-reader';
import { PageReader, type Slots } from './decode/pages';
import { CODECS } from './metadata';
import type { ParquetPart } from './split';

/** A batch ends where a page does, so that nothing is copied, unless that would leave it this small. */
const FEWEST_ROWS = 1 << 13;
/** Wide rows make shorter batches. */
const BATCH_BYTES = 1 << 25;

type Readers = ReadonlyMap<number, LeafReader>;

async function openLeaves(file: InputFile, { chunks, columns }: ParquetPart): Promise<Readers> {
  const readers = new Map<number, LeafReader>();
  const flat = new Set(columns.map((column) => column?.leaf?.column));
  for (const chunk of chunks) {
    const name = CODECS[chunk.codec];
    if (!name) throw notImplemented(`Parquet's codec ${chunk.codec === 3 ? 'LZO' : chunk.codec}`);
    const pages = new PageReader(file, chunk, await loadCodec(name), !flat.has(chunk.leaf.column));
    readers.set(chunk.leaf.column, new LeafReader(pages));
  }
  return readers;
}

function takeColumn(column: Column, take: (leaf: Leaf) => Slots): Vector {
  if (column.leaf) return take(column.leaf).values;
  const slots = new Map(leavesOf(column).map((leaf) => [leaf, take(leaf)]));
  return assemble(column, (leaf) => slots.get(leaf) as Required<Slots>);
}

export async function* readRowGroup(
  file: InputFile,
  part: ParquetPart,
  { dataFields, columns: requested, settings }: Request,
): AsyncGenerator<Batch> {
  const leaves = await openLeaves(file, part);
  const columns = part.columns.map((column, index): ((rows: number) => Vector) => {
    const wanted = dataFields[requested[index]];
    if (!column) return (rows) => constantOf(wanted.type, null, rows);
    const conform = conformer(column.type, wanted, settings);
    return (rows) =>
      conform(takeColumn(column, (leaf) => (leaves.get(leaf.column) as LeafReader).take(rows)));
  });
  const fitting = Math.ceil((part.rows * BATCH_BYTES) / Math.max(1, part.unpackedBytes));
  for (let left = part.rows; left > 0;) {
    let length = BATCH_ROWS;
    for (const leaf of leaves.values()) length = Math.min(length, leaf.available());
    length = Math.min(Math.max(length, FEWEST_ROWS), fitting, left);
    left -= length;
    yield { length, columns: columns.map((take) => take(length)) };
  }
  for (const leaf of leaves.values()) {
    if (leaf.available() > 0) throw damaged('a column does not match its row count');
  }
}
