// Run as a child process: writes to a path, and dies just after its nth rename.
import { writeFiles } from '../../lib/io';
import { field, INT } from '../../lib/types/sql-type';
import { batchOf, SETTINGS } from './scanning';

const [path, mode, renames] = process.argv.slice(2);
const fs = process.getBuiltinModule('node:fs');
const { renameSync } = fs;
let left = Number(renames);
fs.renameSync = (from, to) => {
  renameSync(from, to);
  if (--left === 0) process.kill(process.pid, 'SIGKILL');
};

const fields = [field('id', INT), field('p', INT)];
const target = { format: 'parquet', path, mode: mode as never, partitionBy: ['p'], options: {} };
void writeFiles(
  target,
  fields,
  [
    batchOf(fields, [
      [7, 8],
      [0, 1],
    ]),
  ],
  SETTINGS,
);
