import type { Column } from '../../column';
import { asLiteral, invoke, type ColumnOrName } from '../invoke';

/**
 * The bytes of a string in US-ASCII, ISO-8859-1, UTF-8, UTF-16(BE, LE) or UTF-32.
 *
 * @example df.select(encode('name', 'UTF-16LE'))
 */
export function encode(col: ColumnOrName, charset: Column | string): Column {
  return invoke('encode', col, asLiteral(charset));
}

/**
 * The string that bytes stand for in a charset.
 *
 * @example df.select(decode('payload', 'ISO-8859-1'))
 */
export function decode(col: ColumnOrName, charset: Column | string): Column {
  return invoke('decode', col, asLiteral(charset));
}

/**
 * Bytes in base 64, in lines of 76 characters.
 *
 * @example df.select(base64('payload'))
 */
export function base64(col: ColumnOrName): Column {
  return invoke('base64', col);
}

/**
 * The bytes that base 64 text stands for. Foreign characters are skipped.
 *
 * @example df.select(unbase64('token'))
 */
export function unbase64(col: ColumnOrName): Column {
  return invoke('unbase64', col);
}

/**
 * Bytes in base 32.
 *
 * @example df.select(to_base32('payload'))
 */
export function to_base32(col: ColumnOrName): Column {
  return invoke('to_base32', col);
}

/**
 * The bytes that base 32 text stands for. Foreign characters are skipped.
 *
 * @example df.select(from_base32('token'))
 */
export function from_base32(col: ColumnOrName): Column {
  return invoke('from_base32', col);
}

/**
 * The bytes that a string stands for in `hex` (the default), `base64` or `utf-8`.
 *
 * @example df.select(to_binary('token', lit('base64')))
 */
export function to_binary(col: ColumnOrName, format?: ColumnOrName): Column {
  return invoke('to_binary', col, format);
}

/**
 * `to_binary`, with NULL in place of an error.
 *
 * @example df.select(try_to_binary('token'))
 */
export function try_to_binary(col: ColumnOrName, format?: ColumnOrName): Column {
  return invoke('try_to_binary', col, format);
}

/**
 * Whether the bytes of a string are well-formed UTF-8.
 *
 * @example df.select(is_valid_utf8('name'))
 */
export function is_valid_utf8(str: ColumnOrName): Column {
  return invoke('is_valid_utf8', str);
}

/**
 * Replaces bytes that are not UTF-8 with U+FFFD.
 *
 * @example df.select(make_valid_utf8('name'))
 */
export function make_valid_utf8(str: ColumnOrName): Column {
  return invoke('make_valid_utf8', str);
}

/**
 * The string itself if it is well-formed UTF-8; otherwise an error.
 *
 * @example df.select(validate_utf8('name'))
 */
export function validate_utf8(str: ColumnOrName): Column {
  return invoke('validate_utf8', str);
}

/**
 * The string itself if it is well-formed UTF-8; otherwise NULL.
 *
 * @example df.select(try_validate_utf8('name'))
 */
export function try_validate_utf8(str: ColumnOrName): Column {
  return invoke('try_validate_utf8', str);
}
