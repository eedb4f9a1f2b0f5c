import { notImplemented } from '../../errors/spark-error';
import { asBuffer } from '../../types/utf8';
import { ByteReader } from '../codecs/bytes';
import { damaged } from '../file-errors';
import type { InputFile } from '../input-file';
import { checkDepth } from '../limits';
import { fileMetadata, MAGIC, Repetition, type FileMetadata, type SchemaElement } from './metadata';

const ENCRYPTED_MAGIC = 'PARE';
const TAIL_BYTES = 8;

/** A node of the schema. Its levels count the optional or repeated nodes from the root to it. */
export interface SchemaNode extends SchemaElement {
  readonly definitionLevel: number;
  readonly repetitionLevel: number;
  readonly children: readonly SchemaNode[];
  /** For a leaf, its position among the columns of a row group. */
  readonly column?: number;
}

export interface Footer extends FileMetadata {
  readonly fields: readonly SchemaNode[];
}

export function propertyOf({ properties }: FileMetadata, name: string): string | undefined {
  const found = properties?.find(({ key }) => key === name);
  return found && (found.value ?? '');
}

/** The schema is stored depth first, each group before its children. */
export function schemaTree(schema: readonly SchemaElement[]): {
  fields: readonly SchemaNode[];
  leaves: readonly SchemaNode[];
} {
  const leaves: SchemaNode[] = [];
  let next = 0;
  const build = (depth: number, definitionLevel: number, repetitionLevel: number): SchemaNode => {
    checkDepth(depth);
    const element = schema[next++];
    if (!element) throw damaged('its schema ends early');
    const { repetition = Repetition.Required, childCount = 0 } = element;
    if (depth > 0 && repetition !== Repetition.Required) definitionLevel++;
    if (depth > 0 && repetition === Repetition.Repeated) repetitionLevel++;
    const children: SchemaNode[] = [];
    while (children.length < childCount)
      children.push(build(depth + 1, definitionLevel, repetitionLevel));
    const isLeaf = depth > 0 && childCount === 0 && element.type !== undefined;
    const column = isLeaf ? leaves.length : undefined;
    const node = { ...element, definitionLevel, repetitionLevel, children, column };
    if (isLeaf) leaves.push(node);
    return node;
  };
  return { fields: build(0, 0, 0).children, leaves };
}

export function readFooter(file: InputFile): Footer {
  if (file.size < MAGIC.length + TAIL_BYTES) throw damaged('it is too short to be a Parquet file');
  const tail = asBuffer(file.read(file.size - TAIL_BYTES, TAIL_BYTES));
  const [size, magic] = [tail.readUInt32LE(), tail.toString('latin1', 4)];
  if (magic === ENCRYPTED_MAGIC) throw notImplemented('encrypted Parquet files');
  if (magic !== MAGIC) throw damaged(`it does not end with ${MAGIC}, as a Parquet file does`);
  const metadata = fileMetadata.read(
    new ByteReader(file.read(file.size - TAIL_BYTES - size, size)),
  );
  const { fields, leaves } = schemaTree(metadata.schema);
  for (const { columns, rows } of metadata.rowGroups) {
    const agrees = ({ repetitionLevel, type }: SchemaNode, column: number): boolean => {
      const { valueCount = rows, type: stored = type } = columns[column].metadata ?? {};
      return stored === type && (repetitionLevel > 0 ? valueCount >= rows : valueCount === rows);
    };
    if (rows < 0 || (rows > 0 && (columns.length !== leaves.length || !leaves.every(agrees)))) {
      throw damaged('a row group does not match the schema');
    }
  }
  // Some writers leave the file's own count at zero.
  const rows = metadata.rowGroups.reduce((total, group) => total + group.rows, 0);
  return { ...metadata, fields, rows };
}
