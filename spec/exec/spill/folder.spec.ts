import { expect } from 'chai';
import { execFile } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { failureOf, session } from '../../support/answers';
import { useOwnTemporaryFolder } from './folders';

const CONF = {
  'flintframe.memoryLimit': '64k',
  'flintframe.threads': '2',
  'flintframe.batchSize': '1000',
};
const SORTED = 'SELECT id FROM range(50000) ORDER BY -id';

describe('the folder that a query spills to', () => {
  const folder = useOwnTemporaryFolder();

  async function started(options?) {
    const rows = session(CONF).sql(SORTED).toLocalIterator(options);
    expect((await rows.next()).value).to.eql({ id: 49999n });
    expect(folder.list()).to.have.length(1);
    return rows;
  }

  it('is private, and goes when the reader stops early', async () => {
    const rows = await started();
    expect(statSync(join(folder.path, folder.list()[0])).mode & 0o777).to.equal(0o700);
    await rows.return();
    expect(folder.list()).to.eql([]);
  });

  it('goes when the query fails', async () => {
    let made = false;
    const onProgress = () => (made ||= folder.list().length > 0);
    const failing = session(CONF).sql(SORTED).selectExpr('1 div id');
    expect((await failureOf(() => failing.collect({ onProgress }))).errorClass).to.equal(
      'DIVIDE_BY_ZERO',
    );
    expect([made, folder.list()]).to.eql([true, []]);
  });

  it('goes on an abort, though nobody reads on', async () => {
    const controller = new AbortController();
    await started({ signal: controller.signal });
    controller.abort();
    while (folder.list().length > 0) await sleep(5);
  });

  it('is named in an error if it cannot be made', async () => {
    process.env.TMPDIR = join(folder.path, 'missing');
    const { errorClass, message } = await failureOf(() => session(CONF).sql(SORTED).collect());
    expect(errorClass).to.equal('UNABLE_TO_ACQUIRE_MEMORY');
    expect(message).to.include('flintframe.memoryLimit').and.include(process.env.TMPDIR);
  });

  it('goes when its iterator is collected, and when the process exits or is told to end', async () => {
    // So few rows need no workers, which are slow to start from source.
    const script = `
      const count = () => require('node:fs').readdirSync(process.env.TMPDIR).filter((name) => /spill/.test(name)).length;
      const spark = require('./spec/support/answers').session({ 'flintframe.memoryLimit': '1' });
      const start = async () => { await spark.sql('${SORTED}').toLocalIterator().next(); };
      start().then(async () => {
        console.log(count());
        while (count() > 0) await new Promise((resolve) => (gc(), setTimeout(resolve, 5)));
        await start();
        console.log(count());
        if (process.argv[1] === 'exit') process.exit(3);
        process.kill(process.pid, 'SIGTERM');
        setTimeout(() => undefined, 60000);
      });`;
    const endingBy = (how) =>
      new Promise((resolve) =>
        execFile(
          process.execPath,
          ['--expose-gc', '-r', 'ts-node/register', '-e', script, how],
          (error, printed) => resolve([error?.code ?? error?.signal, printed]),
        ),
      );
    expect([await endingBy('exit'), await endingBy('signal')]).to.eql([
      [3, '1\n1\n'],
      ['SIGTERM', '1\n1\n'],
    ]);
    expect(folder.list()).to.eql([]);
  });
});
