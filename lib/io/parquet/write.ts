import { asNullable, structType, type Field } from '../../types/sql-type';
import { typeToJson } from '../../types/type-json';
import { pause } from '../../vector/pause';
import { wordBytes } from '../codecs/bytes';
import { loadCodec, type CodecName } from '../codecs/codecs';
import type { Configured, FileWriter, WritePlan } from '../format';
import { choiceOption } from '../options';
import { groupingWriter, type Group } from '../write/grouping-writer';
import type { OutputFile } from '../write/output-file';
import { columnOf } from './columns';
import { writeChunk } from './encode/chunk';
import { schemaOf } from './encode/schema';
import { shred } from './encode/shred';
import { schemaTree, type SchemaNode } from './footer';
import { CODECS, fileMetadata, MAGIC, type ColumnMetadata, type RowGroup } from './metadata';
import { SPARK_SCHEMA } from './spark-schema';
import { encode } from './thrift';

/** By the option's value: the codec, and its mark in a file's name. The first is the default. */
const COMPRESSIONS: Readonly<Record<string, readonly [CodecName, string]>> = {
  snappy: ['snappy', '.snappy'],
  none: ['uncompressed', ''],
  uncompressed: ['uncompressed', ''],
  gzip: ['gzip', '.gz'],
  brotli: ['brotli', '.br'],
  zstd: ['zstd', '.zstd'],
  // The format has retired its first LZ4 codec, whose framing writers did not agree on.
  lz4: ['lz4_raw', '.lz4raw'],
  lz4_raw: ['lz4_raw', '.lz4raw'],
};

/** Java readers trust the statistics of strings only from a writer that names itself in this form. */
const CREATED_BY = 'flintframe version 0.1.0 (build 0)';

function pathsOf({ name, children }: SchemaNode): string[][] {
  return children.length === 0
    ? [[name]]
    : children.flatMap(pathsOf).map((path) => [name, ...path]);
}

export async function planWrite(fields: readonly Field[], context: Configured): Promise<WritePlan> {
  const setting = 'spark.sql.parquet.compression.codec';
  const [name, mark] =
    COMPRESSIONS[choiceOption(context, 'compression', Object.keys(COMPRESSIONS), setting)];
  const [codec, schema] = [await loadCodec(name), schemaOf(fields)];
  const nodes = schemaTree(schema).fields;
  const [columns, paths] = [
    nodes.map((node) => columnOf(node, context.settings)),
    nodes.flatMap(pathsOf),
  ];
  const value = JSON.stringify(typeToJson(structType(fields.map(asNullable))));
  const described = {
    version: 1,
    schema,
    properties: [{ key: SPARK_SCHEMA, value }],
    createdBy: CREATED_BY,
    columnOrders: paths.map(() => ({ byType: {} })),
  };
  const begin = (output: OutputFile): FileWriter => {
    const rowGroups: RowGroup[] = [];
    const writeGroup = async (group: Group): Promise<void> => {
      const chunks: ColumnMetadata[] = [];
      for (const [index, column] of columns.entries()) {
        for (const leaf of shred(column, group.columns[index])) {
          const written = await writeChunk(output, leaf, codec);
          chunks.push({ ...written, path: paths[chunks.length], codec: CODECS.indexOf(name) });
          await pause();
        }
      }
      const bytes = chunks.reduce((total, { unpackedSize }) => total + unpackedSize, 0);
      rowGroups.push({
        columns: chunks.map((metadata) => ({ offset: 0, metadata })),
        bytes,
        rows: group.length,
      });
    };
    output.write(Buffer.from(MAGIC));
    return groupingWriter(fields, writeGroup, () => {
      const rows = rowGroups.reduce((total, group) => total + group.rows, 0);
      const footer = encode(fileMetadata, { ...described, rowGroups, rows });
      output.write(footer, wordBytes(footer.length), Buffer.from(MAGIC));
    });
  };
  return { extension: `${mark}.parquet`, begin };
}
