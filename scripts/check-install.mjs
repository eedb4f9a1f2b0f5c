// Installs the package into empty folders, as users do, and runs the README's first example there.
// The git install takes the last commit, so commit first.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const root = join(import.meta.dirname, '..');
const scratch = mkdtempSync(join(tmpdir(), 'flintframe-install-'));
const INSTALL_MILLIS = 600_000;
const RUN_MILLIS = 120_000;

const readme = readFileSync(join(root, 'README.md'), 'utf8');
const [, example, printed] = /```ts\n(.*?)```.*?```text\n(.*?)```/s.exec(readme);

// The two copies of apache-arrow do not mix: writing a table of the other gives corrupt bytes.
const ARROW_TRIP = `import { deepStrictEqual, ok } from 'node:assert';
import { Table, tableFromArrays, tableFromIPC, tableToIPC } from 'apache-arrow';
import { SparkSession } from 'flintframe';

const given = tableFromArrays({ id: BigInt64Array.of(1n, 9007199254740993n), name: ['a', 'é'] });
const table: Table = await SparkSession.builder().getOrCreate().createDataFrame(given).toArrow();
ok(Table.prototype.isPrototypeOf(table));
deepStrictEqual(
  tableFromIPC(tableToIPC(table)).toArray().map((row) => row.toJSON()),
  [{ id: 1n, name: 'a' }, { id: 9007199254740993n, name: 'é' }],
);
console.log('survived');
`;

const BOTH_WAYS = `import { createRequire } from 'node:module';
await import('./arrow.mjs');
createRequire(import.meta.url)('./arrow.cjs');
`;

const BLAME = `import { SparkSession, col } from 'flintframe';

const frame = SparkSession.builder().getOrCreate().range(1).select(col('missing'));
await frame.collect().catch((error: Error) => console.log(/built at .*blame\\.[cm]js/.test(error.message)));
`;

const PROGRAMS = [
  { name: 'blame', source: BLAME, output: 'true' },
  { name: 'example', source: example, output: printed },
  { name: 'arrow', source: ARROW_TRIP, output: 'survived' },
];

function run(cwd, timeout, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, timeout, encoding: 'utf8', stdio: 'pipe' });
  } catch (error) {
    throw new Error(`${command} ${args.join(' ')} failed:\n${error.stdout}`, { cause: error });
  }
}

/** CommonJS has no top-level await, so all that follows the imports goes in a function. */
function withoutTopLevelAwait(source) {
  const [imports] = /^(?:import [^;]*;\s*)+/.exec(source);
  return `${imports}void (async () => {\n${source.slice(imports.length)}})();\n`;
}

function checkInstall(title, ...installArguments) {
  const folder = join(scratch, title.replaceAll(/\W+/g, '-'));
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{}');
  run(folder, INSTALL_MILLIS, 'npm', 'install', '--no-audit', '--no-fund', ...installArguments);
  const files = PROGRAMS.flatMap(({ name, source }) => {
    writeFileSync(join(folder, `${name}.mts`), source);
    writeFileSync(join(folder, `${name}.cts`), withoutTopLevelAwait(source));
    return [`${name}.mts`, `${name}.cts`];
  });
  const tsc = join(root, 'node_modules', 'typescript', 'bin', 'tsc');
  const flags = ['--strict', '--module', 'node20', '--types', 'node'];
  run(folder, RUN_MILLIS, process.execPath, tsc, ...flags, ...files);
  for (const { name, output } of PROGRAMS) {
    for (const file of [`${name}.mjs`, `${name}.cjs`]) {
      assert.equal(run(folder, RUN_MILLIS, process.execPath, file).trim(), output.trim());
    }
  }
  writeFileSync(join(folder, 'both.mjs'), BOTH_WAYS);
  assert.equal(run(folder, RUN_MILLIS, process.execPath, 'both.mjs'), 'survived\n'.repeat(2));
  const query = ['--format', 'csv', '-e', 'SELECT 6 * 7 AS answer'];
  assert.equal(
    run(folder, RUN_MILLIS, 'npx', '--no', '--', 'flintframe', ...query),
    'answer\n42\n',
  );
  console.log(`ok: ${title}`);
}

try {
  const packed = run(
    root,
    INSTALL_MILLIS,
    'npm',
    'pack',
    '--silent',
    '--pack-destination',
    scratch,
  );
  const tarball = join(scratch, packed.trim().split('\n').at(-1));
  checkInstall('tarball', tarball);
  checkInstall('tarball with --ignore-scripts', '--ignore-scripts', tarball);
  checkInstall('git URL', `git+${pathToFileURL(root)}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
