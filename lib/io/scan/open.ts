import { AnalysisException } from '../../errors/spark-error';
import type { FileSource } from '../../plan/file-source';
import type { Settings } from '../../plan/settings';
import type { Read } from '../../plan/unresolved-relation';
import { asNullable, type Field } from '../../types/sql-type';
import { pause } from '../../vector/pause';
import { readFailure } from '../file-errors';
import type { OpenContext } from '../format';
import { formatOf } from '../formats';
import { InputFile, type FileIdentity } from '../input-file';
import { sameName } from '../names';
import { listFiles } from '../paths/list';
import { discoverPartitions } from '../paths/partitions';

/** One step of a format's first pass. Plain data, as is its result. */
export interface SurveyTask {
  readonly format: string;
  readonly file: FileIdentity;
  readonly input: unknown;
}

export async function runSurvey({ format, file, input }: SurveyTask): Promise<unknown> {
  let opened: InputFile | undefined;
  try {
    return await formatOf(format).survey?.((opened = new InputFile(file)), input);
  } catch (error) {
    throw readFailure(file.path, error);
  } finally {
    opened?.close();
  }
}

let lastSurvey: Promise<unknown> = Promise.resolve();

/** Runs a step on this thread, after those that came before it. */
export function surveyInTurn(task: SurveyTask): Promise<unknown> {
  const result = lastSurvey.then(pause).then(() => runSurvey(task));
  lastSurvey = result.then(pause, pause);
  return result;
}

/** Lists the files and finds their columns. `survey` has `runSurvey` called, on any thread. */
export async function openSource(
  read: Pick<Read, 'format' | 'paths' | 'options' | 'schema'>,
  settings: Settings,
  survey = surveyInTurn,
): Promise<FileSource> {
  const { format, options, schema } = read;
  const reader = formatOf(format);
  const paths = options.path === undefined ? read.paths : [options.path, ...read.paths];
  const found = await listFiles([...new Set(paths)], { options, settings });
  const partitions = discoverPartitions(found, schema, { options, settings });
  if (partitions.files.length === 0 && !schema) {
    const where =
      paths.length > 0 ? `There are no files in ${paths.join(', ')}` : 'No path was given';
    const message = `${where}, so the columns are unknown. Check the path, or give a schema.`;
    throw new AnalysisException('UNABLE_TO_INFER_SCHEMA', message);
  }
  const dataOf = (fields: readonly Field[]): Field[] =>
    fields
      .filter(({ name }) => !partitions.fields.some((each) => sameName(each.name, name, settings)))
      .map(asNullable);
  const context: OpenContext = {
    options,
    settings,
    schema: schema && dataOf(schema),
    survey: ({ path, size, modified }, input) =>
      survey({ format, file: { path, size, modified }, input }),
  };
  const { fields, files, estimatedRows } = await reader.open(partitions.files, context);
  return {
    format: format.toLowerCase(),
    files,
    dataFields: dataOf(fields),
    partitionFields: partitions.fields,
    options,
    settings,
    estimatedRows,
  };
}
