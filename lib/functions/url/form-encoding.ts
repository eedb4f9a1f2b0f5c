// The encoding of HTML forms, application/x-www-form-urlencoded.
import { SparkError } from '../../errors/spark-error';
import { STRING } from '../../types/sql-type';
import type { ScalarFunction } from '../definition';
import { signature } from '../signature';
import { excerpt, validText } from '../string/characters';
import { checkLength } from '../string/size-limit';

/** Java reads the two characters after a % as a number, and so allows a sign. */
const BAD_ESCAPE = /%(?![+0-9a-fA-F][0-9a-fA-F]|-0)/;
const resolve = signature([STRING], STRING, { nullable: true });

function encode(text: string): string {
  checkLength(Buffer.byteLength(text) * 1.5);
  return encodeURIComponent(validText(text)).replace(/%20|[!'()~]/g, (found) =>
    found === '%20' ? '+' : `%${found.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

function tryDecode(text: string): string | null {
  if (BAD_ESCAPE.test(text)) return null;
  return validText(text).replace(/\+|(?:%..)+/g, (found) =>
    found === '+'
      ? ' '
      : Buffer.from(found.replaceAll('%', '').replace(/[-+]/g, '0'), 'hex').toString(),
  );
}

function decode(text: string): string {
  const decoded = tryDecode(text);
  if (decoded !== null) return decoded;
  throw new SparkError(
    'CANNOT_DECODE_URL',
    `In ${excerpt(text)}, a % lacks its two hex digits. Use try_url_decode to get NULL for such values.`,
  );
}

export const formEncodingFunctions: readonly ScalarFunction[] = [
  {
    name: 'url_encode',
    docs: {
      usage: 'url_encode(str)',
      summary: 'Escapes a string as an HTML form does, with + for a space.',
      example: ["url_encode('fish & chips')", 'fish+%26+chips'],
    },
    resolve,
    evaluate: () => encode,
  },
  {
    name: 'url_decode',
    docs: {
      usage: 'url_decode(str)',
      summary: 'Undoes `url_encode`.',
      example: ["url_decode('fish+%26+chips')", 'fish & chips'],
    },
    resolve,
    evaluate: () => decode,
  },
  {
    name: 'try_url_decode',
    docs: {
      usage: 'try_url_decode(str)',
      summary: '`url_decode`, with NULL for a malformed escape.',
      example: ["try_url_decode('100%')", 'NULL'],
    },
    resolve,
    evaluate: () => tryDecode,
  },
];
