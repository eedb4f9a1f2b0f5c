import type { Column } from '../../column';
import { asLiteral, invoke, type ColumnOrName, type ListOf } from '../invoke';

/**
 * Up to `len` characters or bytes from `pos`, which counts from 1, or from the end.
 *
 * @example df.select(substring('phone', 1, 3))
 */
export function substring(
  str: ColumnOrName,
  pos: ColumnOrName | number,
  len: ColumnOrName | number,
): Column {
  return invoke('substring', str, pos, len);
}

/**
 * `substring`, by default to the end.
 *
 * @example df.select(substr('phone', -4))
 */
export function substr(
  str: ColumnOrName,
  pos: ColumnOrName | number,
  len?: ColumnOrName | number,
): Column {
  return invoke('substr', str, pos, len);
}

/**
 * The first `len` characters or bytes.
 *
 * @example df.select(left('phone', 3))
 */
export function left(str: ColumnOrName, len: ColumnOrName | number): Column {
  return invoke('left', str, len);
}

/**
 * The last `len` characters.
 *
 * @example df.select(right('phone', 4))
 */
export function right(str: ColumnOrName, len: ColumnOrName | number): Column {
  return invoke('right', str, len);
}

/**
 * What comes before the `count`th delimiter, or after it if counted from the end.
 *
 * @example df.select(substring_index('path', '/', 2))
 */
export function substring_index(
  str: ColumnOrName,
  delim: Column | string,
  count: Column | number,
): Column {
  return invoke('substring_index', str, asLiteral(delim), count);
}

/**
 * One part between plain delimiters, counting from 1 or from the end; else empty.
 *
 * @example df.select(split_part('path', lit('/'), -1))
 */
export function split_part(
  src: ColumnOrName,
  delimiter: ColumnOrName,
  partNum: ColumnOrName | number,
): Column {
  return invoke('split_part', src, delimiter, partNum);
}

/**
 * The words of each sentence.
 *
 * @example df.select(sentences('review'))
 */
export function sentences(
  string: ColumnOrName,
  language?: ColumnOrName,
  country?: ColumnOrName,
): Column {
  return invoke('sentences', string, language ?? asLiteral(''), country);
}

/**
 * Removes spaces, or any of the characters in `trim`, from both ends.
 *
 * @example df.select(trim('name'))
 */
export function trim(col: ColumnOrName, trim?: ColumnOrName): Column {
  return invoke('trim', ...(trim === undefined ? [col] : [trim, col]));
}

/**
 * Removes spaces, or any of the characters in `trim`, from the start.
 *
 * @example df.select(ltrim('code', lit('0')))
 */
export function ltrim(col: ColumnOrName, trim?: ColumnOrName): Column {
  return invoke('ltrim', ...(trim === undefined ? [col] : [trim, col]));
}

/**
 * Removes spaces, or any of the characters in `trim`, from the end.
 *
 * @example df.select(rtrim('path', lit('/')))
 */
export function rtrim(col: ColumnOrName, trim?: ColumnOrName): Column {
  return invoke('rtrim', ...(trim === undefined ? [col] : [trim, col]));
}

/**
 * The same as `trim`.
 *
 * @example df.select(btrim('name'))
 */
export function btrim(str: ColumnOrName, trim?: ColumnOrName): Column {
  return invoke('btrim', str, trim);
}

/**
 * The input that the first one picks, counting those after it from 1.
 *
 * @example df.select(elt('choice', 'first', 'second'))
 */
export function elt(...inputs: ListOf<ColumnOrName | number>): Column {
  return invoke('elt', ...inputs.flat());
}
