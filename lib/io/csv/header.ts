// Column names, and how the header of each file bears on the columns.
import { SparkError } from '../../errors/spark-error';
import type { CsvOptions } from '../../functions/csv/options';
import { excerpt } from '../../functions/records/parse-mode';
import type { Settings } from '../../plan/settings';
import type { Configured } from '../format';
import { detects } from '../text/form';
import type { Layout } from './layout';

const folder =
  ({ caseSensitive }: Settings) =>
  (name: string) =>
    caseSensitive ? name : name.toLowerCase();

/** As in Spark, a column with no name is `_c` and its position, and a repeated name gets its position. */
export function columnNames(
  first: Layout['first'],
  options: CsvOptions,
  context: Configured,
): string[] {
  const [detect, fold] = [detects(context), folder(context.settings)];
  const written = first.map((text = '') => {
    const start = detect && options.ignoreLeadingWhiteSpace !== false ? text.trimStart() : text;
    return detect && options.ignoreTrailingWhiteSpace !== false ? start.trimEnd() : start;
  });
  const counts = new Map<string, number>();
  for (const name of written) counts.set(fold(name), (counts.get(fold(name)) ?? 0) + 1);
  return written.map((name, at) => {
    const isNamed = name !== '' && name !== options.nullValue;
    if (isNamed && counts.get(fold(name)) === 1) return name;
    let made = `${isNamed ? name : '_c'}${at}`;
    while (counts.has(fold(made))) made += `_${at}`;
    counts.set(fold(made), 1);
    return made;
  });
}

export interface HeaderMatch {
  /** For each column, the position of its field, if the file has the same columns in another order. */
  readonly positions?: readonly number[];
  /** What to warn of. */
  readonly doubt?: string;
}

/** `isDeclared` tells that the user named the columns, who may well have renamed them. */
export function matchHeader(
  found: readonly string[],
  columns: readonly string[],
  isDeclared: boolean,
  options: CsvOptions,
  context: Configured,
): HeaderMatch {
  const [header, wanted] = [found, columns].map((names) => names.map(folder(context.settings)));
  const same = header.length === wanted.length && header.every((name, at) => name === wanted[at]);
  if (same || header.length === 0 || options.enforceSchema) return {};
  const difference = `its header is ${excerpt(found.join(', '))}, and the columns are ${excerpt(columns.join(', '))}`;
  if (options.enforceSchema === false) {
    throw new SparkError(
      'FAILED_READ_FILE.NO_HINT',
      `The option enforceSchema is false, but ${difference}.`,
    );
  }
  if (!detects(context)) return {};
  const places = new Map(header.map((name, at) => [name, at]));
  const positions = wanted.map((name) => places.get(name) ?? -1);
  if (!isDeclared && header.length === wanted.length && !positions.includes(-1))
    return { positions };
  if (isDeclared && positions.every((position, at) => position < 0 || position === at)) return {};
  return {
    doubt: `${difference}. Fields are taken by position; the option enforceSchema set to true says that this is meant.`,
  };
}
