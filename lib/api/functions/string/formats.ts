import type { Column } from '../../column';
import { asLiteral, invoke, type ColumnOrName, type ListOf } from '../invoke';

/**
 * The character with the code point `col % 256`; empty if it is negative.
 *
 * @example df.select(char('code'))
 */
export function char(col: ColumnOrName | number): Column {
  return invoke('char', col);
}

/**
 * The same as `char`.
 *
 * @example df.select(chr('code'))
 */
export function chr(n: ColumnOrName | number): Column {
  return invoke('chr', n);
}

/**
 * A number with separators and `d` decimal places, or in a pattern such as `#,##0.0#`.
 *
 * @example df.select(format_number('total', 2))
 */
export function format_number(col: ColumnOrName, d: number | string): Column {
  return invoke('format_number', col, asLiteral(d));
}

/**
 * Fills in a format of Java's `Formatter`.
 *
 * @example df.select(format_string('%s has %d', 'name', 'points'))
 */
export function format_string(format: Column | string, ...cols: ListOf<ColumnOrName>): Column {
  return invoke('format_string', asLiteral(format), ...cols.flat());
}

/**
 * `format_string`, where a string names the column that holds the format.
 *
 * @example df.select(printf('template', 'name'))
 */
export function printf(format: ColumnOrName, ...cols: ListOf<ColumnOrName>): Column {
  return invoke('printf', format, ...cols.flat());
}

/**
 * Writes a number in a `to_number` format, a date in a `date_format` pattern, or bytes as text.
 *
 * @example df.select(to_char('price', lit('$9,999.99')))
 */
export function to_char(col: ColumnOrName, format: ColumnOrName): Column {
  return invoke('to_char', col, format);
}

/**
 * The same as `to_char`.
 *
 * @example df.select(to_varchar('price', lit('$9,999.99')))
 */
export function to_varchar(col: ColumnOrName, format: ColumnOrName): Column {
  return invoke('to_varchar', col, format);
}

/**
 * Reads a DECIMAL in a format made of `0 9 . , D G $ S MI PR`.
 *
 * @example df.select(to_number('price', lit('$9,999.99')))
 */
export function to_number(col: ColumnOrName, format: ColumnOrName): Column {
  return invoke('to_number', col, format);
}

/**
 * `to_number`, with NULL for a string that does not fit the format.
 *
 * @example df.select(try_to_number('price', lit('$9,999.99')))
 */
export function try_to_number(col: ColumnOrName, format: ColumnOrName): Column {
  return invoke('try_to_number', col, format);
}

/**
 * A random string of ASCII letters and digits for each row.
 *
 * @example df.select(randstr(8, 42))
 */
export function randstr(length: Column | number, seed?: Column | number | bigint): Column {
  return invoke('randstr', length, seed);
}
