// Records real Spark's answers: npm run spark:ask -- "SELECT bin(13.3)" "SET ..." ...
// With no arguments it reads one statement a line. SPARK_REMOTE names a running server to ask.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sparkPython } from './environment.mjs';

const written = process.argv.slice(2);
const statements = written.length ? written : readFileSync(0, 'utf8').split('\n').filter(Boolean);
execFileSync(sparkPython(), [join(import.meta.dirname, 'answer.py')], {
  input: JSON.stringify(statements),
  stdio: ['pipe', 'inherit', 'inherit'],
});
