import { notImplemented } from '../../errors/spark-error';
import { sameType } from '../../types/sql-type';
import type { Piece, Request } from '../format';
import { matchByName } from '../names';
import { mayMatch, type Bounds, type Condition } from '../scan/condition';
import { spreadOver } from '../scan/extent';
import { boundsOf } from './bounds';
import { isJulian } from './calendar';
import { columnOf, leavesOf, type Column, type Leaf } from './columns';
import type { Chunk } from './decode/chunk';
import type { Footer } from './footer';
import type { ColumnMetadata, RowGroup } from './metadata';

/** A column of the file, and the chunk of each of its leaves. */
export interface StoredColumn {
  readonly column: Column;
  readonly chunks: readonly Chunk[];
}

/** One row group. */
export interface ParquetPart {
  readonly rows: number;
  /** For each requested column, the file's, if it has one. */
  readonly columns: readonly (StoredColumn | undefined)[];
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

/** The file's column for each that is requested, and what a row group's statistics say of a field. */
function findColumns(
  footer: Footer,
  request: Request,
): {
  columns: (Column | undefined)[];
  boundsIn(group: RowGroup, field: number): Bounds | undefined;
} {
  const { dataFields, settings } = request;
  const match = matchByName(dataFields, footer.fields, settings);
  const columns = request.columns.map((field) => {
    const node = footer.fields[match(field)];
    return node ? columnOf(node, settings) : undefined;
  });
  const boundsIn = (group: RowGroup, field: number): Bounds | undefined => {
    const [{ type }, column] = [dataFields[field], columns[request.columns.indexOf(field)]];
    if (!column) return { type, noNulls: false, onlyNulls: true };
    const { leaf } = column;
    const comparable = leaf && sameType(leaf.type, type) && !isJulian(footer, leaf, request);
    return comparable ? boundsOf(footer, group, leaf) : undefined;
  };
  return { columns, boundsIn };
}

export function sampleBounds(footer: Footer, request: Request): (Bounds | undefined)[] {
  const { boundsIn } = findColumns(footer, request);
  const groups = spreadOver(footer.rowGroups.filter(({ rows }) => rows > 0));
  return groups.map((group) => boundsIn(group, request.columns[0]));
}

export function splitRowGroups(
  footer: Footer,
  request: Request,
  condition: Condition,
): Piece<ParquetPart>[] {
  const { columns, boundsIn } = findColumns(footer, request);
  const locate = (group: RowGroup, column: Column): StoredColumn => {
    const chunks = leavesOf(column).map((leaf) => {
      const metadata = metadataOf(group, leaf);
      const { codec, valueCount, unpackedSize } = metadata;
      const julian = isJulian(footer, leaf, request);
      return { leaf, codec, valueCount, unpackedSize, julian, start: startOf(metadata) };
    });
    return { column, chunks };
  };
  return footer.rowGroups
    .filter((group) => group.rows > 0 && mayMatch(condition, (field) => boundsIn(group, field)))
    .map((group) => ({
      rows: group.rows,
      part: { rows: group.rows, columns: columns.map((column) => column && locate(group, column)) },
    }));
}
