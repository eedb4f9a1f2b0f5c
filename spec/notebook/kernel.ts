// Installs Deno and Jupyter into ignored folders, and runs a notebook with them.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';

const root = join(__dirname, '..', '..');
const tools = join(root, '.cache', 'jupyter');
const python = join(tools, 'bin', 'python');
export const NOTEBOOK_FOLDER = join(root, 'docs', 'examples', 'notebook');
const deno = join(NOTEBOOK_FOLDER, 'node_modules', 'deno', 'bin.cjs');

function run(command, args, env = {}) {
  return promisify(execFile)(command, args, {
    cwd: NOTEBOOK_FOLDER,
    maxBuffer: Infinity,
    env: { ...process.env, ...env },
  });
}

async function installJupyter() {
  if (existsSync(join(tools, 'bin', 'jupyter-kernel'))) return;
  await run('python3', ['-m', 'venv', tools]);
  await run(python, ['-m', 'pip', 'install', '--quiet', '--no-compile', 'jupyter_client==8.10.0']);
}

export async function install() {
  await Promise.all([installJupyter(), run('npm', ['install', '--no-audit', '--no-fund'])]);
  const kernel = join(tools, 'share', 'jupyter', 'kernels', 'deno');
  const argv = [process.execPath, deno, 'jupyter', '--kernel', '--conn', '{connection_file}'];
  mkdirSync(kernel, { recursive: true });
  writeFileSync(
    join(kernel, 'kernel.json'),
    JSON.stringify({ argv, display_name: 'Deno', language: 'typescript' }),
  );
}

/** The notebook as Deno's kernel leaves it. A cell that fails makes this fail. */
export async function execute(name) {
  const env = { JUPYTER_PATH: join(tools, 'share', 'jupyter'), DENO_NO_UPDATE_CHECK: '1' };
  const { stdout } = await run(python, [join(__dirname, 'execute.py'), name], env);
  return JSON.parse(stdout);
}

/** What a program prints under Deno. */
export async function printedByDeno(program) {
  const env = { DENO_NO_UPDATE_CHECK: '1', NO_COLOR: '1' };
  return (await run(process.execPath, [deno, 'eval', program], env)).stdout.trim();
}
