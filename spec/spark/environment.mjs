// Installs real Spark into an ignored virtual environment.
import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const REQUIREMENTS = ['pyspark[connect]==4.3.0', 'pyspark[connect]>=4,<5'];
const folder = process.env.FLINTFRAME_VENV ?? join(import.meta.dirname, '..', '..', '.venv');

/** The path of a Python that has pyspark, installing it on first use. */
export function sparkPython() {
  const python = join(folder, 'bin', 'python');
  const marker = join(folder, 'pyspark-installed');
  if (existsSync(marker)) return python;
  const run = (command, ...args) => execFileSync(command, args, { stdio: ['ignore', 2, 2] });
  const install = (requirement) => run(python, '-m', 'pip', 'install', '--quiet', requirement);
  run('python3', '-m', 'venv', folder);
  try {
    install(REQUIREMENTS[0]);
  } catch {
    install(REQUIREMENTS[1]);
  }
  writeFileSync(marker, '');
  return python;
}
