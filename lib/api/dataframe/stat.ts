import { types } from 'node:util';
import type { ActionOptions } from '../../backend/backend';
import { SparkError } from '../../errors/spark-error';
import { isNumeric } from '../../types/sql-type';
import {
  checkArray,
  checkChoice,
  checkNumber,
  checkRecord,
  checkString,
  checkStrings,
  wrongValue,
} from '../arguments';
import { Column } from '../column';
import { asLiteral, invoke } from '../functions/invoke';
import { col as column, lit } from '../functions/normal';
import { keywords } from '../keywords';
import type { Literal } from '../literal';
import type { ColumnIn, NameIn, Row, Unknown } from '../row-types';
import { columnTerm } from '../terms';
import { ACTION_OPTIONS, pickOptions } from './action-options';
import type { DataFrame } from './dataframe';
import { seedOf, type Seed } from './sampling';

const MAX_ACCURACY = 2 ** 31 - 1;
const MIN_SUPPORT = 1e-4;

function asDouble(name: string): Column {
  return column(name).cast('double');
}

function labelOf(name: string): Column {
  return invoke('coalesce', column(name).cast('string'), lit('null'));
}

/**
 * What `df.stat` offers: statistics over whole columns.
 *
 * @example await df.stat.corr('height', 'weight')
 */
export class DataFrameStatFunctions<R = Row> {
  readonly #frame: DataFrame<Unknown>;

  /** @internal */
  constructor(frame: DataFrame<Unknown>) {
    this.#frame = frame;
  }

  /**
   * The quantiles of a numeric column, or of each of several, leaving out NULL and NaN. Their ranks
   * are off by at most `relativeError` of the row count. A column with no values has no quantiles.
   */
  approxQuantile(
    col: NameIn<R>,
    probabilities: readonly number[],
    relativeError: number,
    options?: ActionOptions,
  ): Promise<number[]>;
  approxQuantile(
    col: readonly NameIn<R>[],
    probabilities: readonly number[],
    relativeError: number,
    options?: ActionOptions,
  ): Promise<number[][]>;
  async approxQuantile(
    col: unknown,
    probabilities: readonly number[],
    relativeError: number,
    options?: ActionOptions,
  ): Promise<unknown> {
    const points = checkArray('probabilities', probabilities).map((each) =>
      checkNumber('probabilities', each, 0, 1),
    );
    const accuracy = Math.min(
      Math.ceil(1 / checkNumber('relativeError', relativeError, 0, Number.MAX_VALUE)),
      MAX_ACCURACY,
    );
    const names = checkStrings('col', col);
    const quantiles = names.map((name) =>
      invoke(
        'percentile_approx',
        invoke('nanvl', asDouble(name), null),
        lit(points).cast('array<double>'),
        accuracy,
      ),
    );
    const lists = (
      (await this.#measure(names, invoke('array', ...quantiles), options)) as (number[] | null)[]
    ).map((list) => list ?? []);
    return Array.isArray(col) ? lists : lists[0];
  }

  /** Pearson's correlation of two numeric columns. As in Spark, NULL counts as 0 here. */
  async corr(
    col1: NameIn<R>,
    col2: NameIn<R>,
    method?: 'pearson' | ActionOptions,
    options?: ActionOptions,
  ): Promise<number> {
    const named = keywords([method, options], ['method'], ACTION_OPTIONS);
    checkChoice('method', named.method ?? 'pearson', { pearson: true });
    const correlation = (x: Column, y: Column): Column => {
      const spread = invoke('stddev_pop', x).multiply(invoke('stddev_pop', y));
      return invoke('try_divide', invoke('covar_pop', x, y), spread);
    };
    return (await this.#measurePair(col1, col2, correlation, pickOptions(named))) ?? NaN;
  }

  /** The sample covariance of two numeric columns. As in Spark, NULL counts as 0 here. */
  async cov(col1: NameIn<R>, col2: NameIn<R>, options?: ActionOptions): Promise<number> {
    return (
      (await this.#measurePair(col1, col2, (x, y) => invoke('covar_samp', x, y), options)) ?? 0
    );
  }

  /** Counts each pair of values, with a row for each value of `col1` and a column for each of `col2`. */
  crosstab(col1: NameIn<R>, col2: NameIn<R>): DataFrame {
    return this.#frame
      .groupBy(labelOf(checkString('col1', col1)).alias(`${col1}_${checkString('col2', col2)}`))
      .pivot(invoke('replace', labelOf(col2), lit('`'), lit('')))
      .count()
      .fillna(0n);
  }

  /** One row that lists, for each column, the values that make up at least `support` of it. */
  freqItems(cols: readonly NameIn<R>[], support = 0.01): DataFrame {
    checkNumber('support', support, MIN_SUPPORT, 1);
    const lists = checkStrings('cols', cols).map((name) =>
      this.#frame
        .groupBy(column(name).alias('item'))
        .count()
        .withColumn('share', column('count').divide(invoke('sum', 'count').over()))
        .filter(column('share').gte(support))
        // The struct keeps a frequent NULL in the list.
        .agg(
          invoke('collect_list', invoke('struct', 'item'))
            .getField('item')
            .alias(`${name}_freqItems`),
        ),
    );
    if (lists.length === 0) throw wrongValue('cols', 'at least one column', cols);
    return lists.reduce((all, list) => all.crossJoin(list));
  }

  /** Samples each stratum of `col` at its own fraction. Strata that are not listed are left out. */
  sampleBy(
    col: ColumnIn<R>,
    fractions: ReadonlyMap<Literal, number> | Readonly<Record<string, number>>,
    seed?: Seed,
  ): DataFrame<R> {
    const stratum = new Column(columnTerm('col', col));
    const strata = types.isMap(fractions)
      ? [...fractions]
      : Object.entries(checkRecord('fractions', fractions));
    const branches = strata.flatMap(([value, fraction]) => [
      stratum.eqNullSafe(asLiteral(value)),
      checkNumber('fractions', fraction, 0, 1),
    ]);
    const chance = branches.length > 0 ? invoke('when', ...branches, 0) : lit(0);
    return this.#frame.filter(invoke('rand', seedOf(seed)).lt(chance));
  }

  async #measure(
    names: readonly string[],
    statistic: Column,
    options?: ActionOptions,
  ): Promise<unknown> {
    for (const { name, dataType } of await this.#frame.select(names).schema()) {
      if (isNumeric(dataType.sqlType)) continue;
      throw new SparkError(
        'NOT_NUMERIC_COLUMNS',
        `The column \`${name}\` is ${dataType}. Cast it to a numeric type.`,
      );
    }
    return (await this.#frame.agg(statistic.alias('value')).collect(options))[0].value;
  }

  async #measurePair(
    col1: unknown,
    col2: unknown,
    statistic: (x: Column, y: Column) => Column,
    options?: ActionOptions,
  ): Promise<number | null> {
    const names = [checkString('col1', col1), checkString('col2', col2)];
    const [x, y] = names.map((name) => invoke('coalesce', asDouble(name), 0));
    return (await this.#measure(names, statistic(x, y), options)) as number | null;
  }
}
