// What the functions that take a datetime pattern share.
import { notImplemented } from '../../errors/spark-error';
import { literal, type Call } from '../../plan/expression';
import { attributesOf } from '../../plan/expression-walk';
import { STRING } from '../../types/sql-type';

export const DEFAULT_PATTERN = literal('yyyy-MM-dd HH:mm:ss', STRING);

const MAX_CACHED_PATTERNS = 256;

/** `compile`, run once for each pattern that a call meets. */
export function perPattern<T>(
  { settings, args }: Call,
  compile: (pattern: string) => T,
): (pattern: string) => T {
  if (settings.conf['spark.sql.legacy.timeParserPolicy']?.toUpperCase() === 'LEGACY') {
    throw notImplemented('datetime patterns with spark.sql.legacy.timeParserPolicy set to LEGACY');
  }
  const compiled = new Map<string, T>();
  const compiledFor = (pattern: string): T => {
    let found = compiled.get(pattern);
    if (found === undefined) {
      if (compiled.size >= MAX_CACHED_PATTERNS) compiled.clear();
      compiled.set(pattern, (found = compile(pattern)));
    }
    return found;
  };
  // A bad pattern is reported even if no row needs it. A constant's own error comes before it.
  const [value, pattern] = args;
  if (attributesOf([value]).length > 0 && pattern.kind === 'literal' && pattern.value !== null) {
    compiledFor(pattern.value as string);
  }
  return compiledFor;
}
