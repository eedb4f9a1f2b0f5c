import { homedir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { PassThrough, Writable } from 'node:stream';
import { Shell, type Workspace } from './shell';
import { isSql } from './statements';
import { EXIT, print, type Streams } from './streams';
import { version } from './version';

function banner(views: Workspace['views']): string {
  return [
    `flintframe ${version()}. Tab completes, Ctrl-C cancels and Ctrl-D leaves.`,
    'Type JavaScript, with spark and the functions in scope, or SQL ending in ;',
    ...[...views].map(([name, frame]) => `${name}: ${frame}`),
    '',
  ].join('\n');
}

async function runInTerminal(
  workspace: Workspace,
  { stdin, stdout, env }: Streams,
): Promise<number> {
  await print(stdout, banner(workspace.views));
  const { server } = new Shell(workspace, { input: stdin, output: stdout, terminal: true });
  server.setupHistory(
    env.FLINTFRAME_HISTORY ?? join(homedir(), '.flintframe_history'),
    () => undefined,
  );
  await new Promise((resolve) => server.once('exit', resolve));
  return EXIT.success;
}

/** Runs piped input a line at a time, with no prompts, up to the first failure. */
async function runPiped(workspace: Workspace, { stdin, stdout, stderr }: Streams): Promise<number> {
  let [isHeard, hasLeft, failure] = [false, false, ''];
  const input = new PassThrough();
  const output = new Writable({
    write(chunk, _encoding, next) {
      if (isHeard && !failure) stdout.write(chunk);
      next();
    },
  });
  const shell = new Shell(workspace, {
    input,
    output,
    terminal: false,
    onFailure: (message) => (failure = message),
  });
  const { server } = shell;
  isHeard = true;

  // The REPL prompts when it is ready for another line.
  const enter = (line: string): Promise<void> =>
    new Promise((resolve) => {
      server.prompt = () => resolve();
      input.write(`${line}\n`);
    });
  server.once('exit', () => {
    hasLeft = true;
    server.prompt();
  });
  const enterAll = async (): Promise<void> => {
    for await (const line of createInterface({ input: stdin, crlfDelay: Infinity })) {
      await enter(line);
      if (failure || hasLeft) return;
    }
    if (isSql(shell.unfinished)) await enter(';');
    if (shell.unfinished) failure = 'The input ends in the middle of a statement.';
  };
  await enterAll();
  server.close();
  if (failure) stderr.write(`${failure}\n`);
  return failure ? EXIT.failure : EXIT.success;
}

/** Reads JavaScript and SQL until the input ends, and gives the exit code. */
export function runRepl(workspace: Workspace, streams: Streams): Promise<number> {
  return (streams.stdin.isTTY ? runInTerminal : runPiped)(workspace, streams);
}
