import { checkFunction, checkString, type ListOf } from '../arguments';
import { Column, type ColumnOrLiteral, type ColumnOrName } from '../column';
import type { DataFrame } from '../dataframe/dataframe';
import { checkFrame } from '../dataframe/frame';
import type { Reference } from '../row-types';
import { columnTerm, referenceTerm, sqlTerm, valueTerm } from '../terms';
import { checkType, type DataType } from '../types/data-type';
import {
  callableOf,
  userFunction,
  type JavaScriptFunction,
  type UserDefinedFunction,
} from '../user-function';
import { invoke } from './invoke';

/**
 * The column with this name. Dots reach into structs; put backticks around a name that has one.
 *
 * @example df.select(col('address.city'), col('`a.b`'))
 */
export function col<Name extends string>(name: Name): Column<Reference<Name>, Name> {
  return new Column(referenceTerm(checkString('name', name)));
}

/**
 * The same as `col`.
 *
 * @example df.select(column('age'))
 */
export function column<Name extends string>(name: Name): Column<Reference<Name>, Name> {
  return col(name);
}

/**
 * A constant. A number is INT if it fits, else BIGINT if it is a safe integer, else DOUBLE.
 *
 * @example df.withColumn('source', lit('web'))
 */
export function lit(value: string): Column<string>;
export function lit(value: boolean): Column<boolean>;
export function lit(value: bigint): Column<bigint>;
export function lit(value: ColumnOrLiteral): Column;
export function lit(value: ColumnOrLiteral): Column {
  return new Column(valueTerm(value));
}

/**
 * An expression written in SQL.
 *
 * @example df.select(expr('max(bit_count(flags))'))
 */
export function expr(str: string): Column {
  return new Column(sqlTerm(checkString('str', str)));
}

/**
 * Calls a function by its name in SQL, which may be one given to `spark.udf.register`.
 *
 * @example df.select(call_function('bit_count', 'flags'))
 */
export function call_function(funcName: string, ...cols: ListOf<ColumnOrName>): Column {
  return invoke(checkString('funcName', funcName), ...cols.flat());
}

/**
 * Calls a function given to `spark.udf.register`.
 *
 * @example df.select(call_udf('slug', 'title'))
 */
export function call_udf(udfName: string, ...cols: ListOf<ColumnOrName>): Column {
  return invoke(checkString('udfName', udfName), ...cols.flat());
}

/**
 * 1 in the rows of a rollup or cube that sum over this column, and 0 in those grouped by it.
 *
 * @example df.cube('city').agg(grouping('city'), sum('sales'))
 */
export function grouping(col: ColumnOrName): Column {
  return invoke('grouping', col);
}

/**
 * The `grouping` of each key as the bits of one number, the first key highest.
 *
 * @example df.cube('city', 'year').agg(grouping_id(), sum('sales'))
 */
export function grouping_id(...cols: ListOf<ColumnOrName>): Column {
  return invoke('grouping_id', ...cols.flat());
}

function asColumn(col: ColumnOrName): Column {
  return new Column(columnTerm('col', col));
}

/**
 * Sorts ascending, with nulls first.
 *
 * @example df.orderBy(asc('age'))
 */
export function asc(col: ColumnOrName): Column {
  return asColumn(col).asc();
}

/**
 * Sorts ascending, with nulls first.
 *
 * @example df.orderBy(asc_nulls_first('age'))
 */
export function asc_nulls_first(col: ColumnOrName): Column {
  return asColumn(col).asc_nulls_first();
}

/**
 * Sorts ascending, with nulls last.
 *
 * @example df.orderBy(asc_nulls_last('age'))
 */
export function asc_nulls_last(col: ColumnOrName): Column {
  return asColumn(col).asc_nulls_last();
}

/**
 * Sorts descending, with nulls last.
 *
 * @example df.orderBy(desc('age'))
 */
export function desc(col: ColumnOrName): Column {
  return asColumn(col).desc();
}

/**
 * Sorts descending, with nulls first.
 *
 * @example df.orderBy(desc_nulls_first('age'))
 */
export function desc_nulls_first(col: ColumnOrName): Column {
  return asColumn(col).desc_nulls_first();
}

/**
 * Sorts descending, with nulls last.
 *
 * @example df.orderBy(desc_nulls_last('age'))
 */
export function desc_nulls_last(col: ColumnOrName): Column {
  return asColumn(col).desc_nulls_last();
}

/**
 * Marks a DataFrame as small enough to be sent whole to every machine in a join.
 *
 * @example orders.join(broadcast(countries), 'country')
 */
export function broadcast<R>(df: DataFrame<R>): DataFrame<R> {
  checkFrame('df', df);
  return df.hint('broadcast');
}

/**
 * Lets a JavaScript function work on columns. It runs on the calling thread, once for each row.
 *
 * @example df.select(udf((title) => title?.split(' ').length, 'int')('title'))
 */
export function udf(
  f: JavaScriptFunction,
  returnType: DataType | string = 'string',
): UserDefinedFunction {
  return callableOf(
    userFunction(checkFunction('f', f).name || 'udf', f, checkType('returnType', returnType)),
  );
}
