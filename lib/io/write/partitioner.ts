import { join } from 'node:path';
import { AnalysisException } from '../../errors/spark-error';
import { valueCaster } from '../../functions/conversion';
import { groupingKey } from '../../types/ordering';
import { isNested, STRING, typeSql, type Field } from '../../types/sql-type';
import { flatten } from '../../vector/gather';
import { reader } from '../../vector/read';
import { selectRows } from '../../vector/select';
import type { Batch, Vector } from '../../vector/vector';
import type { Configured } from '../format';
import { sameName } from '../names';
import { partitionFolder } from '../paths/partition-names';

export interface Partitioner {
  /** The columns that go into the files. */
  readonly dataFields: readonly Field[];
  /** A batch's rows, by the folder that they belong in. */
  divide(batch: Batch): Iterable<[folder: string, rows: Batch]>;
}

function findColumn(name: string, fields: readonly Field[], { settings }: Configured): number {
  const index = fields.findIndex((each) => sameName(each.name, name, settings));
  if (index < 0) {
    const known = fields.map((each) => `\`${each.name}\``).join(', ');
    const message = `Cannot partition by \`${name}\`. The columns are ${known}.`;
    throw new AnalysisException('PARTITION_COLUMN_NOT_FOUND_IN_SCHEMA', message);
  }
  const { type } = fields[index];
  if (isNested(type) || type.kind === 'calendarInterval') {
    const message = `Cannot partition by \`${name}\`, a ${typeSql(type)}. Cast it to STRING first.`;
    throw new AnalysisException('INVALID_PARTITION_COLUMN_DATA_TYPE', message);
  }
  return index;
}

function folderNamer(
  { name, type }: Field,
  { options, settings }: Configured,
): (vector: Vector) => (row: number) => string {
  const timeZone = options.timezone ?? settings.timeZone;
  const print = valueCaster(type, STRING, { ...settings, timeZone });
  return (vector) => {
    const [read, known] = [reader(vector), new Map<unknown, string>()];
    return (row) => {
      const value = read(row);
      const key = Object.is(value, -0) ? '-0' : groupingKey(value);
      let folder = known.get(key);
      if (folder === undefined) {
        folder = partitionFolder(name, value === null ? null : (print(value) as string));
        known.set(key, folder);
      }
      return folder;
    };
  };
}

export function partitioner(
  names: readonly string[],
  fields: readonly Field[],
  context: Configured,
): Partitioner {
  if (names.length === 0) return { dataFields: fields, divide: (batch) => [['', batch]] };
  const keys = names.map((name) => findColumn(name, fields, context));
  if (new Set(keys).size < keys.length) {
    const message = `partitionBy names a column twice: ${names.join(', ')}.`;
    throw new AnalysisException('COLUMN_ALREADY_EXISTS', message);
  }
  if (keys.length === fields.length) {
    const message = 'Every column is a partition column. Leave at least one for the files.';
    throw new AnalysisException('ALL_PARTITION_COLUMNS_NOT_ALLOWED', message);
  }
  const isData = (_: unknown, index: number): boolean => !keys.includes(index);
  const namers = keys.map((key) => folderNamer(fields[key], context));
  function* divide({ length, columns }: Batch): Generator<[string, Batch]> {
    const parts = namers.map((namer, index) => namer(columns[keys[index]]));
    const groups = new Map<string, number[]>();
    for (let row = 0; row < length; row++) {
      let folder = parts[0](row);
      for (let part = 1; part < parts.length; part++) folder += `/${parts[part](row)}`;
      if (!groups.get(folder)?.push(row)) groups.set(folder, [row]);
    }
    for (const [folder, rows] of groups) {
      const chosen = selectRows({ length, columns: columns.filter(isData) }, Int32Array.from(rows));
      yield [join(folder), { ...chosen, columns: chosen.columns.map(flatten) }];
    }
  }
  return { dataFields: fields.filter(isData), divide };
}
