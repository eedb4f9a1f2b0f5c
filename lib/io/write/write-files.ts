import { mkdirSync, mkdtempSync, promises } from 'node:fs';
import { dirname, join } from 'node:path';
import { AnalysisException, SparkError } from '../../errors/spark-error';
import type { FileTarget } from '../../plan/file-source';
import type { Settings } from '../../plan/settings';
import type { Field } from '../../types/sql-type';
import type { Batch } from '../../vector/vector';
import { reasonOf, systemCode } from '../file-errors';
import type { Configured } from '../format';
import { formatOf } from '../formats';
import { choiceOption, flagOption, integerOption, invalidOption } from '../options';
import { localPath, realPath } from '../paths/location';
import { commit, isCommitting, recover, STAGING_PREFIX } from './commit';
import { PartFiles } from './part-files';
import { partitioner } from './partitioner';
import { mayWrite, planMoves, type Placement } from './placement';

function checkNames(fields: readonly Field[], { caseSensitive }: Settings): void {
  const seen = new Set<string>();
  for (const { name } of fields) {
    const key = caseSensitive ? name : name.toLowerCase();
    const message = `Two columns are called \`${name}\`. Rename one before writing.`;
    if (seen.has(key)) throw new AnalysisException('COLUMN_ALREADY_EXISTS', message);
    seen.add(key);
  }
  if (fields.length > 0) return;
  const message = 'There are no columns to write. Select at least one.';
  throw new AnalysisException('EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE', message);
}

function placementOf({ path, mode, partitionBy }: FileTarget, context: Configured): Placement {
  const partitioned = partitionBy.length > 0;
  const singleFile = flagOption(context, 'singleFile');
  if (singleFile && partitioned)
    throw invalidOption('singleFile', 'true', 'false with partitionBy');
  const setting = 'spark.sql.sources.partitionOverwriteMode';
  const scope = choiceOption(context, 'partitionOverwriteMode', ['static', 'dynamic'], setting);
  const dynamic = partitioned && scope === 'dynamic';
  return { path: realPath(localPath(path)), mode, singleFile, dynamic };
}

function checkSignal(signal?: AbortSignal): void {
  if (!signal?.aborted) return;
  const message = 'The write was canceled, and nothing was changed.';
  throw new SparkError('OPERATION_CANCELED', message, { cause: signal.reason });
}

async function write(
  ...[target, fields, batches, settings, signal]: Parameters<typeof writeFiles>
): Promise<void> {
  const context = { options: target.options, settings };
  checkNames(fields, settings);
  const { dataFields, divide } = partitioner(target.partitionBy, fields, context);
  const plan = await formatOf(target.format).planWrite(dataFields, context);
  const placement = placementOf(target, context);
  const limit = integerOption(context, 'maxRecordsPerFile', 'spark.sql.files.maxRecordsPerFile');
  const { path, singleFile } = placement;
  await recover(path);
  if (!mayWrite(placement)) return;
  mkdirSync(dirname(path), { recursive: true });
  const staging = mkdtempSync(join(dirname(path), STAGING_PREFIX));
  try {
    const folders = { staged: join(staging, 'new'), discard: join(staging, 'old') };
    mkdirSync(folders.staged);
    const files = new PartFiles(
      folders.staged,
      plan,
      limit && limit > 0 && !singleFile ? limit : Infinity,
    );
    if (target.partitionBy.length === 0) files.begin('');
    for await (const batch of batches) {
      for (const [folder, rows] of divide(batch)) {
        checkSignal(signal);
        await files.write(folder, rows);
      }
      await files.limitMemory();
    }
    await files.finish(signal);
    await recover(path);
    checkSignal(signal);
    if (mayWrite(placement)) commit(path, planMoves(placement, folders, files.names));
  } finally {
    if (!isCommitting(path)) await promises.rm(staging, { recursive: true, force: true });
  }
}

/** The path is not touched until every batch has been written, so they may be read from it. */
export async function writeFiles(
  target: FileTarget,
  fields: readonly Field[],
  batches: AsyncIterable<Batch> | Iterable<Batch>,
  settings: Settings,
  signal?: AbortSignal,
): Promise<void> {
  try {
    await write(target, fields, batches, settings, signal);
  } catch (cause) {
    if (!systemCode(cause)) throw cause;
    const message = `Cannot write ${target.path}: ${reasonOf(cause)}.`;
    throw new SparkError('TASK_WRITE_FAILED', message, { cause });
  }
}
