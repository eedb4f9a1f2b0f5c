import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { sparkPython } from '../../spec/spark/environment.mjs';
import { plainRows } from '../harness/answers.mjs';

/** Reads its tables from their files, and gives small results only. */
export function open({ threads }) {
  const python = spawn(sparkPython(), [join(import.meta.dirname, 'spark.py'), String(threads)], {
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  const replies = createInterface({ input: python.stdout })[Symbol.asyncIterator]();
  const ask = async (...request) => {
    python.stdin.write(`${JSON.stringify(request)}\n`);
    const { done, value } = await replies.next();
    if (done) throw new Error(`Spark ended while asked to ${request[0]}`);
    return JSON.parse(value);
  };
  return {
    load: (name, path) => ask('load', name, path),
    run: ({ sql }) => ask('run', sql),
    summarize: plainRows,
    peakMemory: () => ask('peakMemory'),
    close: () => python.stdin.end(),
  };
}
