import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { expect } from 'chai';
import { builtCommand } from '../support/command';

const [CTRL_C, CTRL_D, CTRL_U, UP] = ['\x03', '\x04', '\x15', '\x1b[A'];

describe('the shell', () => {
  let folder, child, screen, closed;

  /** Waits until the text has been printed, and forgets all up to there. */
  async function sees(text) {
    while (!stripVTControlCharacters(screen).includes(text)) await once(child.stdout, 'data');
    screen = stripVTControlCharacters(screen).split(text).slice(1).join(text);
  }

  async function types(keys, text) {
    child.stdin.write(keys);
    await sees(text);
  }

  // The shell takes these pipes for a terminal, and reads keys from them.
  async function open() {
    const env = { ...process.env, TERM: 'xterm', FLINTFRAME_HISTORY: join(folder, 'history') };
    child = spawn(process.execPath, ['-r', './terminal.cjs', builtCommand(), 'events.json'], {
      cwd: folder,
      env,
    });
    [screen, closed] = ['', once(child, 'close')];
    child.stdout.on('data', (chunk) => (screen += chunk));
    await sees('events: DataFrame[amount: bigint, region: string]\n> ');
  }

  before(async () => {
    folder = mkdtempSync(join(tmpdir(), 'flintframe-shell-'));
    writeFileSync(join(folder, 'terminal.cjs'), 'process.stdin.isTTY = true;');
    writeFileSync(join(folder, 'events.json'), '{"amount":21,"region":"emea"}\n');
    await open();
  });

  after(async () => {
    child.kill();
    await closed;
    rmSync(folder, { recursive: true });
  });

  it('awaits promises, and keeps their value in _', async () => {
    await types('spark.range(40 + 2).count()\r', '42\n');
    await types('_ * 100\r', '4200\n');
  });

  it('shows the rows of a DataFrame', () => types("events.select(upper('region'))\r", 'EMEA|'));

  it('runs SQL once it ends', () => types('select amount * 3\rfrom events;\r', '63|'));

  it('leaves JavaScript that starts like SQL to JavaScript', () =>
    types("desc ('amount')\r", 'amount DESC'));

  it('reports an error without a stack, and goes on', async () => {
    await types("events.select('regio')\r", 'Did you mean `region`');
    await types('missing\r', 'ReferenceError: missing is not defined\n> ');
  });

  const COMPLETIONS = [
    ['functions', 'bitmap_bucket_n', 'umber'],
    ['methods', 'events.printSch', 'ema'],
    ['methods after a call', 'events.limit(1).printSch', 'ema'],
    ['columns in strings', "events.select('reg", 'ion'],
    ['views in SQL', 'select * from eve', 'nts'],
  ];
  for (const [what, typed, rest] of COMPLETIONS) {
    it(`completes ${what}`, async () => {
      await types(typed, typed);
      await types('\t', rest);
      await types(`${CTRL_U}6 * 7\r`, '42\n');
    });
  }

  it('cancels a query at Ctrl-C, and keeps the shell', async () => {
    await types(
      "let ending; await spark.range(1e12).selectExpr('max(hash(id))').collect({ onProgress: () => console.log('under', 'way') }).catch((error) => (ending = error.errorClass))\r",
      'under way',
    );
    await types(CTRL_C, 'Cancelled by Ctrl-C');
    await types("events.count().then(() => 'ended by ' + ending)\r", 'ended by OPERATION_CANCELED');
  });

  it('leaves at Ctrl-D, and remembers its history', async () => {
    await types("'kept'.toUpperCase()\r", 'KEPT');
    await types('new Promise((resolve) => setTimeout(resolve, 200, 1 + 1))\r', '2\n');
    child.stdin.write(CTRL_D);
    expect((await closed)[0]).to.equal(0);
    await open();
    await types(UP + UP, "'kept'.toUpperCase()");
  });
});
