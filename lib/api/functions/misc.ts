import type { Column } from '../column';
import { asLiteral, invoke, type ColumnOrName } from './invoke';

/**
 * Encrypts with AES in the mode GCM (the default), CBC or ECB. `iv` is random if left out.
 *
 * @example df.select(aes_encrypt('note', 'key'))
 */
export function aes_encrypt(
  input: ColumnOrName,
  key: ColumnOrName,
  mode?: ColumnOrName,
  padding?: ColumnOrName,
  iv?: ColumnOrName,
  aad?: ColumnOrName,
): Column {
  return invoke(
    'aes_encrypt',
    input,
    key,
    mode ?? asLiteral('GCM'),
    padding ?? asLiteral('DEFAULT'),
    iv ?? asLiteral(''),
    aad,
  );
}

/**
 * Undoes `aes_encrypt`.
 *
 * @example df.select(aes_decrypt('sealed', 'key'))
 */
export function aes_decrypt(
  input: ColumnOrName,
  key: ColumnOrName,
  mode?: ColumnOrName,
  padding?: ColumnOrName,
  aad?: ColumnOrName,
): Column {
  return invoke(
    'aes_decrypt',
    input,
    key,
    mode ?? asLiteral('GCM'),
    padding ?? asLiteral('DEFAULT'),
    aad,
  );
}

/**
 * `aes_decrypt`, with NULL in place of an error.
 *
 * @example df.select(try_aes_decrypt('sealed', 'key'))
 */
export function try_aes_decrypt(
  input: ColumnOrName,
  key: ColumnOrName,
  mode?: ColumnOrName,
  padding?: ColumnOrName,
  aad?: ColumnOrName,
): Column {
  return invoke(
    'try_aes_decrypt',
    input,
    key,
    mode ?? asLiteral('GCM'),
    padding ?? asLiteral('DEFAULT'),
    aad,
  );
}

/**
 * The keyed hash of a message, by default with SHA-256.
 *
 * @example df.select(hmac('key', 'note'))
 */
export function hmac(key: ColumnOrName, message: ColumnOrName, algorithm?: ColumnOrName): Column {
  return invoke('hmac', key, message, algorithm);
}

/**
 * NULL if the condition is true; otherwise fails the query.
 *
 * @example df.select(assert_true(col('age').gte(0), 'negative age'))
 */
export function assert_true(col: ColumnOrName, errMsg?: Column | string): Column {
  return invoke('assert_true', col, asLiteral(errMsg));
}

/**
 * Fails the query with USER_RAISED_EXCEPTION and this message.
 *
 * @example df.select(raise_error('no such case'))
 */
export function raise_error(errMsg: Column | string): Column {
  return invoke('raise_error', asLiteral(errMsg));
}

/**
 * The name of a column's type.
 *
 * @example df.select(functions.typeof('price'))
 */
function typeOf(col: ColumnOrName): Column {
  return invoke('typeof', col);
}
export { typeOf as typeof };

/**
 * A random version 4 UUID for each row.
 *
 * @example df.select(uuid())
 */
export function uuid(seed?: Column | number | bigint): Column {
  return invoke('uuid', seed);
}

/**
 * A different number for each row, rising from 0.
 *
 * @example df.select(monotonically_increasing_id())
 */
export function monotonically_increasing_id(): Column {
  return invoke('monotonically_increasing_id');
}

/**
 * The URL of the file that a row was read from, or an empty string.
 *
 * @example spark.read.csv('logs').select(input_file_name())
 */
export function input_file_name(): Column {
  return invoke('input_file_name');
}

/**
 * 0 for a row that was read from a file, which is one block, or else -1.
 *
 * @example spark.read.csv('logs').select(input_file_block_start())
 */
export function input_file_block_start(): Column {
  return invoke('input_file_block_start');
}

/**
 * The size in bytes of the file that a row was read from, or -1.
 *
 * @example spark.read.csv('logs').select(input_file_block_length())
 */
export function input_file_block_length(): Column {
  return invoke('input_file_block_length');
}

/**
 * The partition that a row is in. A local DataFrame has only partition 0.
 *
 * @example df.select(spark_partition_id())
 */
export function spark_partition_id(): Column {
  return invoke('spark_partition_id');
}

/**
 * The release of Spark whose answers are given, then a word for the build.
 *
 * @example df.select(version())
 */
export function version(): Column {
  return invoke('version');
}

/**
 * The name of the catalog.
 *
 * @example df.select(current_catalog())
 */
export function current_catalog(): Column {
  return invoke('current_catalog');
}

/**
 * The name of the schema.
 *
 * @example df.select(current_schema())
 */
export function current_schema(): Column {
  return invoke('current_schema');
}

/**
 * The same as `current_schema`.
 *
 * @example df.select(current_database())
 */
export function current_database(): Column {
  return invoke('current_database');
}

/**
 * The schemas in which names are looked up, in order.
 *
 * @example df.select(current_path())
 */
export function current_path(): Column {
  return invoke('current_path');
}

/**
 * The name of the account that the query runs under.
 *
 * @example df.select(current_user())
 */
export function current_user(): Column {
  return invoke('current_user');
}

/**
 * The same as `current_user`.
 *
 * @example df.select(session_user())
 */
export function session_user(): Column {
  return invoke('session_user');
}

/**
 * The same as `current_user`.
 *
 * @example df.select(user())
 */
export function user(): Column {
  return invoke('user');
}
