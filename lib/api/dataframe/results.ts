import type { RecordBatch, Table } from 'apache-arrow';
import { toArrowSchema, toArrowTable, toRecordBatch } from '../../arrow/export';
import type { ArrowLoader } from '../../arrow/module';
import type { ActionOptions, Backend, ExecuteOptions, Result } from '../../backend/backend';
import type { Query } from '../../plan/unresolved-relation';
import type { Batch } from '../../vector/vector';
import { WholeResult } from '../../vector/whole-result';
import { exportRows, type CollectOptions } from '../values/export-rows';
import { watched, watchedStream } from '../watch';

const TIME_ZONE = 'spark.sql.session.timeZone';

export async function allBatches({ batches, memoryLimit }: Result): Promise<Batch[]> {
  const [all, whole] = [[] as Batch[], new WholeResult(memoryLimit)];
  for await (const batch of batches) {
    whole.add(batch);
    all.push(batch);
  }
  return all;
}

/** Starts a query, and reads the settings that say how its values are shown, as of one moment. */
export async function executeWithSettings(
  backend: Backend,
  query: Query,
  options: ExecuteOptions,
  keys: readonly string[] = [],
): Promise<Result & { timeZone: string; conf: Record<string, string | undefined> }> {
  const [result, timeZone = 'UTC', ...values] = await Promise.all([
    backend.execute(query, options),
    ...[TIME_ZONE, ...keys].map((key) => backend.setting(key)),
  ]);
  return {
    ...result,
    timeZone,
    conf: Object.fromEntries(keys.map((key, index) => [key, values[index]])),
  };
}

// `concat` copies natively, but takes each chunk as an argument.
const MAX_CHUNKS_PER_CALL = 10_000;

export function collectRows(
  backend: Backend,
  query: Query,
  options: CollectOptions,
): Promise<object[]> {
  return watched(options, async (given) => {
    let rows: object[] = [];
    const chunks: object[][] = [];
    const result = await backend.execute(query, given);
    for await (const chunk of exportRows(result, given, new WholeResult(result.memoryLimit))) {
      if (chunks.push(chunk) === MAX_CHUNKS_PER_CALL) rows = rows.concat(...chunks.splice(0));
    }
    return rows.concat(...chunks);
  });
}

export async function* streamRows(
  backend: Backend,
  query: Query,
  options: CollectOptions,
): AsyncGenerator<object> {
  const result = await watchedStream(options, (given) => backend.execute(query, given));
  for await (const chunk of exportRows(result, options)) {
    for (const row of chunk) yield row;
  }
}

export function collectArrow(
  backend: Backend,
  query: Query,
  options: ActionOptions,
  loadArrow: ArrowLoader,
): Promise<Table> {
  return watched(options, async (given) => {
    const result = await executeWithSettings(backend, query, { ...given, keepsAll: true });
    const [batches, arrow] = await Promise.all([allBatches(result), loadArrow()]);
    return toArrowTable(arrow, toArrowSchema(arrow, result.fields, result.timeZone), batches);
  });
}

export async function* streamArrow(
  backend: Backend,
  query: Query,
  options: ActionOptions,
  loadArrow: ArrowLoader,
): AsyncGenerator<RecordBatch> {
  const { fields, batches, timeZone } = await watchedStream(options, (given) =>
    executeWithSettings(backend, query, given),
  );
  const arrow = await loadArrow();
  const schema = toArrowSchema(arrow, fields, timeZone);
  for await (const batch of batches)
    if (batch.length > 0) yield toRecordBatch(arrow, schema, batch);
}
