import type { AsyncCompleter } from 'node:readline';
import type { REPLEval, REPLServer } from 'node:repl';
import type { Readable, Writable } from 'node:stream';
import { inspect } from 'node:util';
import { DataFrame, SparkError, type SparkSession } from '../index';
import { complete } from './completion';
import { cancelled, type Interruption } from './interruption';
import { runScript } from './results';
import { scopeOf } from './scope';
import { isSql, isTerminated } from './statements';

export interface Workspace {
  readonly spark: SparkSession;
  readonly views: ReadonlyMap<string, DataFrame>;
  readonly interruption: Interruption;
}

interface ShellOptions {
  readonly input: Readable;
  readonly output: Writable;
  readonly terminal: boolean;
  /** Is told what a line threw, just before that is printed. */
  readonly onFailure?: (message: string) => void;
}

const TERMINAL_ROWS = 40;
const PENDING = 'flintframe.pending';

function nodeRepl(): typeof import('node:repl') {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it slows promises, so -e never loads it
  return require('node:repl');
}

/** An error without the part of its stack that is the shell's own. */
function describeError(error: unknown): string {
  if (error instanceof SparkError) return `${error.name}: ${error.message}`;
  return inspect(error).replace(
    /\n +at (?:REPL\d+:|.*\(node:vm:).*(?:\n +at .*\d\)?(?=\n| \{|$))*/,
    '',
  );
}

/** Node's REPL, which also runs SQL, awaits promises and shows DataFrames. */
export class Shell {
  readonly server: REPLServer;
  /** Whether a line is running. If the REPL prints something meanwhile, that line has failed. */
  #isRunning = false;
  #table: { readonly of: unknown; readonly text: string } | undefined;
  #unfinished = '';

  constructor(
    private readonly workspace: Workspace,
    private readonly options: ShellOptions,
  ) {
    const { input, output, terminal } = options;
    const scope = scopeOf(workspace.spark, workspace.views);
    const writer = (value: unknown): string => this.#describe(value);
    // In a context of its own, a user's Promise or Error would not be the package's.
    this.server = nodeRepl().start({
      input,
      output,
      terminal,
      writer,
      useGlobal: true,
      breakEvalOnSigint: true,
      ignoreUndefined: true,
    });
    for (const [name, value] of scope) {
      Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
    }
    Object.assign(this.server, {
      eval: this.#evaluator(this.server.eval),
      completer: this.#completer(this.server.completer as AsyncCompleter),
    });
    this.server.on('SIGINT', () => {
      this.#unfinished = '';
      // A line that is running is interrupted below. This is for queries that were not awaited.
      if (!this.#isRunning) workspace.interruption.interrupt();
    });
  }

  /** The lines so far, if they are only the start of a statement. */
  get unfinished(): string {
    return this.#unfinished;
  }

  #evaluator(usual: REPLEval): REPLEval {
    const { Recoverable } = nodeRepl();
    return (input, context, file, finish) => {
      const evaluate = (code: string, then: typeof finish): void =>
        usual.call(this.server, code, context, file, then);
      // Completion evaluates parts of a line too, and those have no line break.
      if (!input.endsWith('\n')) return evaluate(input, finish);
      const done: typeof finish = (error, value) => {
        if (error instanceof Recoverable) this.#unfinished = input;
        if (!error || error instanceof Recoverable) this.#isRunning = false;
        finish(error, value);
      };
      // Going through Node's `await` holds back what is typed meanwhile, except for Ctrl-C.
      const wait = (work: Promise<unknown>): void => {
        Reflect.set(globalThis, Symbol.for(PENDING), work);
        evaluate(`await globalThis[Symbol.for('${PENDING}')]\n`, done);
      };
      [this.#isRunning, this.#unfinished] = [true, ''];
      if (!isSql(input)) {
        evaluate(input, (error, value) =>
          value instanceof Promise || value instanceof DataFrame
            ? wait(this.#settle(value))
            : done(error, value),
        );
      } else if (isTerminated(input) || (this.options.terminal && input.endsWith('\n\n'))) {
        const { output, terminal } = this.options;
        wait(
          runScript(
            this.workspace.spark,
            input,
            { format: 'table', limit: terminal ? TERMINAL_ROWS : undefined },
            output,
          ),
        );
      } else {
        done(new Recoverable(new SyntaxError('The statement needs a semicolon')), undefined);
      }
    };
  }

  async #settle(pending: unknown): Promise<unknown> {
    const value = await pending;
    if (value instanceof DataFrame)
      this.#table = { of: value, text: (await value.showString()).trimEnd() };
    return value;
  }

  #describe(value: unknown): string {
    const [table, hasFailed] = [this.#table, this.#isRunning];
    [this.#table, this.#isRunning] = [undefined, false];
    if (table && table.of === value) return table.text;
    if ((value as NodeJS.ErrnoException | null)?.code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') {
      this.workspace.interruption.interrupt();
      return describeError(cancelled());
    }
    const text =
      hasFailed || value instanceof SparkError
        ? describeError(value)
        : inspect(value, { colors: this.server.useColors, depth: 4 });
    if (hasFailed) this.options.onFailure?.(text);
    return text;
  }

  #completer(usual: AsyncCompleter): AsyncCompleter {
    return (line, finish) =>
      void complete(this.workspace.spark, this.#unfinished + line)
        .catch(() => undefined)
        .then((found) => (found ? finish(null, found) : usual.call(this.server, line, finish)));
  }
}
