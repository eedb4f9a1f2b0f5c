import type { ActionOptions } from '../../backend/backend';
import type { Grouped } from '../../plan/frame-operation';
import {
  checkArray,
  checkFunction,
  checkString,
  checkStrings,
  wrongType,
  wrongValue,
  type ListOf,
} from '../arguments';
import type { Column } from '../column';
import { DataFrameWriter } from '../files/writer';
import { Observation } from '../observation';
import { DataFramePlotAccessor } from '../plot/accessor';
import type { ColumnIn, KeyIn, NameIn, Row } from '../row-types';
import { checkColumn, columnTerm, columnTerms, keyTerm, QUERY } from '../terms';
import { checkSchema, type StructType } from '../types/nested';
import { watched } from '../watch';
import { checkOptions } from './action-options';
import { arrowMapper, type ArrowMapper } from './arrow-mapper';
import { FrameCombinations } from './combinations';
import { GroupedData, type Aggregates } from './grouped-data';
import { DataFrameNaFunctions } from './na';
import { allBatches } from './results';
import { DataFrameStatFunctions } from './stat';

type Columns<R> = ColumnIn<R> | readonly ColumnIn<R>[];

const DESCRIBED = ['count', 'mean', 'stddev', 'min', 'max'];
const SUMMARIZED = ['count', 'mean', 'stddev', 'min', '25%', '50%', '75%', 'max'];

/**
 * A lazy table. Its transformations build a plan at once, and its actions run that plan and return
 * promises. `R` is the type of its rows, as far as that is known.
 *
 * @example
 * await spark.range(10).filter('id % 2 = 0').groupBy().sum('id').show();
 */
export class DataFrame<R = Row> extends FrameCombinations<R> {
  /** Methods for missing values. */
  get na(): DataFrameNaFunctions<R> {
    return new DataFrameNaFunctions(this);
  }

  /** Methods for statistics. */
  get stat(): DataFrameStatFunctions<R> {
    return new DataFrameStatFunctions(this);
  }

  /** Methods for charts. */
  get plot(): DataFramePlotAccessor<R> {
    return new DataFramePlotAccessor(this);
  }

  /** Saves the rows to files. */
  get write(): DataFrameWriter {
    return new DataFrameWriter(this.backend, this[QUERY]);
  }

  /**
   * Groups the rows that are equal in these columns. A number is the position of one, from 1.
   *
   * @example df.groupBy('region').agg(sum('sales').alias('total'))
   */
  groupBy(...cols: ListOf<KeyIn<R>>): GroupedData<R> {
    return this.#group('groupBy', cols);
  }

  /** The same as `groupBy`. */
  groupby(...cols: ListOf<KeyIn<R>>): GroupedData<R> {
    return this.groupBy(...cols);
  }

  /** Groups by all these columns, then by all but the last, and so on down to none. */
  rollup(...cols: ListOf<KeyIn<R>>): GroupedData<R> {
    return this.#group('rollup', cols);
  }

  /** Groups by every subset of these columns. */
  cube(...cols: ListOf<KeyIn<R>>): GroupedData<R> {
    return this.#group('cube', cols);
  }

