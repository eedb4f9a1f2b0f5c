import { col, DataFrame, functions, type SparkSession } from '../index';
import { variableValue } from './scope';
import { isSql } from './statements';

/** The words on offer, and the part of one that has been typed. */
export type Completion = [words: string[], typed: string];

const SQL_WORDS = `SELECT DISTINCT FROM WHERE GROUP ORDER HAVING LIMIT JOIN LEFT RIGHT USING UNION BETWEEN
  CASE WHEN THEN ELSE OVER PARTITION DESCRIBE EXPLAIN SHOW TABLES CREATE TEMP VIEW`;

const HIDDEN = ['constructor', 'backend', 'derive', 'operate', 'planned'];

/** The quoted text that the input ends inside, if any. */
function openString(input: string): string | undefined {
  const last = [...input.matchAll(/(['"`])((?:\\.|(?!\1)[^\\])*)(\1)?/gs)].at(-1);
  return last && last[3] === undefined ? last[2] : undefined;
}

function membersOf(value: object | null): string[] {
  if (value === null || value === Object.prototype) return [];
  const own = Object.getOwnPropertyNames(value).filter((name) => !HIDDEN.includes(name));
  return [...own, ...membersOf(Object.getPrototypeOf(value))];
}

/** Node looks through too few prototypes to find all the methods of a DataFrame. */
function membersOfFrame(before: string): string[] | undefined {
  const [, variable = ''] = /(?<![\p{L}\w$.])([\p{L}\w$]+)\.$/u.exec(before) ?? [];
  const value = variableValue(variable);
  return value instanceof DataFrame ? membersOf(value) : undefined;
}

/** What a call gives is unknown without making it, so the likely members are offered. */
function membersAfterCall(spark: SparkSession, before: string): string[] | undefined {
  const [isChained, property] = /\)\s*\.(?:(plot|write|na|stat)\.)?$/.exec(before) ?? [];
  if (!isChained) return undefined;
  const frame = spark.range(0);
  if (property) return membersOf(frame[property as 'plot']);
  if (/\.plot\.\w+\(/.test(before)) return membersOf(frame.plot.hist());
  const isInsideCall = before.split('(').length > before.split(')').length;
  return (isInsideCall ? [col('id')] : [frame, frame.groupBy()]).flatMap(membersOf);
}

/** The views, and the columns of the DataFrames that the input mentions, or else of every view. */
async function namesFor(spark: SparkSession, input: string): Promise<string[]> {
  const views = (await spark.catalog.listTables()).map(({ name }) => name);
  const mentioned = [...new Set(input.match(/[\p{L}\w]+/gu))]
    .map((word) => (views.includes(word) ? spark.table(word) : variableValue(word)))
    .filter((value) => value instanceof DataFrame);
  const frames = mentioned.length > 0 ? mentioned : views.map((name) => spark.table(name));
  const columns = await Promise.all(frames.map((frame) => frame.columns().catch(() => [])));
  return [...views, ...columns.flat()];
}

async function candidates(
  spark: SparkSession,
  input: string,
  typed: string,
): Promise<string[] | undefined> {
  const text = isSql(input) ? input : openString(input);
  const before = input.slice(0, input.length - typed.length);
  if (text === undefined) return membersOfFrame(before) ?? membersAfterCall(spark, before);
  const names = await namesFor(spark, input);
  if (!isSql(text) || names.some((name) => name.startsWith(typed))) return names;
  return [
    ...SQL_WORDS.split(/\s+/),
    ...Object.keys(functions).filter((name) => !/[A-Z]/.test(name)),
  ];
}

/** Completes names in SQL, in strings and after calls. `undefined` leaves the input to Node. */
export async function complete(
  spark: SparkSession,
  input: string,
): Promise<Completion | undefined> {
  const typed = /[\p{L}\w]*$/u.exec(input)?.[0] ?? '';
  const words = await candidates(spark, input, typed);
  return words && [[...new Set(words)].filter((word) => word.startsWith(typed)).sort(), typed];
}
