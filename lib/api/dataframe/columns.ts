import { checkRecord, checkString, checkStrings, type ListOf } from '../arguments';
import { built, Column } from '../column';
import type {
  ColumnIn,
  Dropped,
  NameIn,
  Named,
  Renamed,
  Row,
  Selected,
  StrictName,
  ValueAt,
  WithColumns,
} from '../row-types';
import { checkColumn, columnTerms, functionTerm, QUERY, referenceTerm, sqlTerm } from '../terms';
import { checkSchema, type StructType } from '../types/nested';
import { FrameActions } from './actions';
import type { DataFrame } from './dataframe';

/** The part of `DataFrame` that picks, adds and renames columns. */
export abstract class FrameColumns<R> extends FrameActions<R> {
  /**
   * This DataFrame's column, which stays distinct from others of its name after a join.
   *
   * @example orders.join(users, orders.col('user').eq(users.col('id')))
   */
  col<Name extends StrictName<R>>(colName: Name): Column<ValueAt<R, Name>, Name> {
    return new Column(referenceTerm(checkString('colName', colName), this[QUERY]));
  }

  /** The columns whose whole names match a Java regular expression, written in backticks. */
  colRegex(colName: string): Column {
    const [, pattern] = /^`(.+)`$/s.exec(checkString('colName', colName)) ?? [];
    const frame = this[QUERY];
    return built(pattern ? { kind: 'columnRegex', pattern, frame } : referenceTerm(colName, frame));
  }

  /**
   * Computes these columns for each row.
   *
   * @example df.select('name', col('age').plus(1).alias('next'))
   */
  select<const Items extends ListOf<ColumnIn<R>>>(...cols: Items): DataFrame<Selected<R, Items>>;
  // Editors complete no names for a generic rest parameter, so this and `drop` have a plain form too.
  select(...cols: ListOf<ColumnIn<R>>): DataFrame;
  select(...cols: ListOf<ColumnIn<R>>): unknown {
    return this.derive({ kind: 'project', columns: columnTerms('cols', cols) });
  }

  /** `select`, with each column written in SQL. */
  selectExpr(...expr: ListOf<string>): DataFrame {
    return this.derive({ kind: 'project', columns: checkStrings('expr', expr).map(sqlTerm) });
  }

  /** Adds a column, or replaces the one of that name. */
  withColumn<Name extends string, Value>(
    colName: Name,
    col: Column<Value>,
  ): DataFrame<WithColumns<R, Record<Name, Column<Value>>>> {
    return this.derive({
      kind: 'withColumns',
      columns: [[checkString('colName', colName), checkColumn('col', col)]],
    });
  }

  /** Adds or replaces several columns, each computed from the row as it was. */
  withColumns<Added extends Record<string, Column>>(
    colsMap: Added,
  ): DataFrame<WithColumns<R, Added>> {
    const columns = Object.entries(checkRecord('colsMap', colsMap)).map(
      ([name, col]) => [name, checkColumn(`colsMap.${name}`, col)] as const,
    );
    return this.derive({ kind: 'withColumns', columns });
  }

  /** Renames a column, if there is one of that name. */
  withColumnRenamed<Old extends NameIn<R>, New extends string>(
    existing: Old,
    newName: New,
  ): DataFrame<Renamed<R, Record<Old, New>>> {
    return this.derive({
      kind: 'rename',
      names: [[checkString('existing', existing), checkString('newName', newName)]],
    });
  }

  /** Renames columns, one after the other, from each key to its value. */
  withColumnsRenamed<const Names extends Record<string, string>>(
    colsMap: Names,
  ): DataFrame<Renamed<R, Names>> {
    const names = Object.entries(checkRecord('colsMap', colsMap)).map(
      ([name, newName]) => [name, checkString(`colsMap.${name}`, newName)] as const,
    );
    return this.derive({ kind: 'rename', names });
  }

  /** Replaces the metadata that the schema holds for a column. */
  withMetadata(columnName: NameIn<R>, metadata: object): DataFrame<R> {
    const column = built({ kind: 'column', parts: [checkString('columnName', columnName)] });
    return this.withColumn(
      columnName,
      column.alias(columnName, { metadata: checkRecord('metadata', metadata) }),
    ) as never;
  }

  /** Leaves out these columns. A name that no column has is ignored. */
  drop<const Items extends ListOf<ColumnIn<R>>>(...cols: Items): DataFrame<Dropped<R, Items>>;
  drop(...cols: ListOf<ColumnIn<R>>): DataFrame;
  drop(...cols: ListOf<ColumnIn<R>>): unknown {
    const columns = [cols]
      .flat(2)
      .map((col) => (typeof col === 'string' ? col : checkColumn('cols', col)));
    return this.derive({ kind: 'drop', columns });
  }

  /** Gives every column a new name. */
  toDF<const Names extends ListOf<string>>(...cols: Names): DataFrame<Named<Names>> {
    return cols.length === 0
      ? (this as never)
      : this.derive({ kind: 'toDF', names: checkStrings('cols', cols) });
  }

  /** Reorders, picks and casts the columns by name so that they fit a schema. */
  to(schema: StructType | string): DataFrame {
    return this.derive({ kind: 'toSchema', fields: checkSchema('schema', schema) });
  }

  /** Each row as a JSON document, in the one column `value`. */
  toJSON(): DataFrame<{ value: string }>;
  toJSON(key?: string): unknown {
    // JSON.stringify calls any method of this name, and would go on calling it on the result.
    if (key !== undefined) return this.toString();
    const document = functionTerm('to_json', functionTerm('struct', referenceTerm('*')));
    return this.select(built(document).alias('value'));
  }

  /** Adds a last column that numbers the rows from 0. */
  zipWithIndex<Name extends string = 'index'>(
    indexColName: Name = 'index' as Name,
  ): DataFrame<WithColumns<R, Record<Name, Column<bigint>>>> {
    return this.operate({
      name: 'zipWithIndex',
      column: checkString('indexColName', indexColName),
    });
  }

  /** Names this DataFrame, so that its columns can be written `alias.column`. */
  alias(alias: string): DataFrame<R> {
    return this.derive({ kind: 'alias', name: checkString('alias', alias) });
  }

  /**
   * States the type of the rows for the compiler, which takes it on trust. Given a name, it is `alias`.
   *
   * @example spark.read.parquet('users').as<{ id: bigint; name: string | null }>()
   */
  as(alias: string): DataFrame<R>;
  as<Stated extends object = Row>(): DataFrame<Stated>;
  as(alias?: string): unknown {
    return alias === undefined ? this : this.alias(alias);
  }
}
