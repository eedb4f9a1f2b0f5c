import type { Column } from '../../column';
import { asLiteral, invoke, type ColumnOrName } from '../invoke';

/**
 * Whether a Java regular expression matches anywhere in `str`.
 *
 * @example df.select(rlike('code', lit('^[A-Z]+$')))
 */
export function rlike(str: ColumnOrName, regexp: ColumnOrName): Column {
  return invoke('rlike', str, regexp);
}

/**
 * The same as `rlike`.
 *
 * @example df.select(regexp('code', lit('^[A-Z]+$')))
 */
export function regexp(str: ColumnOrName, regexp: ColumnOrName): Column {
  return invoke('regexp', str, regexp);
}

/**
 * The same as `rlike`.
 *
 * @example df.select(regexp_like('code', lit('^[A-Z]+$')))
 */
export function regexp_like(str: ColumnOrName, regexp: ColumnOrName): Column {
  return invoke('regexp_like', str, regexp);
}

/**
 * Group `idx` of the first match, or the empty string. Group 0 is the whole match.
 *
 * @example df.select(regexp_extract('email', '@(.+)', 1))
 */
export function regexp_extract(
  str: ColumnOrName,
  pattern: Column | string,
  idx: Column | number,
): Column {
  return invoke('regexp_extract', str, asLiteral(pattern), idx);
}

/**
 * Group `idx` (by default 1) of every match.
 *
 * @example df.select(regexp_extract_all('post', lit('#([a-z]+)')))
 */
export function regexp_extract_all(
  str: ColumnOrName,
  regexp: ColumnOrName,
  idx?: Column | number,
): Column {
  return invoke('regexp_extract_all', str, regexp, idx);
}

/**
 * The first match, or NULL if there is none or it is empty.
 *
 * @example df.select(regexp_substr('address', lit('[0-9]+')))
 */
export function regexp_substr(str: ColumnOrName, regexp: ColumnOrName): Column {
  return invoke('regexp_substr', str, regexp);
}

/**
 * The number of matches.
 *
 * @example df.select(regexp_count('post', lit('#[a-z]+')))
 */
export function regexp_count(str: ColumnOrName, regexp: ColumnOrName): Column {
  return invoke('regexp_count', str, regexp);
}

/**
 * Where the first match starts, counting from 1, or 0.
 *
 * @example df.select(regexp_instr('address', lit('[0-9]')))
 */
export function regexp_instr(
  str: ColumnOrName,
  regexp: ColumnOrName,
  idx?: Column | number,
): Column {
  return invoke('regexp_instr', str, regexp, idx);
}

/**
 * Replaces every match from `position` on. In `replacement`, `$1` or `${name}` is a group.
 *
 * @example df.select(regexp_replace('name', '(.+), (.+)', '$2 $1'))
 */
export function regexp_replace(
  string: ColumnOrName,
  pattern: Column | string,
  replacement: Column | string,
  position?: Column | number,
): Column {
  return invoke('regexp_replace', string, asLiteral(pattern), asLiteral(replacement), position);
}

/**
 * The parts between the matches of a regular expression; at most `limit`, if positive.
 *
 * @example df.select(split('tags', ', *'))
 */
export function split(
  str: ColumnOrName,
  pattern: Column | string,
  limit?: ColumnOrName | number,
): Column {
  return invoke('split', str, asLiteral(pattern), limit);
}
