import { AnalysisException } from '../../errors/spark-error';
import type { Field } from '../../types/sql-type';
import { pause } from '../../vector/pause';
import { readFailure, skipOrThrow } from '../file-errors';
import type { ListedFile, OpenContext, OpenedFiles } from '../format';
import { InputFile } from '../input-file';
import { emitNotices, type Notice } from '../notices';
import { flagOption } from '../options';
import { mergeFields } from './schemas';

export interface Inspector<Details> {
  inspect(file: InputFile): Details;
  /** Not called if the user gave a schema, so that it can leave out a column of an unknown type. */
  fieldsOf(details: Details): Field[];
  /** The setting that `mergeSchema` falls back on. */
  readonly mergeSetting?: string;
}

/** Opens files that each state their schema. It is taken from the first, unless `mergeSchema`. */
export async function openSelfDescribing<Details extends { readonly rows: number }>(
  listed: readonly ListedFile[],
  context: OpenContext,
  { inspect, fieldsOf, mergeSetting }: Inspector<Details>,
): Promise<OpenedFiles<Details>> {
  const merges = !context.schema && flagOption(context, 'mergeSchema', mergeSetting);
  const [files, notices] = [[] as ListedFile<Details>[], [] as Notice[]];
  let [fields, estimatedRows] = [context.schema, 0];
  for (const file of listed) {
    let input: InputFile | undefined;
    try {
      const details = inspect((input = new InputFile(file)));
      if (!fields) fields = fieldsOf(details);
      else if (merges) fields = mergeFields(fields, fieldsOf(details), context.settings);
      files.push({ ...file, details });
      estimatedRows += details.rows;
    } catch (error) {
      notices.push(skipOrThrow(readFailure(file.path, error), context));
    } finally {
      input?.close();
    }
    await pause();
  }
  emitNotices(notices);
  if (fields) return { fields, files, estimatedRows };
  const message = 'None of the files could be read, so the columns are unknown. Give a schema.';
  throw new AnalysisException('UNABLE_TO_INFER_SCHEMA', message);
}
