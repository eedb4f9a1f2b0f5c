import type { Writable } from 'node:stream';
import { rowKeys } from '../api/values/row-keys';
import {
  col,
  hex,
  struct,
  to_json,
  type Column,
  type DataFrame,
  type SparkSession,
} from '../index';
import type { OutputFormat } from './command-line';
import { splitStatements } from './statements';
import { print } from './streams';

export interface OutputStyle {
  readonly format: OutputFormat;
  readonly limit?: number;
}

const TABLE_ROWS = 1000;
/** A width that cuts nothing. Unlike `false`, it keeps `show`'s usual alignment. */
const WHOLE_CELLS = 2 ** 31 - 1;
const CHUNK_CHARACTERS = 1 << 16;

// Spark's defaults would drop NULL fields and microseconds.
const JSON_OPTIONS = {
  ignoreNullFields: 'false',
  timestampFormat: "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX",
  timestampNTZFormat: "yyyy-MM-dd'T'HH:mm:ss.SSSSSS",
};

/** As RFC 4180 has it. NULL is nothing, so an empty string is quoted. */
function csvField(value: string | null): string {
  if (value === null) return '';
  return /^$|[",\r\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value;
}

function csvText(column: Column, type: string): Column {
  if (type === 'binary') return hex(column);
  return /^(array|map|struct)</.test(type) ? to_json(column, JSON_OPTIONS) : column.cast('string');
}

async function* csvLines(frame: DataFrame): AsyncGenerator<string> {
  const columns = await frame.dtypes();
  const names = columns.map((_, index) => `c${index}`);
  const texts = columns.map(([, type], index) =>
    csvText(col(names[index]), type).alias(names[index]),
  );
  yield `${columns.map(([name]) => csvField(name)).join(',')}\n`;
  for await (const row of frame.toDF(names).select(texts).toLocalIterator()) {
    yield `${names.map((name) => csvField(row[name])).join(',')}\n`;
  }
}

async function* jsonLines(frame: DataFrame, asArray: boolean): AsyncGenerator<string> {
  const keys = rowKeys((await frame.schema()).fields);
  const names = keys.map((_, index) => `c${index}`);
  const document = to_json(
    struct(...names.map((name, index) => col(name).alias(keys[index]))),
    JSON_OPTIONS,
  );
  let isFirst = true;
  for await (const { text } of frame.toDF(names).select(document.alias('text')).toLocalIterator()) {
    yield asArray ? `${isFirst ? '[' : ','}\n${text}` : `${text}\n`;
    isFirst = false;
  }
  if (asArray) yield isFirst ? '[]\n' : '\n]\n';
}

async function* resultText(
  frame: DataFrame,
  isPlan: boolean,
  { format, limit }: OutputStyle,
): AsyncGenerator<string> {
  // A command has no columns, and prints nothing.
  if ((await frame.columns()).length === 0) return;
  const rows = limit === undefined ? frame : frame.limit(limit);
  if (format === 'csv') yield* csvLines(rows);
  else if (format !== 'table') yield* jsonLines(rows, format === 'json');
  else if (isPlan) yield* (await frame.collect()).map(({ plan }) => `${plan.trimEnd()}\n`);
  else yield `${(await frame.showString(limit ?? TABLE_ROWS, WHOLE_CELLS)).trimEnd()}\n`;
}

/** Runs each statement of a script, and prints its result as it comes. */
export async function runScript(
  spark: SparkSession,
  script: string,
  style: OutputStyle,
  output: Writable,
): Promise<void> {
  for (const statement of splitStatements(script)) {
    let chunk = '';
    for await (const text of resultText(
      spark.sql(statement),
      /^explain\b/i.test(statement),
      style,
    )) {
      if ((chunk += text).length < CHUNK_CHARACTERS) continue;
      await print(output, chunk);
      chunk = '';
    }
    await print(output, chunk);
  }
}
