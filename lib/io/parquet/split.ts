import { notImplemented } from '../../errors/spark-error';
import { sameType } from '../../types/sql-type';
import type { Piece, Request } from '../format';
import { matchByName } from '../names';
import { mayMatch, type Bounds, type Condition } from '../scan/condition';
import { boundsOf } from './bounds';
import { isJulian } from './calendar';
import { columnOf, leavesOf, type Column, type Leaf } from './columns';
import type { Chunk } from './decode/pages';
import type { Footer } from './footer';
import type { ColumnMetadata, RowGroup } from './metadata';

/** One row group. */
export interface ParquetPart {
  readonly rows: number;
  /** For each requested column, the file's, if it has one. */
  readonly columns: readonly (Column | undefined)[];
  readonly chunks: readonly Chunk[];
  readonly unpackedBytes: number;
}

function metadataOf(group: RowGroup, { column }: Leaf): ColumnMetadata {
  const { metadata, filePath, encryption } = group.columns[column];
  if (filePath) throw notImplemented('Parquet columns that are kept in other files');
  if (encryption || !metadata) throw notImplemented('encrypted Parquet columns');
  return metadata;
}

/** Writers put 0 for either offset when there is no such page. */
function startOf({ dataOffset, dictionaryOffset = 0 }: ColumnMetadata): number {
  return Math.min(...[dataOffset, dictionaryOffset].filter((offset) => offset > 0));
}

export function splitRowGroups(
  footer: Footer,
  request: Request,
  condition: Condition,
): Piece<ParquetPart>[] {
  const { dataFields, settings } = request;
  const columns = request.columns.map((column) => {
    const node = footer.fields[matchByName(dataFields, column, footer.fields, settings)];
    return node ? columnOf(node, settings) : undefined;
  });
  const leaves = columns.flatMap((column) => (column ? leavesOf(column) : []));
  const julian = leaves.map((leaf) => isJulian(footer, leaf, request));
  const boundsIn =
    (group: RowGroup) =>
    (field: number): Bounds | undefined => {
      const [{ type }, column] = [dataFields[field], columns[request.columns.indexOf(field)]];
      if (!column) return { type, noNulls: false, onlyNulls: true };
      const { leaf } = column;
      const comparable = leaf && sameType(leaf.type, type) && !julian[leaves.indexOf(leaf)];
      return comparable ? boundsOf(footer, group, leaf) : undefined;
    };
  return footer.rowGroups
    .filter((group) => group.rows > 0 && mayMatch(condition, boundsIn(group)))
    .map((group) => {
      let unpackedBytes = 0;
      const chunks = leaves.map((leaf, index) => {
        const metadata = metadataOf(group, leaf);
        const { codec, valueCount } = metadata;
        unpackedBytes += metadata.unpackedSize;
        return { leaf, codec, valueCount, start: startOf(metadata), julian: julian[index] };
      });
      return { rows: group.rows, part: { rows: group.rows, columns, chunks, unpackedBytes } };
    });
}
