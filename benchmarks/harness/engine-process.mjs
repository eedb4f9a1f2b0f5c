import { fork } from 'node:child_process';
import { join } from 'node:path';

/** Starts `host.mjs` for an engine. `ask` sends it one request at a time. */
export async function startEngine(name, suite, threads) {
  const child = fork(join(import.meta.dirname, 'host.mjs'), [name, suite, String(threads)], {
    serialization: 'advanced',
  });
  const reply = () =>
    new Promise((resolve, reject) => {
      const onExit = (code) => reject(new Error(`${name} ended with ${code}`));
      child.once('exit', onExit).once('message', ({ value }) => {
        child.off('exit', onExit);
        resolve(value);
      });
    });
  await reply();
  return {
    name,
    ask: (...request) => (child.send(request), reply()),
    stop: () => child.disconnect(),
  };
}
