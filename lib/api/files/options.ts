import { fileURLToPath } from 'node:url';
import type { FileOptions } from '../../plan/file-source';
import { checkRecord, checkString, wrongType } from '../arguments';

/** The value of a reader's or writer's option. Null unsets it. */
export type OptionValue = string | number | bigint | boolean | null | undefined;

export type Options = Readonly<Record<string, OptionValue>>;

export function settingText(name: string, value: unknown): string {
  if (['string', 'number', 'bigint', 'boolean'].includes(typeof value)) return String(value);
  throw wrongType(name, 'a string, a number or a boolean', value);
}

export function mergeOptions(current: FileOptions, added: object): FileOptions {
  const merged = new Map(Object.entries(current));
  for (const [key, value] of Object.entries(checkRecord('options', added))) {
    if (value === null) merged.delete(key.toLowerCase());
    else if (value !== undefined) merged.set(key.toLowerCase(), settingText(key, value));
  }
  return Object.fromEntries(merged);
}

export function checkPath(path: unknown): string {
  if (!(path instanceof URL)) return checkString('path', path);
  return path.protocol === 'file:' ? fileURLToPath(path) : path.href;
}
