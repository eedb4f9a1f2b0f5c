import { notImplemented, SparkError } from '../../errors/spark-error';
import { literal, type Call, type Expression } from '../../plan/expression';
import { flag, type Settings } from '../../plan/settings';
import { BINARY, STRING } from '../../types/sql-type';
import { asBuffer } from '../../types/utf8';
import type { Builder, ScalarFunction } from '../definition';
import { checkArity, signature } from '../signature';
import { excerpt, validText } from './characters';
import { findCharset, unknownCharset, type Charset } from './charsets';

function charsetOf(name: string, settings: Settings): Charset {
  const charset = findCharset(name);
  if (charset) return charset;
  if (!flag(settings, 'spark.sql.legacy.javaCharsets', false)) throw unknownCharset(name);
  throw notImplemented(`the charset ${excerpt(name)}`);
}

function checkCoding(sound: boolean | undefined, charset: string, { name, settings }: Call): void {
  if (sound !== false || flag(settings, 'spark.sql.legacy.codingErrorAction', false)) return;
  throw new SparkError(
    'MALFORMED_CHARACTER_CODING',
    `\`${name}\` met a value that ${charset} cannot represent. Check the charset, or set spark.sql.legacy.codingErrorAction to replace such characters.`,
  );
}

/** The result after the first search value that equals the first argument, NULL included. */
function lookUp([value, ...rest]: readonly Expression[], { call }: Builder): Expression {
  const branches = rest.map((arg, index) =>
    index % 2 === 0 && index + 1 < rest.length ? call('<=>', value, arg) : arg,
  );
  return call('when', ...branches, ...(rest.length % 2 ? [] : [literal(null, STRING)]));
}

export const encodeFunctions: readonly ScalarFunction[] = [
  {
    name: 'encode',
    docs: {
      usage: 'encode(str, charset)',
      summary: 'The bytes of a string in US-ASCII, ISO-8859-1, UTF-8, UTF-16(BE, LE) or UTF-32.',
      example: ["hex(encode('é', 'ISO-8859-1'))", 'E9'],
    },
    resolve: signature([STRING, STRING], BINARY, { nullable: true }),
    evaluate: (call) => (written: string, name: string) => {
      const [text, charset] = [validText(written), charsetOf(name, call.settings)];
      checkCoding(charset.canEncode?.(text), name, call);
      return charset.encode(text);
    },
  },
  {
    name: 'decode',
    docs: {
      usage: 'decode(bin, charset) or decode(expr, search, result, ...[, default])',
      summary: 'Bytes as a string; or the result after the first `search` that equals `expr`.',
      example: ["decode(x'E9', 'ISO-8859-1')", 'é'],
    },
    resolve(args, context) {
      checkArity(args, context, 2, Infinity);
      if (args.length > 2) {
        const { type, nullable } = lookUp(args, context);
        return { args, type, nullable };
      }
      return signature([BINARY, STRING], STRING, { nullable: true })(args, context);
    },
    rewrite: ({ args }, build) => (args.length > 2 ? lookUp(args, build) : undefined),
    evaluate: (call) => (value: Uint8Array, name: string) => {
      const [bytes, charset] = [asBuffer(value), charsetOf(name, call.settings)];
      checkCoding(charset.canDecode?.(bytes), name, call);
      return charset.decode(bytes);
    },
  },
];
