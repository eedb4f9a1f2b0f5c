import { execFileSync } from 'node:child_process';
import { existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { DATA_FOLDER } from '../harness/data.mjs';
import { TPCH_CHAINS } from './tpch-chains.mjs';
import { TPCH_QUERIES } from './tpch-queries.mjs';

const TABLES = [
  'customer',
  'lineitem',
  'nation',
  'orders',
  'part',
  'partsupp',
  'region',
  'supplier',
];

/** The Parquet file of each table, made by `tpchgen-cli` from PyPI if it is not there yet. */
export function tpchTables(scale) {
  const folder = join(DATA_FOLDER, `tpch-${scale}`);
  if (!existsSync(folder)) {
    const [tools, unfinished] = [join(DATA_FOLDER, 'venv'), `${folder}-unfinished`];
    const run = (command, ...args) => execFileSync(command, args, { stdio: ['ignore', 2, 2] });
    run('python3', '-m', 'venv', tools);
    run(join(tools, 'bin', 'pip'), 'install', '--quiet', 'tpchgen-cli==4.0.0');
    run(
      join(tools, 'bin', 'tpchgen-cli'),
      'parquet',
      `--scale-factor=${scale}`,
      `--output-dir=${unfinished}`,
    );
    renameSync(unfinished, folder);
  }
  return Object.fromEntries(TABLES.map((table) => [table, join(folder, `${table}.parquet`)]));
}

export function tpch({ scale, inMemory, chains = false, peers = ['duckdb'] }) {
  const questions = TPCH_QUERIES.map((sql, index) => ({ name: `Q${index + 1}`, sql }));
  for (const [number, chain] of chains ? Object.entries(TPCH_CHAINS) : [])
    questions.push({ name: `Q${number} as a chain`, sql: TPCH_QUERIES[number - 1], chain });
  return { peers, inMemory, tables: () => tpchTables(scale), questions };
}
