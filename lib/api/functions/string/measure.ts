import type { Column } from '../../column';
import { invoke, type ColumnOrName } from '../invoke';

/**
 * The number of code points in a string, or of bytes in a binary value.
 *
 * @example df.select(length('name'))
 */
export function length(col: ColumnOrName): Column {
  return invoke('length', col);
}

/**
 * The same as `length`.
 *
 * @example df.select(char_length('name'))
 */
export function char_length(str: ColumnOrName): Column {
  return invoke('char_length', str);
}

/**
 * The same as `length`.
 *
 * @example df.select(character_length('name'))
 */
export function character_length(str: ColumnOrName): Column {
  return invoke('character_length', str);
}

/**
 * The same as `length`.
 *
 * @example df.select(len('name'))
 */
export function len(col: ColumnOrName): Column {
  return invoke('len', col);
}

/**
 * The number of bytes in a string or binary value.
 *
 * @example df.select(octet_length('name'))
 */
export function octet_length(col: ColumnOrName): Column {
  return invoke('octet_length', col);
}

/**
 * The number of bits in a string or binary value.
 *
 * @example df.select(bit_length('name'))
 */
export function bit_length(col: ColumnOrName): Column {
  return invoke('bit_length', col);
}

/**
 * The code point of the first character, or 0 for the empty string.
 *
 * @example df.select(ascii('name'))
 */
export function ascii(col: ColumnOrName): Column {
  return invoke('ascii', col);
}

/**
 * The fewest edits that turn one string into the other; -1 if over `threshold`.
 *
 * @example df.select(levenshtein('name', 'alias', 3))
 */
export function levenshtein(
  left: ColumnOrName,
  right: ColumnOrName,
  threshold?: Column | number,
): Column {
  return invoke('levenshtein', left, right, threshold);
}

/**
 * How alike two strings are, from 0 to 1, with a bonus for a common start.
 *
 * @example df.select(jaro_winkler_similarity('name', 'alias'))
 */
export function jaro_winkler_similarity(left: ColumnOrName, right: ColumnOrName): Column {
  return invoke('jaro_winkler_similarity', left, right);
}

/**
 * The American Soundex code of a name.
 *
 * @example df.select(soundex('name'))
 */
export function soundex(col: ColumnOrName): Column {
  return invoke('soundex', col);
}

/**
 * Whether a string of digits has a right Luhn check digit, as card numbers do.
 *
 * @example df.select(luhn_check('card'))
 */
export function luhn_check(col: ColumnOrName): Column {
  return invoke('luhn_check', col);
}
