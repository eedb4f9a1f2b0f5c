import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { printHeader, printRow, rounded } from '../harness/figures.mjs';

async function runCase(suite, name, threads, { flags = [], env }) {
  const script = join(import.meta.dirname, '..', 'harness', 'memory-case.mjs');
  const child = fork(script, [suite, name, String(threads)], {
    execArgv: flags,
    env: { ...process.env, ...env },
  });
  let outcome;
  child.once('message', (message) => (outcome = message));
  await once(child, 'close');
  return outcome;
}

/**
 * A suite of cases that each run once, in a fresh process. A case's `run` throws on a wrong answer and
 * may give a note. It may have a `limit` to run under, `maxPeak` in bytes, Node's `flags`, and `env`.
 */
export function memorySuite(suite, cases) {
  async function run({ threads, only }) {
    let passed = true;
    printHeader(['Case', 'limit', 'seconds', 'peak memory, MB', 'outcome']);
    for (const [name, options] of Object.entries(cases)) {
      const { limit = 'default', maxPeak = Infinity } = options;
      if (!only.test(name)) continue;
      const outcome = await runCase(suite, name, threads, options);
      passed &&= outcome?.peak < maxPeak;
      if (!outcome) {
        printRow([name, limit, '', '', 'FAILED']);
        continue;
      }
      const { milliseconds, peak, note = 'right' } = outcome;
      const verdict = peak < maxPeak ? note : 'TOO MUCH MEMORY';
      printRow([name, limit, rounded(milliseconds / 1000), rounded(peak / 2 ** 20), verdict]);
    }
    return passed;
  }
  return { cases, run };
}
