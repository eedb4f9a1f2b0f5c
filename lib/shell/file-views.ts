import { closeSync, existsSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import type { DataFrame, SparkSession } from '../index';
import { UsageError } from './command-line';

const FORMATS = new Map(
  Object.entries({
    csv: ['.csv', '.tsv', '.tab', '.psv'],
    json: ['.json', '.jsonl', '.ndjson'],
    parquet: ['.parquet', '.parq', '.pq'],
    arrow: ['.arrow', '.arrows', '.feather', '.ipc'],
    text: ['.txt', '.log'],
  }).flatMap(([format, extensions]) => extensions.map((extension) => [extension, format])),
);

/** How the files of a format begin, as Latin-1. */
const OPENINGS: readonly [RegExp, string][] = [
  [/^PAR1/, 'parquet'],
  [/^(ARROW1|\xff{4})/, 'arrow'],
  [/^(\xef\xbb\xbf)?\s*(\[\s*)?\{/, 'json'],
];

const COMPRESSED = /\.(gz|zst)$/i;
const PATTERN = /[*?[{]/;

function opening(path: string): string {
  const bytes = Buffer.alloc(64);
  const file = openSync(path, 'r');
  try {
    return bytes.toString('latin1', 0, readSync(file, bytes));
  } finally {
    closeSync(file);
  }
}

/** The format by the extension, or else by the contents. A folder has that of its first data file. */
function detectFormat(path: string): string | undefined {
  const named = FORMATS.get(extname(path.replace(COMPRESSED, '')).toLowerCase());
  if (named) return named;
  try {
    if (PATTERN.test(path) && !existsSync(path)) return detectFormat(dirname(path));
    if (statSync(path).isFile())
      return OPENINGS.find(([pattern]) => pattern.test(opening(path)))?.[1] ?? 'csv';
    const first = readdirSync(path)
      .sort()
      .find((name) => !/^(\.|_[^=]*$)/.test(name));
    return first && detectFormat(join(path, first));
  } catch {
    // The reader says better what is wrong with the path.
    return undefined;
  }
}

/** `Sales 2024.csv.gz` gives `Sales_2024`, and `logs/*.json` gives `logs`. */
function viewName(path: string): string {
  const last = basename(resolve(path)).replace(COMPRESSED, '');
  const stem = last.slice(0, last.length - extname(last).length).normalize();
  const name = (stem.match(/[\p{L}\w]+/gu) ?? []).join('_');
  if (name === '') return PATTERN.test(last) ? viewName(dirname(resolve(path))) : 'data';
  return /^\d/.test(name) ? `_${name}` : name;
}

function namedPath(argument: string): [name: string, path: string] {
  // A partition's folder, such as year=2024/, looks like a name and a path.
  const isPath = existsSync(argument.split('/')[0]);
  const [, name, path] = (!isPath && /^([\p{L}_][\p{L}\w]*)=(.+)$/su.exec(argument)) || [];
  return path ? [name, path] : [viewName(argument), argument];
}

/** Makes a view of each argument, and fails now if one cannot be read. */
export async function createFileViews(
  spark: SparkSession,
  files: readonly string[],
  { format: forced, schema, ...options }: Record<string, string>,
): Promise<Map<string, DataFrame>> {
  const views = new Map<string, DataFrame>();
  for (const [name, path] of files.map(namedPath)) {
    if ([...views.keys()].some((taken) => taken.toLowerCase() === name.toLowerCase())) {
      throw new UsageError(
        `Two files would both be the view ${name}. Name one yourself, as in other=${path}.`,
      );
    }
    const format = forced ?? detectFormat(path) ?? 'parquet';
    const usual = format === 'csv' ? { header: true, inferSchema: true } : {};
    const frame = spark.read.options(usual).options(options).load(path, format, schema);
    if ((await frame.columns()).length === 0)
      process.emitWarning(`${path} is empty, so the view ${name} has no columns.`);
    await frame.createOrReplaceTempView(name);
    views.set(name, frame);
  }
  return views;
}
