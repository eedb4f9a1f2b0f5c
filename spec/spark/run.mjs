// Runs specs on real Spark: npm run test:spark [-- files and options for mocha]
// A spec or a suite with @in-process in its title is left out.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { FOR_SPECS, startServer } from './server.mjs';

const SPECS = [
  'spec/api',
  'spec/analyzer/dataframe.spec.ts',
  'spec/local/views.spec.ts',
  'spec/docs',
  'spec/functions/bitwise',
  'spec/functions/**/wrappers.spec.ts',
  'spec/functions/datetime/nanoseconds.spec.ts',
  'spec/spark/functions.check.ts',
  'spec/connect',
  'spec/differential',
];

const given = process.argv.slice(2);
const options = [
  '--extension',
  'check.ts',
  '--fgrep',
  '@in-process',
  '--invert',
  '--timeout',
  '180000',
];
const mocha = createRequire(import.meta.url).resolve('mocha/bin/mocha.js');

for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
const server = await startServer(FOR_SPECS);
const specs = spawn(process.execPath, [mocha, ...options, ...(given.length > 0 ? given : SPECS)], {
  stdio: 'inherit',
  env: { ...process.env, SPARK_REMOTE: server.url, SPARK_FOLDER: server.folder },
});
process.on('exit', () => specs.kill());
const [code] = await once(specs, 'exit');
await server.stop();
process.exitCode = code ?? 1;
