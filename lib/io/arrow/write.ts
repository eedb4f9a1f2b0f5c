// apache-arrow encodes the metadata. Its own writer cannot compress, so the framing is done here.
import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as Arrow from 'apache-arrow';
import type * as Files from 'apache-arrow/ipc/metadata/file';
import type * as Messages from 'apache-arrow/ipc/metadata/message';
import { toArrowSchema, toRecordBatch } from '../../arrow/export';
import { TypeId } from '../../arrow/structure';
import type { Field } from '../../types/sql-type';
import { getBit } from '../../vector/bitmap';
import { gather } from '../../vector/gather';
import { pause } from '../../vector/pause';
import { bytesOf, type FlatVector } from '../../vector/vector';
import { wordBytes } from '../codecs/bytes';
import { loadCodec, type Codec } from '../codecs/codecs';
import type { Configured, FileWriter, WritePlan } from '../format';
import { choiceOption, flagOption } from '../options';
import { groupingWriter, type Group } from '../write/grouping-writer';
import type { OutputFile } from '../write/output-file';
import { NOT_PACKED } from './body';
import { CODECS, CONTINUATION, MAGIC } from './messages';

interface Library {
  readonly arrow: typeof Arrow;
  readonly messages: typeof Messages;
  readonly files: typeof Files;
}

interface Encoding extends Library {
  readonly schema: Arrow.Schema;
  readonly compression?: { readonly number: number; readonly codec: Codec };
  readonly stream: boolean;
}

const NO_BYTES = new Uint8Array(0);

/**
 * Parts of two copies of the library would write corrupt metadata, and Node can load a second copy
 * when the package is behind a link. So all are loaded from its real path.
 */
function loadLibrary(): Library {
  const main = realpathSync.native(require.resolve('apache-arrow'));
  const load = createRequire(main);
  return {
    arrow: load(main),
    messages: load('./ipc/metadata/message.js'),
    files: load('./ipc/metadata/file.js'),
  };
}

function padding(size: number): Uint8Array {
  return new Uint8Array(-size & 7);
}

function withDescendants(data: Arrow.Data): Arrow.Data[] {
  return [data, ...data.children.flatMap(withDescendants)];
}

function buffersOf({
  typeId,
  nullCount,
  nullBitmap,
  valueOffsets,
  values,
}: Arrow.Data): Uint8Array[] {
  if (typeId === TypeId.Null) return [];
  return [nullCount ? nullBitmap : NO_BYTES, valueOffsets, values].filter(Boolean).map(bytesOf);
}

/** What lies under a null may be a value that the query has hidden, so it is kept out of the file. */
function clearNulls(vector: FlatVector): FlatVector {
  const { validity, length } = vector;
  const rows =
    validity && new Int32Array(length).map((_, row) => (getBit(validity, row) ? row : -1));
  const cleared = rows ? gather(vector, rows) : vector;
  return { ...cleared, children: cleared.children.map(clearNulls) };
}

async function pack(bytes: Uint8Array, codec: Codec): Promise<Uint8Array> {
  if (bytes.length === 0) return bytes;
  await pause();
  const packed = await codec.pack(bytes);
  const size = packed.length < bytes.length ? bytes.length : NOT_PACKED;
  return Buffer.concat([
    bytesOf(BigInt64Array.of(BigInt(size))),
    size === NOT_PACKED ? bytes : packed,
  ]);
}

function begin(output: OutputFile, fields: readonly Field[], encoding: Encoding): FileWriter {
  const { arrow, messages, files, schema, compression, stream } = encoding;
  const blocks: Files.FileBlock[] = [];
  const writeMessage = (header: Arrow.Schema | Messages.RecordBatch, bodyBytes: number): void => {
    const bytes = messages.Message.encode(messages.Message.from(header, bodyBytes));
    const rest = padding(bytes.length);
    output.write(wordBytes(CONTINUATION, bytes.length + rest.length), bytes, rest);
  };
  const writeBatch = async (group: Group): Promise<void> => {
    const batch = { ...group, columns: group.columns.map(clearNulls) };
    const columns = toRecordBatch(arrow, schema, batch).data.children.flatMap(withDescendants);
    const [body, regions] = [[] as Uint8Array[], [] as Messages.BufferRegion[]];
    let size = 0;
    for (const buffer of columns.flatMap(buffersOf)) {
      const bytes = compression ? await pack(buffer, compression.codec) : buffer;
      regions.push(new messages.BufferRegion(size, bytes.length));
      body.push(bytes, padding(bytes.length));
      size += 8 * Math.ceil(bytes.length / 8);
    }
    const nodes = columns.map(({ length, nullCount }) => new messages.FieldNode(length, nullCount));
    const packing = compression ? new messages.BodyCompression(compression.number) : null;
    const start = output.position;
    writeMessage(new messages.RecordBatch(batch.length, nodes, regions, packing), size);
    blocks.push(new files.FileBlock(output.position - start, size, start));
    for (const bytes of body) output.write(bytes);
  };
  if (!stream) output.write(Buffer.from(MAGIC), padding(MAGIC.length));
  writeMessage(schema, 0);
  return groupingWriter(fields, writeBatch, () => {
    output.write(wordBytes(CONTINUATION, 0));
    if (stream) return;
    const footer = files.Footer.encode(new files.Footer(schema, undefined, blocks, []));
    output.write(footer, wordBytes(footer.length), Buffer.from(MAGIC));
  });
}

export async function planWrite(fields: readonly Field[], context: Configured): Promise<WritePlan> {
  const choice = choiceOption(context, 'compression', ['none', 'uncompressed', 'lz4', 'zstd']);
  const number = ['lz4', 'zstd'].indexOf(choice);
  const compression = number < 0 ? undefined : { number, codec: await loadCodec(CODECS[number]) };
  const [library, stream] = [loadLibrary(), flagOption(context, 'stream')];
  const encoding = {
    ...library,
    schema: toArrowSchema(library.arrow, fields),
    compression,
    stream,
  };
  return {
    extension: stream ? '.arrows' : '.arrow',
    begin: (output) => begin(output, fields, encoding),
  };
}
