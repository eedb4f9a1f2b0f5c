import { toArrowSchema, toRecordBatch } from '../../arrow/export';
import { loadArrow } from '../../arrow/module';
import type { Query } from '../../plan/unresolved-relation';
import { batchBytes } from '../../vector/size';
import { splitBatch } from '../../vector/slice';
import { countRows } from '../../vector/vector';
import type { Relation } from '../protocol/schema';
import { schemaJson } from './data-type';

export type Data = Extract<Query, { kind: 'data' }>;

/** Data up to this size travels inside every plan that uses it. More is uploaded once. */
const INLINE_BYTES = 1 << 20;
const CHUNK_BYTES = 8 << 20;
const SLICE_ROWS = 4096;

/** The rows as Arrow streams of about `CHUNK_BYTES` each. */
async function* chunksOf({ fields, batches }: Data): AsyncGenerator<Uint8Array> {
  const arrow = await loadArrow();
  // Names may repeat, and the server takes them from the schema that goes with the data.
  const schema = toArrowSchema(
    arrow,
    fields.map((field, index) => ({ ...field, name: `_${index}` })),
  );
  let pending: ReturnType<typeof toRecordBatch>[] = [];
  let size = 0;
  const flush = (): Uint8Array => {
    const bytes = arrow.RecordBatchStreamWriter.writeAll(pending).toUint8Array(true);
    [pending, size] = [[], 0];
    return bytes;
  };
  for (const batch of batches) {
    const rows = Math.min(
      SLICE_ROWS,
      Math.ceil((CHUNK_BYTES * batch.length) / (batchBytes(batch) + 1)),
    );
    for (const slice of batch.length > 0 ? splitBatch(batch, rows) : []) {
      const record = toRecordBatch(arrow, schema, slice);
      pending.push(record);
      if ((size += record.data.byteLength) >= CHUNK_BYTES) yield flush();
    }
  }
  if (pending.length > 0) yield flush();
}

/** The relation for a program's own data. `upload` gives the hash by which the server knows some bytes. */
export async function dataRelation(
  data: Data,
  upload: (bytes: Uint8Array) => Promise<string>,
): Promise<Relation> {
  const [schema, rows] = [schemaJson(data.fields), BigInt(countRows(data.batches))];
  if (data.fields.length === 0) return { project: { input: { range: { end: rows, step: 1n } } } };
  const dataHashes: string[] = [];
  for await (const chunk of chunksOf(data)) {
    if (dataHashes.length === 0 && chunk.length <= INLINE_BYTES)
      return { localRelation: { data: chunk, schema } };
    dataHashes.push(await upload(chunk));
  }
  if (dataHashes.length === 0) return { localRelation: { schema } };
  return {
    chunkedCachedLocalRelation: { dataHashes, schemaHash: await upload(Buffer.from(schema)) },
  };
}
