import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';

export const DATA_FOLDER =
  process.env.FLINTFRAME_BENCH_DATA ?? join(import.meta.dirname, '..', '.cache');

/** A string as a SQL literal for DuckDB. */
export const quoted = (text) => `'${text.replaceAll("'", "''")}'`;

/** The path of a file of generated rows, written by DuckDB from `query` if it is not there yet. */
export async function generated(file, query) {
  const path = join(DATA_FOLDER, file);
  if (existsSync(path)) return path;
  mkdirSync(DATA_FOLDER, { recursive: true });
  const { DuckDBInstance } = await import('@duckdb/node-api');
  const instance = await DuckDBInstance.create();
  const unfinished = join(DATA_FOLDER, `unfinished-${file}`);
  await (await instance.connect()).run(`COPY (${query}) TO ${quoted(unfinished)}`);
  instance.closeSync();
  renameSync(unfinished, path);
  return path;
}
