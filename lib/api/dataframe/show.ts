import type { ActionOptions, Backend } from '../../backend/backend';
import { htmlTable } from '../../display/html-table';
import type { MediaBundle } from '../../display/markup';
import { previewOf, type Preview } from '../../display/preview';
import { textTable } from '../../display/text-table';
import type { Query } from '../../plan/unresolved-relation';
import { checkBoolean, checkInt } from '../arguments';
import { keywords } from '../keywords';
import { valueTerm } from '../terms';
import { watched } from '../watch';
import { ACTION_OPTIONS, pickOptions } from './action-options';
import { allBatches, executeWithSettings } from './results';

/** What `show` takes by name. */
export interface ShowOptions extends ActionOptions {
  /** How many rows to show. The default is 20. */
  readonly n?: number;
  /** The most characters in a cell: 20 for `true`, the default, and all for `false`. */
  readonly truncate?: boolean | number;
  /** Shows each value on a line of its own. */
  readonly vertical?: boolean;
}

export type ShowArguments =
  | [options?: ShowOptions]
  | [n: number | undefined, options?: ShowOptions]
  | [n: number | undefined, truncate: boolean | number | undefined, options?: ShowOptions]
  | [
      n: number | undefined,
      truncate: boolean | number | undefined,
      vertical: boolean,
      options?: ShowOptions,
    ];

type HtmlOptions = Omit<ShowOptions, 'vertical'>;
export type HtmlArguments =
  [options?: HtmlOptions] | [n: number | undefined, options?: HtmlOptions];

const DEFAULT_ROWS = 20;
const DEFAULT_WIDTH = 20;
const DEFAULT_HTML_WIDTH = 100;
const MAX_ROWS = 2 ** 31 - 2;

/** The first `rows` rows of a query, as text. */
async function preview(
  backend: Backend,
  input: Query,
  rows: number,
  options: ActionOptions,
): Promise<Preview> {
  const limit = Math.min(Math.max(rows, 0), MAX_ROWS);
  const query: Query = { kind: 'limit', input, count: valueTerm(limit + 1) };
  return watched(options, async (given) => {
    const result = await executeWithSettings(backend, query, given, [
      'spark.sql.binaryOutputStyle',
    ]);
    const { fields, timeZone, conf } = result;
    const settings = { ansi: true, caseSensitive: false, timeZone, conf };
    return previewOf(fields, await allBatches(result), limit, settings);
  });
}

function cellWidth(truncate: unknown, usual: number): number {
  return typeof truncate === 'boolean' ? Number(truncate) * usual : checkInt('truncate', truncate);
}

export async function showString(
  backend: Backend,
  query: Query,
  args: ShowArguments,
): Promise<string> {
  const named = keywords(args, ['n', 'truncate', 'vertical'], ACTION_OPTIONS);
  const { n = DEFAULT_ROWS, truncate = true, vertical = false } = named;
  const style = {
    truncate: cellWidth(truncate, DEFAULT_WIDTH),
    vertical: checkBoolean('vertical', vertical),
  };
  return textTable(await preview(backend, query, checkInt('n', n), pickOptions(named)), style);
}

export async function showHtml(
  backend: Backend,
  query: Query,
  args: HtmlArguments,
): Promise<string> {
  const named = keywords(args, ['n'], ['truncate', ...ACTION_OPTIONS]);
  const { n = DEFAULT_ROWS, truncate = true } = named;
  const width = cellWidth(truncate, DEFAULT_HTML_WIDTH);
  return htmlTable(await preview(backend, query, checkInt('n', n), pickOptions(named)), width);
}

export async function showInNotebook(backend: Backend, query: Query): Promise<MediaBundle> {
  const rows = await preview(backend, query, DEFAULT_ROWS, {});
  return {
    'text/html': htmlTable(rows, DEFAULT_HTML_WIDTH),
    'text/plain': textTable(rows, { truncate: DEFAULT_WIDTH, vertical: false }),
  };
}
