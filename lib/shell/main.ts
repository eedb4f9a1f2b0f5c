import { inspect } from 'node:util';
import { SparkError, SparkSession } from '../index';
import { HELP, parseCommandLine, UsageError, type CommandLine } from './command-line';
import { createFileViews } from './file-views';
import { Interruption } from './interruption';
import { runRepl } from './repl';
import { runScript } from './results';
import { EXIT, print, type Streams } from './streams';
import { version } from './version';

async function runSession(line: CommandLine, streams: Streams): Promise<number> {
  const builder = SparkSession.builder().config(line.conf);
  const spark = (line.remote ? builder.remote(line.remote) : builder).getOrCreate();
  const interruption = new Interruption();
  try {
    const views = await interruption.unlessSignalled(() =>
      createFileViews(spark, line.files, line.readOptions),
    );
    if (line.scripts.length === 0) return await runRepl({ spark, views, interruption }, streams);
    for (const script of line.scripts)
      await interruption.unlessSignalled(() => runScript(spark, script, line, streams.stdout));
    return EXIT.success;
  } finally {
    await spark.stop().catch(() => undefined);
  }
}

function describeFailure(error: unknown): [message: string, code: number] {
  if (error instanceof UsageError) return [`${error.message} See flintframe --help.`, EXIT.usage];
  if (!(error instanceof SparkError)) return [inspect(error), EXIT.failure];
  return [
    error.message,
    error.errorClass === 'OPERATION_CANCELED' ? EXIT.interrupted : EXIT.failure,
  ];
}

/** Runs the command `flintframe`, and gives its exit code. */
export async function main(args: readonly string[], streams: Streams): Promise<number> {
  try {
    const line = parseCommandLine(args);
    if (!line.help && !line.version) return await runSession(line, streams);
    await print(streams.stdout, line.help ? HELP : `${version()}\n`);
    return EXIT.success;
  } catch (error) {
    const [message, code] = describeFailure(error);
    streams.stderr.write(`${message}\n`);
    return code;
  }
}
