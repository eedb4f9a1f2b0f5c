import { parseArgs } from 'node:util';

export const HELP = `Usage: flintframe [options] [[name=]file ...]

Opens a shell for JavaScript and SQL, or runs the SQL that -e gives. Each file, folder
or pattern becomes a view named after it: CSV, JSON, Parquet, Arrow or text.

Options:
  -e, --execute SQL       run statements and exit; may be repeated
  -f, --format FORMAT     print their results as table (the default), csv, json or jsonl
  -n, --limit ROWS        print at most this many rows (a table stops at 1000 otherwise)
  -o, --option KEY=VALUE  give the files' reader an option, such as header=false
  -c, --conf KEY=VALUE    give the session a setting, such as spark.sql.ansi.enabled=false
      --remote URL        run on a Spark Connect server, such as sc://host:15002
  -h, --help              print this help
  -v, --version           print the version

Examples:
  flintframe sales.csv
  flintframe sales.csv -e "SELECT city, sum(amount) FROM sales GROUP BY city"
  flintframe logs='logs/*.json' -f csv -e "SELECT * FROM logs" > logs.csv

Exit codes: 0 success, 1 a query or file failed, 2 wrong usage, 130 interrupted.
`;

/** A mistake in the command line. */
export class UsageError extends Error {}

const FORMATS = ['table', 'csv', 'json', 'jsonl'] as const;
export type OutputFormat = (typeof FORMATS)[number];

export interface CommandLine {
  readonly files: readonly string[];
  readonly scripts: readonly string[];
  readonly format: OutputFormat;
  readonly limit?: number;
  readonly readOptions: Record<string, string>;
  readonly conf: Record<string, string>;
  readonly remote?: string;
  readonly help: boolean;
  readonly version: boolean;
}

const OPTIONS = {
  execute: { type: 'string', short: 'e', multiple: true },
  format: { type: 'string', short: 'f' },
  limit: { type: 'string', short: 'n' },
  option: { type: 'string', short: 'o', multiple: true },
  conf: { type: 'string', short: 'c', multiple: true },
  remote: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

type Given = Partial<Record<keyof typeof OPTIONS, string[]>>;

/** Strict parsing would refuse SQL that opens with a `--` comment, so the checks are made here. */
function gather(args: readonly string[]): { files: string[]; given: Given } {
  const { tokens, positionals } = parseArgs({
    args: [...args],
    options: OPTIONS,
    strict: false,
    tokens: true,
  });
  const given: Given = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    if (!Object.hasOwn(OPTIONS, token.name))
      throw new UsageError(`There is no option ${token.rawName}.`);
    const name = token.name as keyof typeof OPTIONS;
    const isMissing = !token.value || /^--?[a-z]+$/.test(token.value);
    if (OPTIONS[name].type === 'string' && isMissing)
      throw new UsageError(`${token.rawName} needs a value.`);
    (given[name] ??= []).push(token.value ?? '');
  }
  return { files: positionals, given };
}

function pairs(option: string, given: readonly string[] = []): Record<string, string> {
  return Object.fromEntries(
    given.map((text) => {
      const split = text.indexOf('=');
      if (split < 1) throw new UsageError(`${option} takes KEY=VALUE, but was given '${text}'.`);
      return [text.slice(0, split), text.slice(split + 1)];
    }),
  );
}

export function parseCommandLine(args: readonly string[]): CommandLine {
  const { files, given } = gather(args);
  const [formatName = 'table', limit] = [given.format?.at(-1), given.limit?.at(-1)];
  const format = FORMATS.find((known) => known === formatName.toLowerCase());
  if (!format)
    throw new UsageError(
      `--format takes one of ${FORMATS.join(', ')}, but was given '${formatName}'.`,
    );
  if (limit !== undefined && !/^\d{1,9}$/.test(limit)) {
    throw new UsageError(
      `--limit takes a whole number of up to nine digits, but was given '${limit}'.`,
    );
  }
  if (!given.execute && (given.format || given.limit)) {
    throw new UsageError('--format and --limit apply to the results of -e, which is missing.');
  }
  return {
    files,
    scripts: given.execute ?? [],
    format,
    limit: limit === undefined ? undefined : Number(limit),
    readOptions: pairs('--option', given.option),
    conf: pairs('--conf', given.conf),
    remote: given.remote?.at(-1),
    help: 'help' in given,
    version: 'version' in given,
  };
}
