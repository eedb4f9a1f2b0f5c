// A program as data, from which it is both run and printed.
import { expr, type DataFrame, type SparkSession } from '../../lib';

/** A SQL expression: `pieces` of text with `args` between them. */
export interface Term {
  readonly type: string;
  readonly pieces: readonly string[];
  readonly args: readonly Term[];
  /** Its last digits are not determined. */
  readonly approximate?: boolean;
}

/** An argument that is a `Column`. `order` is a method such as `desc_nulls_first`. */
export interface Item {
  readonly term: Term;
  readonly alias?: string;
  readonly order?: string;
  /** Shrinking must leave it, as the answer would not be determined without it. */
  readonly needed?: boolean;
}

export interface Table {
  readonly names: string[];
  /** The SQL of each value. */
  readonly rows: string[][];
}

export interface Step {
  readonly input: Frame;
  readonly method: string;
  readonly args: readonly Argument[];
}

export type Frame = Table | Step;
export type Argument = Frame | Item | string | number;

export interface Program {
  readonly ansi: boolean;
  readonly zone: string;
  readonly frame: Frame;
}

export const isItem = (arg: Argument): arg is Item => typeof arg === 'object' && 'term' in arg;
export const isFrame = (arg: Argument): arg is Frame => typeof arg === 'object' && !('term' in arg);

export const leaf = (type: string, sql: string): Term => ({ type, pieces: [sql], args: [] });

export function sqlOf({ pieces, args }: Term): string {
  return pieces.map((piece, index) => (index > 0 ? sqlOf(args[index - 1]) : '') + piece).join('');
}

const itemSql = ({ term, alias }: Item) => sqlOf(term) + (alias ? ` AS ${alias}` : '');

export function tableSql({ names, rows }: Table): string {
  return `VALUES ${rows.map((row) => `\n  (${row.join(', ')})`).join(',')}\n  AS t(${names.join(', ')})`;
}

export function settingsOf({ ansi, zone }: Program) {
  return { 'spark.sql.ansi.enabled': ansi, 'spark.sql.session.timeZone': zone };
}

export function build(frame: Frame, spark: SparkSession): DataFrame {
  if ('rows' in frame) return spark.sql(tableSql(frame));
  const args = frame.args.map((arg) => {
    if (!isItem(arg)) return isFrame(arg) ? build(arg, spark) : arg;
    return arg.order ? expr(itemSql(arg))[arg.order]() : expr(itemSql(arg));
  });
  return build(frame.input, spark)[frame.method](...args);
}

const template = (text: string) => `\`${text.replace(/[\\`]|\$\{/g, '\\$&')}\``;

function printArgument(arg: Argument): string {
  if (isItem(arg)) return `expr(${template(itemSql(arg))})${arg.order ? `.${arg.order}()` : ''}`;
  return isFrame(arg) ? printFrame(arg).replaceAll('\n', '\n  ') : JSON.stringify(arg);
}

function printFrame(frame: Frame): string {
  if ('rows' in frame) return `spark.sql(${template(tableSql(frame))})`;
  return `${printFrame(frame.input)}\n  .${frame.method}(${frame.args.map(printArgument).join(', ')})`;
}

/** JavaScript that does what the program does. */
export function print(program: Program): string {
  const settings = Object.entries(settingsOf(program)).map(
    ([key, value]) => `spark.conf.set('${key}', '${value}');`,
  );
  return [...settings, `${printFrame(program.frame)};`].join('\n');
}
