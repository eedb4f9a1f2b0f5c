// The numbers are the positions of fields in the tables of the format's Message.fbs and File.fbs.
import type { ArrowField } from '../../arrow/structure';
import { notImplemented } from '../../errors/spark-error';
import { asBuffer } from '../../types/utf8';
import { damaged } from '../file-errors';
import type { ByteSource } from '../input-file';
import { FlatTable } from './flatbuffer';
import { readSchema } from './schema';

export const MAGIC = 'ARROW1';
export const CONTINUATION = -1;
/** The codecs of a record batch, by their numbers. */
export const CODECS = ['lz4_frame', 'zstd'] as const;
const [SCHEMA, DICTIONARY_BATCH, RECORD_BATCH] = [1, 2, 3];
const [VERSION_4, VERSION_5] = [3, 4];
const MAX_BATCH_ROWS = 2 ** 31 - 1;

export interface Message {
  readonly kind: number;
  readonly header: FlatTable;
  readonly position: number;
  readonly bodyStart: number;
  readonly end: number;
  /** Before version 5, a union had a validity buffer. */
  readonly unionValidity: boolean;
}

/** For each dictionary's id, the positions of the messages that make it up. */
export type Dictionaries = ReadonlyMap<number, readonly number[]>;

export interface BatchLocation {
  readonly position: number;
  readonly rows: number;
  readonly compressed: boolean;
  readonly dictionaries: Dictionaries;
}

export interface Contents {
  readonly fields: readonly ArrowField[];
  readonly batches: readonly BatchLocation[];
  readonly rows: number;
}

/** `undefined` at the mark that ends a stream. Old writers put no continuation mark before a size. */
export function readMessage(file: ByteSource, position: number): Message | undefined {
  const word = (at: number): number => asBuffer(file.read(at, 4)).readInt32LE();
  const start = position + (word(position) === CONTINUATION ? 8 : 4);
  const size = word(start - 4);
  if (size === 0) return undefined;
  const message = FlatTable.root(file.read(start, size));
  const [version, header] = [message.integer(0, 2), message.table(2)];
  if (!header) throw damaged('a message is empty');
  if (version < VERSION_4) throw notImplemented('Arrow files from before Arrow 0.8');
  const [bodyStart, bodyBytes] = [start + size, message.integer(3, 8)];
  file.checkRange(bodyStart, bodyBytes);
  const [kind, end] = [message.integer(1, 1), bodyStart + bodyBytes];
  return { kind, header, position, bodyStart, end, unionValidity: version < VERSION_5 };
}

/** The record batch in a message, which may be that of a dictionary. */
export function batchOf({ kind, header }: Message): { table: FlatTable; rows: number } {
  const table = kind === DICTIONARY_BATCH ? header.table(1) : header;
  const rows = table?.integer(0, 8) ?? -1;
  if (!table || rows < 0 || rows > MAX_BATCH_ROWS) throw damaged('a batch has no row count');
  const lengths = table.structs(1, [8, 8]);
  if (lengths.length > 0 && lengths[0][0] !== rows) throw damaged('its row counts disagree');
  return { table, rows };
}

function gather(fields: readonly ArrowField[], messages: Iterable<Message | undefined>): Contents {
  const batches: BatchLocation[] = [];
  let dictionaries: Dictionaries = new Map();
  for (const message of messages) {
    if (message?.kind === DICTIONARY_BATCH) {
      const [id, isDelta] = [message.header.integer(0, 8), message.header.integer(2, 1)];
      const earlier = (isDelta && dictionaries.get(id)) || [];
      dictionaries = new Map(dictionaries).set(id, [...earlier, message.position]);
    } else if (message?.kind === RECORD_BATCH) {
      const { table, rows } = batchOf(message);
      batches.push({
        position: message.position,
        rows,
        compressed: !!table.table(3),
        dictionaries,
      });
    } else {
      throw damaged('a message is neither a batch nor a dictionary');
    }
  }
  return { fields, batches, rows: batches.reduce((total, { rows }) => total + rows, 0) };
}

function inspectFile(file: ByteSource): Contents {
  const tail = asBuffer(file.read(file.size - MAGIC.length - 4, MAGIC.length + 4));
  if (tail.toString('latin1', 4) !== MAGIC) throw damaged(`it does not end with ${MAGIC}`);
  const size = tail.readInt32LE();
  const footer = FlatTable.root(file.read(file.size - tail.length - size, size));
  const blocks = [2, 3].flatMap((field) => footer.structs(field, [8, 4, 8]));
  return gather(
    readSchema(footer.table(1)),
    blocks.map(([position]) => readMessage(file, position)),
  );
}

function inspectStream(file: ByteSource): Contents {
  const first = readMessage(file, 0);
  if (first?.kind !== SCHEMA) throw damaged('it does not start with an Arrow schema');
  function* after({ end }: Message): Generator<Message> {
    for (let message; end < file.size && (message = readMessage(file, end)); end = message.end) {
      yield message;
    }
    if (file.size - end > 8) throw damaged('it goes on after the end of its stream');
  }
  return gather(readSchema(first.header), after(first));
}

/** The schema of an IPC file or stream, and where its batches are. */
export function inspect(file: ByteSource): Contents {
  const start = asBuffer(file.read(0, Math.min(file.size, 8)));
  if (start.toString('latin1').startsWith(MAGIC)) return inspectFile(file);
  if (start.toString('latin1').startsWith('FEA1')) throw notImplemented('version 1 of Feather');
  const first = start.length === 8 ? start.readInt32LE() : 0;
  if (first === CONTINUATION || (first > 0 && first < file.size)) return inspectStream(file);
  throw damaged('it is not an Arrow IPC file or stream');
}
