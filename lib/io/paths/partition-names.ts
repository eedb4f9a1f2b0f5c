// A partition's folder is called `column=value`, with Hive's escapes.

const NULL_PARTITION = '__HIVE_DEFAULT_PARTITION__';

// eslint-disable-next-line no-control-regex -- control characters are among those escaped
const RESERVED = /[\x00-\x1f"#%'*/:=?\\\x7f{[\]^]/g;
const RESERVED_ON_WINDOWS = /[ <>|]/g;

function escapeCharacter(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
}

function escape(text: string): string {
  const escaped = text.replace(RESERVED, escapeCharacter);
  return process.platform === 'win32'
    ? escaped.replace(RESERVED_ON_WINDOWS, escapeCharacter)
    : escaped;
}

export function unescape(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
}

/** An empty value is written as a null. What would make the folder a hidden one is escaped too. */
export function partitionFolder(column: string, value: string | null): string {
  const name = `${escape(column)}=${value ? escape(value) : NULL_PARTITION}`;
  return name.replace(/^\.|\.(?=_COPYING_$)/g, escapeCharacter);
}

export interface PartitionName {
  readonly column: string;
  /** Still escaped. */
  readonly text: string | null;
}

export function parsePartitionFolder(name: string): PartitionName | undefined {
  const equals = name.indexOf('=');
  if (equals <= 0) return undefined;
  const text = name.slice(equals + 1);
  const missing = text === NULL_PARTITION || text === '';
  return { column: unescape(name.slice(0, equals)), text: missing ? null : text };
}
