import { types } from 'node:util';
import type { Constant } from '../../plan/frame-operation';
import { checkChoice, checkInt, checkStrings, isRecord, wrongType, wrongValue } from '../arguments';
import { keywords } from '../keywords';
import type { NameIn, Row } from '../row-types';
import { valueTerm } from '../terms';
import type { DataFrame } from './dataframe';
import type { Frame } from './frame';

type Scalar = boolean | number | bigint | string;
type Subset<R> = NameIn<R> | readonly NameIn<R>[];

/** What `dropna` takes by name. */
export interface DropOptions<R = Row> {
  readonly how?: 'any' | 'all';
  readonly thresh?: number;
  readonly subset?: Subset<R>;
}

const SCALARS = ['boolean', 'number', 'bigint', 'string'];

function constantOf(name: string, value: unknown): Constant {
  if (!SCALARS.includes(typeof value))
    throw wrongType(name, 'a boolean, a number, a bigint or a string', value);
  return valueTerm(value) as Constant;
}

function subsetOf(subset: unknown): string[] | undefined {
  const given = keywords([subset], ['subset']).subset;
  return given === undefined || given === null ? undefined : checkStrings('subset', given);
}

function pairsOf(from: unknown, to: unknown): (readonly [unknown, unknown])[] {
  if (types.isMap(from)) return [...from];
  if (isRecord(from)) return Object.entries(from);
  if (to === undefined)
    throw wrongType('value', 'given unless `to_replace` is a Map or an object', to);
  const sources = [from].flat();
  if (!Array.isArray(to)) return sources.map((source) => [source, to]);
  if (to.length !== sources.length) throw wrongValue('value', `a list of ${sources.length}`, to);
  return sources.map((source, index) => [source, to[index]]);
}

function replacementsOf(from: unknown, to: unknown): [Constant, Constant][] {
  const pairs = pairsOf(from, to);
  const values = pairs.flat().filter((value) => value !== null);
  if (
    new Set(values.map((value) => (typeof value === 'bigint' ? 'number' : typeof value))).size > 1
  ) {
    throw wrongValue(
      'to_replace',
      'all numbers, all strings or all booleans, like their replacements',
      values,
    );
  }
  return pairs.map(([source, target]) => [
    constantOf('to_replace', source),
    target === null ? (valueTerm(null) as Constant) : constantOf('value', target),
  ]);
}

/**
 * What `df.na` offers for missing values. NaN counts as missing.
 *
 * @example df.na.fill({ age: 0, name: 'unknown' })
 */
export class DataFrameNaFunctions<R = Row> {
  readonly #frame: Frame;

  /** @internal */
  constructor(frame: Frame) {
    this.#frame = frame;
  }

  /** Drops the rows with any missing value, with only missing ones, or with under `thresh` others. */
  drop(
    how?: 'any' | 'all' | DropOptions<R>,
    thresh?: number | DropOptions<R> | null,
    subset?: Subset<R>,
  ): DataFrame<R> {
    const named = keywords([how, thresh, subset], ['how', 'thresh', 'subset']);
    const least = checkChoice('how', named.how ?? 'any', { any: undefined, all: 1 });
    const minNonNulls =
      named.thresh === undefined || named.thresh === null
        ? least
        : checkInt('thresh', named.thresh);
    return this.#frame.operate({ name: 'dropna', minNonNulls, columns: subsetOf(named.subset) });
  }

  /** Fills the columns whose type goes with `value`, or each column of an object with its own. */
  fill(
    value: Scalar | Readonly<Record<string, Scalar>>,
    subset?: Subset<R> | { subset: Subset<R> },
  ): DataFrame<R> {
    if (!isRecord(value)) {
      return this.#frame.operate({
        name: 'fillna',
        value: constantOf('value', value),
        columns: subsetOf(subset),
      });
    }
    const values = Object.entries(value).map(
      ([name, each]) => [name, constantOf(`value.${name}`, each)] as const,
    );
    return this.#frame.operate({ name: 'fillnaByName', values });
  }

  /**
   * Replaces values in the columns whose type goes with them. An object's keys are strings, so give
   * numbers in a Map or in two lists.
   *
   * @example df.na.replace(['N/A', ''], null, 'city')
   */
  replace(
    to_replace:
      | Scalar
      | readonly Scalar[]
      | ReadonlyMap<Scalar, Scalar | null>
      | Readonly<Record<string, string | null>>,
    value?: Scalar | null | readonly (Scalar | null)[] | { subset: Subset<R> },
    subset?: Subset<R> | { subset: Subset<R> },
  ): DataFrame<R> {
    const named = keywords([value, subset], ['value', 'subset']);
    const replacements = replacementsOf(to_replace, named.value);
    return this.#frame.operate({ name: 'replace', replacements, columns: subsetOf(named.subset) });
  }
}
