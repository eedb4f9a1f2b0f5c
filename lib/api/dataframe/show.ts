import type { ActionOptions, Backend } from '../../backend/backend';
import { previewOf, type Preview } from '../../display/preview';
import { textTable } from '../../display/text-table';
import type { Query } from '../../plan/unresolved-relation';
import { checkBoolean, checkInt } from '../arguments';
import { keywords } from '../keywords';
import { valueTerm } from '../terms';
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

const DEFAULT_ROWS = 20;
const DEFAULT_WIDTH = 20;
const MAX_ROWS = 2 ** 31 - 2;

/** The first `rows` rows of a query, as text. */
export async function preview(
  backend: Backend,
  input: Query,
  rows: number,
  options: ActionOptions,
): Promise<Preview> {
  const limit = Math.min(Math.max(rows, 0), MAX_ROWS);
  const query: Query = { kind: 'limit', input, count: valueTerm(limit + 1) };
  const result = await executeWithSettings(backend, query, options, [
    'spark.sql.binaryOutputStyle',
  ]);
  const { fields, timeZone, conf } = result;
  return previewOf(fields, await allBatches(result), limit, {
    ansi: true,
    caseSensitive: false,
    timeZone,
    conf,
  });
}

export async function showString(
  backend: Backend,
  query: Query,
  args: ShowArguments,
): Promise<string> {
  const named = keywords(args, ['n', 'truncate', 'vertical'], ACTION_OPTIONS);
  const { n = DEFAULT_ROWS, truncate = true, vertical = false } = named;
  const style = {
    truncate:
      typeof truncate === 'boolean'
        ? Number(truncate) * DEFAULT_WIDTH
        : checkInt('truncate', truncate),
    vertical: checkBoolean('vertical', vertical),
  };
  return textTable(await preview(backend, query, checkInt('n', n), pickOptions(named)), style);
}
