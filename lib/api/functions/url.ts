import type { Column } from '../column';
import { invoke, type ColumnOrName } from './invoke';

/**
 * A URL's PROTOCOL, AUTHORITY, USERINFO, HOST, PATH, FILE, REF or QUERY, or one `key` of its query.
 *
 * @example df.select(parse_url('link', lit('HOST')))
 */
export function parse_url(
  url: ColumnOrName,
  partToExtract: ColumnOrName,
  key?: ColumnOrName,
): Column {
  return invoke('parse_url', url, partToExtract, key);
}

/**
 * `parse_url`, with NULL for a malformed URL.
 *
 * @example df.select(try_parse_url('link', lit('QUERY'), lit('page')))
 */
export function try_parse_url(
  url: ColumnOrName,
  partToExtract: ColumnOrName,
  key?: ColumnOrName,
): Column {
  return invoke('try_parse_url', url, partToExtract, key);
}

/**
 * Escapes a string as an HTML form does, with + for a space.
 *
 * @example df.select(url_encode('search'))
 */
export function url_encode(str: ColumnOrName): Column {
  return invoke('url_encode', str);
}

/**
 * Undoes `url_encode`.
 *
 * @example df.select(url_decode('search'))
 */
export function url_decode(str: ColumnOrName): Column {
  return invoke('url_decode', str);
}

/**
 * `url_decode`, with NULL for a malformed escape.
 *
 * @example df.select(try_url_decode('search'))
 */
export function try_url_decode(str: ColumnOrName): Column {
  return invoke('try_url_decode', str);
}
