import { inspect } from 'node:util';
import { AnalysisException, notImplemented } from '../../errors/spark-error';
import type { Grouped } from '../../plan/frame-operation';
import { groupedQuery } from '../../plan/grouped-query';
import type { Term } from '../../plan/unresolved-expression';
import {
  checkArray,
  checkFunction,
  checkString,
  checkStrings,
  isRecord,
  wrongType,
  wrongValue,
  type ListOf,
} from '../arguments';
import { built, type Column, type ColumnOrLiteral } from '../column';
import { refuseMissingMembers } from '../missing-members';
import type { ColumnIn, NameIn, Row, Unknown } from '../row-types';
import {
  checkColumn,
  columnTerm,
  functionTerm,
  QUERY,
  referenceTerm,
  termOf,
  valueTerm,
} from '../terms';
import { checkSchema, type StructType } from '../types/nested';
import type { DataFrame } from './dataframe';
import type { Frame } from './frame';
import {
  mapCogroups,
  mapGroups,
  type CogroupMapper,
  type GroupMapper,
  type Groups,
} from './group-mapper';

/** Aggregate Columns, or the name of an aggregate function for each column. */
export type Aggregates = ListOf<Column> | [Readonly<Record<string, string>>];

/** The groups of two DataFrames, in pairs. */
export interface CogroupedOps {
  /** Calls a function with each pair as two Arrow tables, and gathers the tables that it gives. */
  applyInArrow(func: CogroupMapper, schema: StructType | string): DataFrame;
}

function aggregateTerms(exprs: readonly unknown[]): Term[] {
  const [first] = exprs;
  if (exprs.length > 1 || !isRecord(first) || termOf(first))
    return exprs.flat().map((each) => checkColumn('exprs', each));
  return Object.entries(first).map(([column, name]) =>
    functionTerm(checkString(`exprs.${column}`, name), referenceTerm(column)),
  );
}

/**
 * Groups of rows that wait for their aggregates. A result has the keys and then the aggregates.
 *
 * @example df.groupBy('year').pivot('region').sum('sales')
 */
export class GroupedData<R = Row> {
  readonly #frame: Frame;
  readonly #grouped: Grouped;

  /** @internal */
  constructor(frame: Frame, grouped: Grouped) {
    this.#frame = frame;
    this.#grouped = grouped;
  }

  /**
   * Computes aggregates for each group.
   *
   * @example grouped.agg(max('age'), count('*')); grouped.agg({ age: 'max' })
   */
  agg(...exprs: Aggregates): DataFrame {
    const aggregates = aggregateTerms(exprs);
    if (aggregates.length === 0) throw wrongValue('exprs', 'at least one aggregate', exprs);
    return this.#frame.planned(groupedQuery(this.#frame[QUERY], this.#grouped, aggregates));
  }

  /** The number of rows in each group, as the column `count`. */
  count(): DataFrame {
    return this.agg(built(functionTerm('count', valueTerm(1))).alias('count'));
  }

  /** The sum of these numeric columns, by default all of them. */
  sum(...cols: ListOf<NameIn<R>>): DataFrame {
    return this.#numeric('sum', cols);
  }

  /** The mean of these numeric columns, by default all of them. */
  avg(...cols: ListOf<NameIn<R>>): DataFrame {
    return this.#numeric('avg', cols);
  }

  /** The same as `avg`. */
  mean(...cols: ListOf<NameIn<R>>): DataFrame {
    return this.avg(...cols);
  }

  /** The least value of these numeric columns, by default all of them. */
  min(...cols: ListOf<NameIn<R>>): DataFrame {
    return this.#numeric('min', cols);
  }

  /** The greatest value of these numeric columns, by default all of them. */
  max(...cols: ListOf<NameIn<R>>): DataFrame {
    return this.#numeric('max', cols);
  }

  /** Gives each value of a column its own aggregates. Without `values`, a first pass finds them. */
  pivot(pivot_col: ColumnIn<R>, values?: readonly ColumnOrLiteral[]): GroupedData<R> {
    if (this.#grouped.pivot || this.#grouped.grouping !== 'groupBy') {
      const fault = this.#grouped.pivot ? 'REPEATED_PIVOT' : 'PIVOT_AFTER_GROUP_BY';
      throw new AnalysisException(
        `UNSUPPORTED_FEATURE.${fault}`,
        'pivot() must come straight after groupBy().',
      );
    }
    const pivot = {
      column: columnTerm('pivot_col', pivot_col),
      values:
        values === undefined || values === null
          ? undefined
          : checkArray('values', values).map(valueTerm),
    };
    return new GroupedData(this.#frame, { ...this.#grouped, pivot });
  }

  /**
   * Calls a function with each group as an Arrow table, and gathers the tables that it gives.
   *
   * @example df.groupBy('city').applyInArrow((group: Table) => group.slice(0, 3), await df.schema())
   */
  applyInArrow(func: GroupMapper, schema: StructType | string): DataFrame {
    return this.#frame.planned(
      mapGroups(this.#groups(), checkFunction('func', func), checkSchema('schema', schema)),
    );
  }

  /**
   * Pairs each group with the one of `other` that has the same keys. Either may be empty.
   *
   * @example orders.groupBy('user').cogroup(visits.groupBy('user')).applyInArrow(compare, 'n INT')
   */
  cogroup(other: GroupedData<Unknown>): CogroupedOps {
    if (!(other instanceof GroupedData)) throw wrongType('other', 'the result of groupBy()', other);
    const both = [this.#groups(), other.#groups()] as const;
    if (both[0].keys.length !== both[1].keys.length)
      throw wrongValue('other', `grouped by ${both[0].keys.length} key(s)`, other);
    return {
      applyInArrow: (func, schema) =>
        this.#frame.planned(
          mapCogroups(both, checkFunction('func', func), checkSchema('schema', schema)),
        ),
    };
  }

  /** @internal */
  [inspect.custom](): string {
    return `GroupedData[${this.#grouped.keys.map((key) => built(key)).join(', ')}]`;
  }

  #groups(): Groups {
    const { grouping, keys, pivot } = this.#grouped;
    if (pivot || grouping !== 'groupBy')
      throw notImplemented('applyInArrow() after anything but groupBy()');
    return { input: this.#frame[QUERY], keys };
  }

  #numeric(aggregate: string, cols: unknown): DataFrame {
    const names = checkStrings('cols', cols);
    const columns = names.length > 0 ? names : undefined;
    return this.#frame.operate({
      name: 'aggregateNumeric',
      grouped: this.#grouped,
      aggregate,
      columns,
    });
  }
}

refuseMissingMembers(GroupedData, 'GroupedData');
