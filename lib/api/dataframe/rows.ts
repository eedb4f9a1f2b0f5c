import {
  checkInt,
  checkString,
  checkStrings,
  wrongType,
  wrongValue,
  type ListOf,
} from '../arguments';
import type { Column, ColumnOrLiteral } from '../column';
import type { ColumnIn, KeyIn, NameIn } from '../row-types';
import { columnTerms, sqlTerm, termOf, valueTerm } from '../terms';
import { FrameColumns } from './columns';
import type { DataFrame } from './dataframe';
import { sampleStep, splitSteps, type SampleArguments, type Seed } from './sampling';
import { sortKeys, type SortOptions } from './sort-keys';

type SortArguments<R> = ListOf<KeyIn<R>> | [...ListOf<KeyIn<R>>, SortOptions];
type PartitionArguments<R> = ListOf<ColumnIn<R>> | [numPartitions: number, ...ListOf<ColumnIn<R>>];

/** The part of `DataFrame` that picks and orders rows. */
export abstract class FrameRows<R> extends FrameColumns<R> {
  /**
   * Keeps the rows for which a condition is true. A string is SQL.
   *
   * @example df.filter(col('age').gte(18)).filter("country = 'NZ'")
   */
  filter(condition: Column | string): DataFrame<R> {
    const term = typeof condition === 'string' ? sqlTerm(condition) : termOf(condition);
    if (!term)
      throw wrongType(
        'condition',
        "a Column such as col('a').eq(1), or a string of SQL",
        condition,
      );
    return this.derive({ kind: 'filter', condition: term });
  }

  /** The same as `filter`. */
  where(condition: Column | string): DataFrame<R> {
    return this.filter(condition);
  }

  /**
   * Sorts the rows. A number is the position of a column, from 1, and descends if it is negative.
   *
   * @example df.orderBy(desc('score'), 'name')
   */
  orderBy(...cols: SortArguments<R>): DataFrame<R> {
    return this.derive({ kind: 'sort', keys: sortKeys(cols), global: true });
  }

  /** The same as `orderBy`. */
  sort(...cols: SortArguments<R>): DataFrame<R> {
    return this.orderBy(...cols);
  }

  /** Sorts each partition. In this process there is only one. */
  sortWithinPartitions(...cols: SortArguments<R>): DataFrame<R> {
    return this.derive({ kind: 'sort', keys: sortKeys(cols), global: false });
  }

  /** Keeps the first `num` rows. */
  limit(num: number): DataFrame<R> {
    return this.derive({ kind: 'limit', count: valueTerm(checkInt('num', num)) });
  }

  /** Skips the first `num` rows. */
  offset(num: number): DataFrame<R> {
    return this.derive({ kind: 'offset', count: valueTerm(checkInt('num', num)) });
  }

  /** Keeps one of each set of equal rows. */
  distinct(): DataFrame<R> {
    return this.derive({ kind: 'deduplicate' });
  }

  /** Keeps one row for each combination of these columns, by default all of them. */
  dropDuplicates(...subset: ListOf<NameIn<R>>): DataFrame<R> {
    if (subset.every((name) => name === undefined || name === null)) return this.distinct();
    return this.derive({ kind: 'deduplicate', columns: checkStrings('subset', subset) });
  }

  /** The same as `dropDuplicates`. */
  drop_duplicates(...subset: ListOf<NameIn<R>>): DataFrame<R> {
    return this.dropDuplicates(...subset);
  }

  /**
   * Keeps each row with the chance `fraction`.
   *
   * @example df.sample(0.01, { seed: 7 })
   */
  sample(...args: SampleArguments): DataFrame<R> {
    return this.derive(sampleStep(args));
  }

  /**
   * Deals the rows at random into DataFrames whose sizes go with `weights`.
   *
   * @example const [train, test] = df.randomSplit([0.8, 0.2], 7);
   */
  randomSplit(weights: readonly number[], seed?: Seed): DataFrame<R>[] {
    return splitSteps(weights, seed).map((step) => this.derive(step));
  }

  /** Asks for rows to be spread over partitions by the hash of these columns. The rows stay the same. */
  repartition(...args: PartitionArguments<R>): DataFrame<R> {
    return this.#repartition('hash', args);
  }

  /** Asks for rows to be spread over partitions by ranges of these columns. The rows stay the same. */
  repartitionByRange(...args: PartitionArguments<R>): DataFrame<R> {
    return this.#repartition('range', args);
  }

  /** Asks for each row to go to the partition that a column numbers. The rows stay the same. */
  repartitionById(numPartitions: number, partitionIdCol: ColumnIn<R>): DataFrame<R> {
    return this.#repartition('hash', [checkInt('numPartitions', numPartitions), partitionIdCol]);
  }

  /** Asks for fewer partitions. The rows stay the same. */
  coalesce(numPartitions: number): DataFrame<R> {
    return this.#repartition('coalesce', [checkInt('numPartitions', numPartitions)]);
  }

  /** Gives the planner advice, such as `'broadcast'`. The rows stay the same. */
  hint(name: string, ...parameters: ListOf<ColumnOrLiteral>): DataFrame<R> {
    return this.derive({
      kind: 'hint',
      name: checkString('name', name),
      args: parameters.flat().map(valueTerm),
    });
  }

  #repartition(method: 'hash' | 'range' | 'coalesce', args: readonly unknown[]): DataFrame<R> {
    const partitions =
      typeof args[0] === 'number' ? checkInt('numPartitions', args[0], 1) : undefined;
    const keys = columnTerms('cols', args.slice(partitions ? 1 : 0));
    if (keys.length === 0 && (method === 'range' || !partitions))
      throw wrongValue('cols', 'at least one column', []);
    return this.derive({ kind: 'repartition', method, partitions, keys });
  }
}
