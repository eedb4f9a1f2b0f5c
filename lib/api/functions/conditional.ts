import type { Column } from '../column';
import { asLiteral, invoke, type ColumnOrLiteral, type ColumnOrName } from './invoke';

/**
 * Starts a CASE expression. Go on with the methods `when` and `otherwise`.
 *
 * @example
 * df.select(when(col('age').gte(18), 'adult').otherwise('minor'));
 */
export function when(condition: Column, value: ColumnOrLiteral): Column {
  return invoke('when', condition, asLiteral(value ?? null));
}

/**
 * The first argument that is not NULL. Later ones are not evaluated.
 *
 * @example
 * df.select(coalesce('nickname', 'name'));
 */
export function coalesce(...cols: ColumnOrLiteral[]): Column {
  return invoke('coalesce', ...cols);
}

/**
 * The first argument, or NULL where it equals the second.
 *
 * @example
 * df.select(nullif('city', lit('')));
 */
export function nullif(col1: ColumnOrName, col2: ColumnOrLiteral): Column {
  return invoke('nullif', col1, col2);
}

/**
 * A number, or NULL where it is zero.
 *
 * @example
 * df.select(col('total').divide(nullifzero('count')));
 */
export function nullifzero(col: ColumnOrName): Column {
  return invoke('nullifzero', col);
}

/**
 * A number, or zero where it is NULL.
 *
 * @example
 * df.select(zeroifnull('discount'));
 */
export function zeroifnull(col: ColumnOrName): Column {
  return invoke('zeroifnull', col);
}

/**
 * A value, or the second argument where it is NULL.
 *
 * @example
 * df.select(nvl('nickname', 'name'));
 */
export function nvl(col1: ColumnOrName, col2: ColumnOrLiteral): Column {
  return invoke('nvl', col1, col2);
}

/**
 * Another name for {@link nvl}.
 *
 * @example
 * df.select(ifnull('nickname', 'name'));
 */
export function ifnull(col1: ColumnOrName, col2: ColumnOrLiteral): Column {
  return invoke('ifnull', col1, col2);
}

/**
 * The second argument where the first is not NULL, and the third where it is.
 *
 * @example
 * df.select(nvl2('email', lit('known'), lit('unknown')));
 */
export function nvl2(col1: ColumnOrName, col2: ColumnOrLiteral, col3: ColumnOrLiteral): Column {
  return invoke('nvl2', col1, col2, col3);
}

/**
 * A number, or the second argument where it is NaN.
 *
 * @example
 * df.select(nanvl('ratio', 0));
 */
export function nanvl(col1: ColumnOrName, col2: ColumnOrName | number): Column {
  return invoke('nanvl', col1, col2);
}

/**
 * The largest of the arguments that are not NULL.
 *
 * @example
 * df.select(greatest('bid', 'floor'));
 */
export function greatest(...cols: ColumnOrLiteral[]): Column {
  return invoke('greatest', ...cols);
}

/**
 * The smallest of the arguments that are not NULL.
 *
 * @example
 * df.select(least('bid', 'cap'));
 */
export function least(...cols: ColumnOrLiteral[]): Column {
  return invoke('least', ...cols);
}
