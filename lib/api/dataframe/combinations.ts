import type { Query } from '../../plan/unresolved-relation';
import { checkBoolean } from '../arguments';
import { built, type Column } from '../column';
import { keywords } from '../keywords';
import type { Joined, JoinType, NameIn, Unknown } from '../row-types';
import { checkColumn, QUERY } from '../terms';
import type { DataFrame } from './dataframe';
import { checkFrame } from './frame';
import { joinArguments } from './join-arguments';
import { nearestArguments } from './nearest-arguments';
import { FrameRows } from './rows';

type SetOperation = Omit<Extract<Query, { kind: 'setOperation' }>, 'kind' | 'left' | 'right'>;

/** The part of `DataFrame` that combines it with another. */
export abstract class FrameCombinations<R> extends FrameRows<R> {
  /**
   * Pairs rows with those of `other`: on columns that both have, which then appear once, or on a condition.
   *
   * @example orders.join(users, 'user_id', 'left')
   */
  join<Other, Key extends NameIn<R> = never, How extends JoinType = 'inner'>(
    other: DataFrame<Other>,
    on?: Key | readonly Key[] | Column | readonly Column[] | null,
    how?: How,
  ): DataFrame<Joined<R, Other, How, Key>>;
  // The plain form is what lets editors complete the key.
  join(other: DataFrame<Unknown>, on: NameIn<R> | readonly NameIn<R>[], how?: JoinType): DataFrame;
  join(other: DataFrame<Unknown>, on?: unknown, how?: JoinType): unknown {
    return this.planned({ kind: 'join', ...this.#sides(other), ...joinArguments(on, how) });
  }

  /** Pairs every row with every row of `other`. */
  crossJoin<Other>(other: DataFrame<Other>): DataFrame<Joined<R, Other, 'cross'>> {
    return this.join(other, null, 'cross');
  }

  /**
   * Joins with a DataFrame that may use this one's columns.
   *
   * @example df.lateralJoin(spark.tvf.explode(col('tags').outer()))
   */
  lateralJoin<Other, How extends JoinType = 'inner'>(
    other: DataFrame<Other>,
    on?: Column | null,
    how?: How,
  ): DataFrame<Joined<R, Other, How>> {
    return this.planned({
      kind: 'join',
      lateral: true,
      ...this.#sides(other),
      ...joinArguments(on, how),
    });
  }

  /**
   * Pairs each row with the `numResults` rows of `other` that rank best against it: lowest for a
   * distance, highest for a similarity. It looks at all pairs.
   *
   * @example users.nearestByJoin(shops, abs(col('x').minus(col('shop_x'))), 3, 'exact', 'distance')
   */
  nearestByJoin<Other, How extends 'inner' | 'left' | 'leftouter' | 'left_outer' = 'inner'>(
    other: DataFrame<Other>,
    rankingExpression: Column,
    numResults: number,
    mode: 'approx' | 'exact',
    direction: 'distance' | 'similarity',
    options?: { joinType?: How },
  ): DataFrame<Joined<R, Other, How>> {
    return this.planned({
      kind: 'nearestByJoin',
      ...this.#sides(other),
      ranking: checkColumn('rankingExpression', rankingExpression),
      ...nearestArguments(numResults, mode, direction, options),
    });
  }

  /**
   * The columns of both, side by side. The two must only select or compute columns of one DataFrame.
   *
   * @example df.select('a').zip(df.select(col('b').plus(1)))
   */
  zip<Other>(other: DataFrame<Other>): DataFrame<Joined<R, Other, 'inner'>> {
    return this.planned({ kind: 'zip', ...this.#sides(other) });
  }

  /** The rows of both, repeats included. Columns are matched by position. */
  union(other: DataFrame<Unknown>): DataFrame<R> {
    return this.#combine(other, { operator: 'union', all: true });
  }

  /** The same as `union`. */
  unionAll(other: DataFrame<Unknown>): DataFrame<R> {
    return this.union(other);
  }

  /** `union` with columns matched by name. If missing ones are allowed, they are NULL. */
  unionByName(other: DataFrame<Unknown>, allowMissingColumns?: false): DataFrame<R>;
  unionByName(
    other: DataFrame<Unknown>,
    allowMissingColumns: boolean | { allowMissingColumns: boolean },
  ): DataFrame;
  unionByName(other: DataFrame<Unknown>, allow?: unknown): DataFrame<Unknown> {
    const given = keywords([allow], ['allowMissingColumns']).allowMissingColumns;
    const allowMissingColumns = checkBoolean('allowMissingColumns', given ?? false);
    return this.#combine(other, {
      operator: 'union',
      all: true,
      byName: true,
      allowMissingColumns,
    });
  }

  /** The distinct rows that both have. */
  intersect(other: DataFrame<Unknown>): DataFrame<R> {
    return this.#combine(other, { operator: 'intersect', all: false });
  }

  /** The rows that both have, each as often as the side with fewer has it. */
  intersectAll(other: DataFrame<Unknown>): DataFrame<R> {
    return this.#combine(other, { operator: 'intersect', all: true });
  }

  /** The distinct rows that `other` does not have. */
  except(other: DataFrame<Unknown>): DataFrame<R> {
    return this.#combine(other, { operator: 'except', all: false });
  }

  /** The same as `except`. */
  subtract(other: DataFrame<Unknown>): DataFrame<R> {
    return this.except(other);
  }

  /** The rows left after each row of `other` has taken away one equal to it. */
  exceptAll(other: DataFrame<Unknown>): DataFrame<R> {
    return this.#combine(other, { operator: 'except', all: true });
  }

  /**
   * The one value of this DataFrame, as a subquery inside another.
   *
   * @example df.filter(col('pay').gt(df.select(avg('pay')).scalar()))
   */
  scalar(): Column {
    return built({ kind: 'subquery', form: 'scalar', query: this[QUERY], values: [] });
  }

  /** Whether this DataFrame has a row, as a subquery inside another. */
  exists(): Column<boolean> {
    return built({ kind: 'subquery', form: 'exists', query: this[QUERY], values: [] });
  }

  #sides(other: unknown): { left: Query; right: Query } {
    return { left: this[QUERY], right: checkFrame('other', other) };
  }

  #combine(other: unknown, operation: SetOperation): DataFrame<Unknown> {
    return this.planned({ kind: 'setOperation', ...this.#sides(other), ...operation });
  }
}
