import type { Column } from '../../column';
import { asLiteral, invoke, type ColumnOrName } from '../invoke';

/**
 * Whether a string or binary value begins with `prefix`.
 *
 * @example df.select(startswith('path', lit('/usr')))
 */
export function startswith(str: ColumnOrName, prefix: ColumnOrName): Column {
  return invoke('startswith', str, prefix);
}

/**
 * Whether a string or binary value ends with `suffix`.
 *
 * @example df.select(endswith('path', lit('.csv')))
 */
export function endswith(str: ColumnOrName, suffix: ColumnOrName): Column {
  return invoke('endswith', str, suffix);
}

/**
 * Whether `right` occurs in `left`.
 *
 * @example df.select(contains('title', 'keyword'))
 */
export function contains(left: ColumnOrName, right: ColumnOrName): Column {
  return invoke('contains', left, right);
}

/**
 * Where `substr` occurs, counting from 1, or 0. A negative `start` searches backwards.
 *
 * @example df.select(instr('email', '@'))
 */
export function instr(
  str: ColumnOrName,
  substr: Column | string,
  start?: Column | number,
  occurrence?: Column | number,
): Column {
  return invoke(
    'instr',
    str,
    asLiteral(substr),
    occurrence === undefined ? start : (start ?? 1),
    occurrence,
  );
}

/**
 * Where `substr` first occurs at or after `pos`, counting from 1; 0 if it does not.
 *
 * @example df.select(locate('@', 'email'))
 */
export function locate(substr: Column | string, str: ColumnOrName, pos?: Column | number): Column {
  return invoke('locate', asLiteral(substr), str, pos);
}

/**
 * `locate`, where a string names a column.
 *
 * @example df.select(position('keyword', 'title'))
 */
export function position(
  substr: ColumnOrName,
  str: ColumnOrName,
  start?: ColumnOrName | number,
): Column {
  return invoke('position', substr, str, start);
}

/**
 * The position of `str` in a comma-separated list, counting from 1, or 0.
 *
 * @example df.select(find_in_set('color', lit('red,green')))
 */
export function find_in_set(str: ColumnOrName, strArray: ColumnOrName): Column {
  return invoke('find_in_set', str, strArray);
}

/**
 * Whether all of `str` fits a pattern, where `_` is any character and `%` any text.
 *
 * @example df.select(like('name', lit('A%')))
 */
export function like(str: ColumnOrName, pattern: ColumnOrName, escapeChar?: Column): Column {
  return invoke('like', str, pattern, escapeChar);
}

/**
 * `like`, with both sides in lower case.
 *
 * @example df.select(ilike('name', lit('a%')))
 */
export function ilike(str: ColumnOrName, pattern: ColumnOrName, escapeChar?: Column): Column {
  return invoke('ilike', str, pattern, escapeChar);
}
