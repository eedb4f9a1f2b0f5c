import { importColumn } from '../arrow/import';
import type { Result } from '../backend/backend';
import { SparkError } from '../errors/spark-error';
import { Body } from '../io/arrow/body';
import { inspect } from '../io/arrow/messages';
import { ByteSource } from '../io/input-file';
import type { Field } from '../types/sql-type';
import type { Batch } from '../vector/vector';
import { fieldsFrom } from './translate/data-type';
import type { Responses } from './transport/execution';

class ReceivedBytes extends ByteSource {
  readonly size: number;

  constructor(private readonly bytes: Uint8Array) {
    super();
    this.size = bytes.length;
  }

  readInto(target: Uint8Array, position: number): Uint8Array {
    this.checkRange(position, target.length);
    target.set(this.bytes.subarray(position, position + target.length));
    return target;
  }
}

function broken(fault: string): SparkError {
  return new SparkError('INVALID_RESPONSE', `The server's result ${fault}. Run the action again.`);
}

/** Each response holds a whole Arrow stream. Its types are less exact than `fields`, which are Spark's. */
async function* readStream(bytes: Uint8Array, fields: readonly Field[]): AsyncGenerator<Batch> {
  const file = new ReceivedBytes(bytes);
  const contents = inspect(file);
  if (contents.fields.length !== fields.length) throw broken('does not match its schema');
  const types = contents.fields.map(({ type }) => type);
  for (const { position, rows } of contents.batches) {
    if (rows === 0) continue;
    const body = await Body.open(file, position, types);
    const columns = fields.map((field, index) =>
      importColumn(
        body.read(index, 0, rows, () => undefined),
        field,
        rows,
      ),
    );
    yield { length: rows, columns };
  }
}

async function* batchesOf(responses: Responses, fields: readonly Field[]): AsyncGenerator<Batch> {
  let seen = 0n;
  for await (const { arrowBatch } of responses) {
    if (!arrowBatch?.data) continue;
    const { data, rowCount = 0n, startOffset = seen } = arrowBatch;
    if (startOffset !== seen) throw broken(`goes on at row ${startOffset} after ${seen} rows`);
    for await (const batch of readStream(data, fields)) {
      seen += BigInt(batch.length);
      yield batch;
    }
    if (seen !== startOffset + rowCount) throw broken('has other rows than it declares');
  }
}

/** Starts a query. This is done when the server has analyzed it, and the rows follow. */
export async function startQuery(responses: Responses): Promise<Result> {
  try {
    for (;;) {
      const { done, value } = await responses.next();
      if (done || value.arrowBatch) throw broken('has no schema');
      if (!value.schema) continue;
      const fields = fieldsFrom(value.schema);
      return { fields, batches: batchesOf(responses, fields) };
    }
  } catch (error) {
    await responses.return();
    throw error;
  }
}
