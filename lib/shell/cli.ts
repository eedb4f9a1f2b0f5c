#!/usr/bin/env node
import { main } from './main';
import { EXIT } from './streams';

// A reader such as `head` may leave early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit(EXIT.success);
  process.stderr.write(`The output could not be written: ${error.message}\n`);
  process.exit(EXIT.failure);
});
process.stderr.on('error', () => undefined);

// Node's own form of a warning adds a process id and advice on tracing it.
process.removeAllListeners('warning');
process.on('warning', ({ message }) => process.stderr.write(`Warning: ${message}\n`));

void main(process.argv.slice(2), process).then((code) => {
  // Whatever the user left running must not keep the process, but the output must get out first.
  const leave = (error?: Error | null): unknown => error ?? process.exit(code);
  if (code === EXIT.interrupted) leave();
  else setImmediate(() => process.stdout.write('', leave));
});