  /** Groups by each of the sets. `cols` lists the columns that they use, in the order of the result. */
  groupingSets(
    groupingSets: readonly (readonly ColumnIn<R>[])[],
    ...cols: ListOf<ColumnIn<R>>
  ): GroupedData<R> {
    return this.#group(
      checkArray('groupingSets', groupingSets).map((set) => columnTerms('groupingSets', set)),
      cols,
    );
  }

  /** Aggregates all rows into one. */
  agg(...exprs: Aggregates): DataFrame {
    return this.groupBy().agg(...exprs);
  }

  /**
   * Turns the columns `values`, by default all but `ids`, into rows of a name and a value.
   *
   * @example df.unpivot('city', ['q1', 'q2'], 'quarter', 'sales')
   */
  unpivot(
    ids: Columns<R>,
    values: Columns<R> | null | undefined,
    variableColumnName: string,
    valueColumnName: string,
  ): DataFrame {
    return this.derive({
      kind: 'unpivot',
      ids: columnTerms('ids', ids),
      values:
        values === null || values === undefined
          ? undefined
          : columnTerms('values', values).map((value) => ({ columns: [value] })),
      variableName: checkString('variableColumnName', variableColumnName),
      valueNames: [checkString('valueColumnName', valueColumnName)],
      includeNulls: true,
    });
  }

  /** The same as `unpivot`. */
  melt(...args: Parameters<DataFrame<R>['unpivot']>): DataFrame {
    return this.unpivot(...args);
  }

  /** Swaps rows and columns. The values of `indexColumn`, by default the first, name the new columns. */
  transpose(indexColumn?: ColumnIn<R>): DataFrame {
    const index = indexColumn === undefined ? undefined : columnTerm('indexColumn', indexColumn);
    return this.operate({ name: 'transpose', index });
  }

  /** The count, mean, standard deviation, least and greatest value of numeric and string columns. */
  describe(...cols: ListOf<NameIn<R>>): DataFrame {
    return (cols.flat().length > 0 ? this.select(checkStrings('cols', cols)) : this).summary(
      DESCRIBED,
    );
  }

  /** `describe` with quartiles, or the statistics named, such as `'count_distinct'` or `'99%'`. */
  summary(...statistics: ListOf<string>): DataFrame {
    const named = checkStrings('statistics', statistics);
    return this.operate({ name: 'summary', statistics: named.length > 0 ? named : SUMMARIZED });
  }

  /** The same as `na.fill`. */
  fillna(...args: Parameters<DataFrameNaFunctions<R>['fill']>): DataFrame<R> {
    return this.na.fill(...args);
  }

  /** The same as `na.drop`. */
  dropna(...args: Parameters<DataFrameNaFunctions<R>['drop']>): DataFrame<R> {
    return this.na.drop(...args);
  }

  /** The same as `na.replace`. */
  replace(...args: Parameters<DataFrameNaFunctions<R>['replace']>): DataFrame<R> {
    return this.na.replace(...args);
  }

  /** The same as `stat.approxQuantile`. */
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
  approxQuantile(
    col: unknown,
    ...rest: [readonly number[], number, ActionOptions?]
  ): Promise<unknown> {
    return this.stat.approxQuantile(col as string, ...rest);
  }

  /** The same as `stat.corr`. */
  corr(...args: Parameters<DataFrameStatFunctions<R>['corr']>): Promise<number> {
    return this.stat.corr(...args);
  }

  /** The same as `stat.cov`. */
  cov(...args: Parameters<DataFrameStatFunctions<R>['cov']>): Promise<number> {
    return this.stat.cov(...args);
  }

  /** The same as `stat.crosstab`. */
  crosstab(col1: NameIn<R>, col2: NameIn<R>): DataFrame {
    return this.stat.crosstab(col1, col2);
  }

  /** The same as `stat.freqItems`. */
  freqItems(cols: readonly NameIn<R>[], support?: number): DataFrame {
    return this.stat.freqItems(cols, support);
  }

  /** The same as `stat.sampleBy`. */
  sampleBy(...args: Parameters<DataFrameStatFunctions<R>['sampleBy']>): DataFrame<R> {
    return this.stat.sampleBy(...args);
  }

  /** Applies a function to this DataFrame, so that it reads as part of a chain. */
  transform<Result, Extra extends unknown[]>(
    func: (frame: this, ...args: Extra) => Result,
    ...args: Extra
  ): Result {
    return checkFunction('func', func)(this, ...args);
  }

  /**
   * Passes the rows, as Arrow batches, through a function whose batches have the given schema.
   *
   * @example
   * df.mapInArrow(async function* (batches) {
   *   for await (const batch of batches) yield batch.slice(0, 1);
   * }, 'id BIGINT');
   */
  mapInArrow(func: ArrowMapper, schema: StructType | string): DataFrame {
    const fields = checkSchema('schema', schema);
    return this.derive({
      kind: 'mapBatches',
      fields,
      map: arrowMapper(checkFunction('func', func), fields),
    });
  }

  /** The same rows. An action that reads them computes these aggregates too, for `observation` to hold. */
  observe(observation: Observation | string, ...exprs: ListOf<Column>): DataFrame<R> {
    const metrics = exprs.flat().map((each) => checkColumn('exprs', each));
    if (metrics.length === 0) throw wrongValue('exprs', 'at least one aggregate', exprs);
    if (typeof observation === 'string')
      return this.derive({ kind: 'observe', metrics, name: observation });
    if (!(observation instanceof Observation))
      throw wrongType('observation', 'an Observation or a string', observation);
    return this.derive({ kind: 'observe', metrics, ...observation.attach() });
  }

  /** Computes the rows now, and gives a DataFrame that holds them in this process with no plan behind. */
  async localCheckpoint(options?: ActionOptions): Promise<DataFrame<R>> {
    return watched(checkOptions(options), async (given) => {
      const result = await this.backend.execute(this[QUERY], { ...given, keepsAll: true });
      return this.planned({
        kind: 'data',
        fields: result.fields,
        batches: await allBatches(result),
      });
    });
  }

  /** The same as `localCheckpoint`: nothing is written to disk. */
  checkpoint(options?: ActionOptions): Promise<DataFrame<R>> {
    return this.localCheckpoint(options);
  }

  #group(grouping: Grouped['grouping'], cols: readonly unknown[]): GroupedData<R> {
    return new GroupedData(this, { grouping, keys: cols.flat().map(keyTerm) });
  }
}
