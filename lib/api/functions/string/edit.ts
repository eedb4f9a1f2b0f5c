import type { Column } from '../../column';
import { asLiteral, invoke, type ColumnOrName, type ListOf } from '../invoke';

/**
 * The string in upper case.
 *
 * @example df.select(upper('name'))
 */
export function upper(col: ColumnOrName): Column {
  return invoke('upper', col);
}

/**
 * The same as `upper`.
 *
 * @example df.select(ucase('name'))
 */
export function ucase(str: ColumnOrName): Column {
  return invoke('ucase', str);
}

/**
 * The string in lower case.
 *
 * @example df.select(lower('name'))
 */
export function lower(col: ColumnOrName): Column {
  return invoke('lower', col);
}

/**
 * The same as `lower`.
 *
 * @example df.select(lcase('name'))
 */
export function lcase(str: ColumnOrName): Column {
  return invoke('lcase', str);
}

/**
 * Capitalizes what follows each space, and puts the rest in lower case.
 *
 * @example df.select(initcap('city'))
 */
export function initcap(col: ColumnOrName): Column {
  return invoke('initcap', col);
}

/**
 * Joins strings and arrays of strings with `sep`, leaving out NULLs.
 *
 * @example df.select(concat_ws(' ', 'first', 'last'))
 */
export function concat_ws(sep: Column | string, ...cols: ListOf<ColumnOrName>): Column {
  return invoke('concat_ws', asLiteral(sep), ...cols.flat());
}

/**
 * Pads the start with `pad` up to `len`, or cuts to `len`.
 *
 * @example df.select(lpad('id', 6, '0'))
 */
export function lpad(
  col: ColumnOrName,
  len: Column | number,
  pad: Column | string | Uint8Array,
): Column {
  return invoke('lpad', col, len, asLiteral(pad));
}

/**
 * Pads the end with `pad` up to `len`, or cuts to `len`.
 *
 * @example df.select(rpad('name', 20, '.'))
 */
export function rpad(
  col: ColumnOrName,
  len: Column | number,
  pad: Column | string | Uint8Array,
): Column {
  return invoke('rpad', col, len, asLiteral(pad));
}

/**
 * The string `n` times over.
 *
 * @example df.select(repeat(lit('*'), 'stars'))
 */
export function repeat(col: ColumnOrName, n: ColumnOrName | number): Column {
  return invoke('repeat', col, n);
}

/**
 * A string of `n` spaces.
 *
 * @example df.select(space('depth'))
 */
export function space(n: ColumnOrName | number): Column {
  return invoke('space', n);
}

/**
 * Puts `replace` in place of `len` characters at `pos`; by default as many as it has.
 *
 * @example df.select(overlay('card', lit('****'), 1))
 */
export function overlay(
  src: ColumnOrName,
  replace: ColumnOrName,
  pos: ColumnOrName | number,
  len?: ColumnOrName | number,
): Column {
  return invoke('overlay', src, replace, pos, len);
}

/**
 * Replaces or removes every occurrence of a plain text.
 *
 * @example df.select(replace('price', lit(','), lit('.')))
 */
export function replace(src: ColumnOrName, search: ColumnOrName, replace?: ColumnOrName): Column {
  return invoke('replace', src, search, replace);
}

/**
 * Replaces each character of `matching` with its match in `replace`, or with nothing.
 *
 * @example df.select(translate('phone', ' ()', '-'))
 */
export function translate(
  srcCol: ColumnOrName,
  matching: Column | string,
  replace: Column | string,
): Column {
  return invoke('translate', srcCol, asLiteral(matching), asLiteral(replace));
}

/**
 * Hides capitals as X, small letters as x and digits as n. NULL keeps a kind as it is.
 *
 * @example df.select(mask('address'))
 */
export function mask(
  col: ColumnOrName,
  upperChar?: ColumnOrName,
  lowerChar?: ColumnOrName,
  digitChar?: ColumnOrName,
  otherChar?: ColumnOrName,
): Column {
  return invoke(
    'mask',
    col,
    upperChar ?? asLiteral('X'),
    lowerChar ?? asLiteral('x'),
    digitChar ?? asLiteral('n'),
    otherChar,
  );
}

/**
 * The string in single quotes, with a backslash before each one inside.
 *
 * @example df.select(quote('name'))
 */
export function quote(col: ColumnOrName): Column {
  return invoke('quote', col);
}
