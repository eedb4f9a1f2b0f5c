import { notImplemented, ParseException } from '../errors/spark-error';
import type { Statement } from '../plan/unresolved-relation';
import { skipBlanks } from './lexer';

function unquoted(text: string): string {
  return /^`.*`$/s.test(text) ? text.slice(1, -1).replaceAll('``', '`') : text;
}

/** SET and RESET, whose keys and values are not SQL and so are read without the lexer. */
export function settingStatement(text: string): Statement | undefined {
  const start = skipBlanks(text, 0);
  const verb = /^(RE)?SET\b(?!\s+TIME\s+ZONE\b)/i.exec(text.slice(start));
  if (!verb) return undefined;
  let end = text.length;
  while (/[\s;]/.test(text[end - 1])) end--;
  const rest = text.slice(start + verb[0].length, end).trim();
  const kind = verb[1] ? 'reset' : 'set';
  if (rest === '' || (rest === '-v' && kind === 'set')) return { kind };
  const origin = { kind: 'sql', text, start, end } as const;
  if (/^(VAR|VARIABLE|CATALOG|ROLE)\s+[^\s=]/i.test(rest)) {
    throw notImplemented('SQL variables, catalogs and roles', origin);
  }
  const match = /^(`(?:[^`]|``)+`|[\w.:-]+)\s*(?:=(.*))?$/s.exec(rest);
  const value = match?.[2]?.trim();
  if (!match || (kind === 'reset' && value !== undefined)) {
    const usage = kind === 'set' ? 'SET, SET key or SET key=value' : 'RESET or RESET key';
    const errorClass = kind === 'set' ? 'INVALID_SET_SYNTAX' : 'INVALID_RESET_COMMAND_FORMAT';
    throw new ParseException(errorClass, `Write ${usage}, with backticks around an unusual key.`, {
      origin,
    });
  }
  const key = unquoted(match[1]);
  return kind === 'set' && value !== undefined
    ? { kind, key, value: unquoted(value) }
    : { kind, key };
}
