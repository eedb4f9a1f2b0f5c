import { join } from 'node:path';
import { AnalysisException, SparkError } from '../../errors/spark-error';
import { valueCaster } from '../../functions/conversion';
import { flag } from '../../plan/settings';
import * as sql from '../../types/sql-type';
import type { Field } from '../../types/sql-type';
import type { Value } from '../../types/value';
import type { Configured, ListedFile } from '../format';
import { sameName } from '../names';
import { emitNotices } from '../notices';
import { flagOption } from '../options';
import type { FoundFile } from './list';
import { parsePartitionFolder, unescape, type PartitionName } from './partition-names';
import { inferPartitionType } from './partition-types';

interface Placed {
  readonly file: FoundFile;
  /** The folder above its partition folders. */
  readonly table: string;
  readonly names: readonly PartitionName[];
}

/** A file's partition is given by the last unbroken run of `column=value` folders above it. */
function place(file: FoundFile): Placed {
  const parsed = file.folders.map(parsePartitionFolder);
  const end = parsed.findLastIndex(Boolean) + 1;
  const start = parsed.slice(0, end).lastIndexOf(undefined) + 1;
  const table = join(file.base, ...file.folders.slice(0, start));
  return { file, table, names: parsed.slice(start, end) as PartitionName[] };
}

function checkAgreement([first, ...others]: readonly Placed[]): void {
  const columnsOf = ({ names }: Placed): string => names.map(({ column }) => column).join(', ');
  for (const other of others) {
    if (other.table !== first.table) {
      throw new AnalysisException(
        'CONFLICTING_DIRECTORY_STRUCTURES',
        `${first.table} and ${other.table} are both partitioned. Read them apart and union them, ` +
          'or set the option basePath to the folder above their partitions.',
      );
    }
    if (columnsOf(other).toLowerCase() !== columnsOf(first).toLowerCase()) {
      throw new AnalysisException(
        'CONFLICTING_PARTITION_COLUMN_NAMES',
        `${first.file.path} is partitioned by (${columnsOf(first)}) and ${other.file.path} by ` +
          `(${columnsOf(other)}). Read them apart.`,
      );
    }
  }
}

/** As in Spark: the files in partition folders if there are any, else those not in subfolders. */
function choose(found: readonly FoundFile[]): Placed[] {
  const all = found.map(place);
  const partitioned = all.some(({ names }) => names.length > 0);
  const isChosen = ({ file, names }: Placed): boolean =>
    partitioned ? names.length > 0 : !file.nested;
  const left = all.filter((each) => !isChosen(each));
  if (left.length > 0) {
    const topic = `Files not read, being ${partitioned ? 'outside the partitions' : 'in subfolders'}`;
    const example = `${left[0].file.path}. The option recursiveFileLookup reads every file.`;
    emitNotices([{ topic, count: left.length, example }]);
  }
  return all.filter(isChosen);
}

function parseValues(
  { name, type }: Field,
  texts: Iterable<string | null>,
  { options, settings }: Configured,
): Map<string | null, Value> {
  const timeZone = options.timezone ?? settings.timeZone;
  const parse = (text: string): Value =>
    valueCaster(sql.STRING, type, { ...settings, timeZone, ansi: true })(unescape(text));
  return new Map(
    [...texts].map((text) => {
      try {
        return [text, text === null ? null : parse(text)];
      } catch (cause) {
        const message = `The partition ${name}=${text} is not a ${sql.typeSql(type)}. Declare another type.`;
        throw new SparkError('INVALID_PARTITION_VALUE', message, { cause });
      }
    }),
  );
}

/** Reads columns from the names of the folders. Their types come from `schema`, or are inferred. */
export function discoverPartitions(
  found: readonly FoundFile[],
  schema: readonly Field[] | undefined,
  context: Configured,
): { fields: Field[]; files: ListedFile[] } {
  const { settings } = context;
  const placed: Placed[] = flagOption(context, 'recursiveFileLookup')
    ? found.map((file) => ({ file, table: '', names: [] }))
    : choose(found);
  if (placed[0]?.names.length) checkAgreement(placed);
  const infers = flag(settings, 'spark.sql.sources.partitionColumnTypeInference.enabled', true);
  const local = settings.conf['spark.sql.timestampType']?.toUpperCase() === 'TIMESTAMP_NTZ';
  const columns = (placed[0]?.names ?? []).map(({ column }, index) => {
    const texts = new Set(placed.map(({ names }) => names[index].text));
    const declared = schema?.find(({ name }) => sameName(name, column, settings));
    const type =
      declared?.type ??
      (infers ? inferPartitionType(texts, local ? sql.TIMESTAMP_NTZ : sql.TIMESTAMP) : sql.STRING);
    const field = sql.field(declared?.name ?? column, type);
    return { field, values: parseValues(field, texts, context) };
  });
  const files = placed.map(({ file: { path, size, modified }, names }) => {
    const partitionValues = columns.map(({ values }, at) => values.get(names[at].text) ?? null);
    return { path, size, modified, partitionValues };
  });
  return { fields: columns.map(({ field }) => field), files };
}
