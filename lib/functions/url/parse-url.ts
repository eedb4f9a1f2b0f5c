import { SparkError } from '../../errors/spark-error';
import { STRING } from '../../types/sql-type';
import type { RowFunction, ScalarFunction } from '../definition';
import { exactly, signature } from '../signature';
import { excerpt, validText } from '../string/characters';
import { javaPattern } from '../string/regexp/java-pattern';
import { parseUri, type Uri } from './uri';

const PARTS = new Map<string, (uri: Uri) => string | undefined>([
  ['PROTOCOL', ({ scheme }) => scheme],
  ['AUTHORITY', ({ authority }) => authority],
  ['USERINFO', ({ userInfo }) => userInfo],
  ['HOST', ({ host }) => host],
  ['PATH', ({ path }) => path],
  ['QUERY', ({ query }) => query],
  ['FILE', ({ path, query }) => (query === undefined ? path : `${path}?${query}`)],
  ['REF', ({ fragment }) => fragment],
]);

/** Spark reads the key as a regular expression. */
function queryValue(query: string, key: string): string | null {
  const pattern = javaPattern(`(&|^)${key}=([^&]*)`);
  const match = pattern.find(query);
  return match && pattern.group(match, 2);
}

function urlPart(failsOnInvalid: boolean): RowFunction {
  return (url: string, name: string, key?: string) => {
    if (key !== undefined && name !== 'QUERY') return null;
    const uri = parseUri(validText(url));
    if (!uri && failsOnInvalid) {
      const message = `${excerpt(url)} is not a URL. Use try_parse_url to get NULL for such values.`;
      throw new SparkError('INVALID_URL', message);
    }
    const part = (uri && PARTS.get(name)?.(uri)) ?? null;
    return part === null || key === undefined ? part : queryValue(part, key);
  };
}

const TEXT = exactly(STRING);
const resolve = signature([TEXT, TEXT], STRING, { optional: [TEXT], nullable: true });

export const parseUrlFunctions: readonly ScalarFunction[] = [
  {
    name: 'parse_url',
    docs: {
      usage: 'parse_url(url, partToExtract[, key])',
      summary:
        "A URL's PROTOCOL, AUTHORITY, USERINFO, HOST, PATH, FILE, REF or QUERY, or one `key` of its query.",
      example: ["parse_url('https://example.org/find?q=flint', 'QUERY', 'q')", 'flint'],
    },
    resolve,
    evaluate: ({ settings }) => urlPart(settings.ansi),
  },
  {
    name: 'try_parse_url',
    docs: {
      usage: 'try_parse_url(url, partToExtract[, key])',
      summary: '`parse_url`, with NULL for a malformed URL.',
      example: ["try_parse_url('not a url', 'HOST')", 'NULL'],
    },
    resolve,
    evaluate: () => urlPart(false),
  },
];
