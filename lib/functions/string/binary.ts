import { SparkError } from '../../errors/spark-error';
import { flag } from '../../plan/settings';
import { BINARY, STRING } from '../../types/sql-type';
import type { Resolver, ScalarFunction } from '../definition';
import { constantArgument, mismatch, signature } from '../signature';
import {
  decodeBase32,
  decodeBase64,
  decodeStrictBase64,
  encodeBase32,
  encodeBase64,
} from './base-encodings';
import { excerpt, validText } from './characters';

const utf8 = (text: string): Uint8Array => Buffer.from(validText(text));

function decodeHex(text: string): Uint8Array | undefined {
  if (/[^0-9a-fA-F]/.test(text)) return undefined;
  return Buffer.from(text.length % 2 ? `0${text}` : text, 'hex');
}

const DECODERS = new Map([
  ['hex', decodeHex],
  ['base64', decodeStrictBase64],
  ['utf-8', utf8],
  ['utf8', utf8],
]);

function malformed(text: string, format: string): never {
  throw new SparkError(
    'CONVERSION_INVALID_INPUT',
    `${excerpt(text)} is not valid ${format}. Use try_to_binary to get NULL for such values.`,
  );
}

function tryToBinary(text: string, format = 'hex'): Uint8Array | null {
  return DECODERS.get(format.toLowerCase())?.(text) ?? null;
}

const resolveToBinary: Resolver = (written, context) => {
  const resolve = signature([STRING], BINARY, { optional: [STRING], nullable: true });
  const resolution = resolve(written, context);
  const format = written.length > 1 ? constantArgument(resolution.args, 1, context) : null;
  const known = format === null || DECODERS.has((format as string).toLowerCase());
  if (known || context.name === 'try_to_binary') return resolution;
  throw mismatch(context, 'INVALID_ARG_VALUE', "needs the format 'hex', 'base64' or 'utf-8'");
};

export const binaryFunctions: readonly ScalarFunction[] = [
  {
    name: 'base64',
    docs: {
      usage: 'base64(bin)',
      summary: 'Bytes in base 64, in lines of 76 characters.',
      example: ["base64('flint')", 'ZmxpbnQ='],
    },
    resolve: signature([BINARY], STRING),
    evaluate({ settings }) {
      const inLines = flag(settings, 'spark.sql.chunkBase64String.enabled', true);
      return (bytes: Uint8Array) => encodeBase64(bytes, inLines);
    },
  },
  {
    name: 'unbase64',
    docs: {
      usage: 'unbase64(str)',
      summary: 'The bytes that base 64 text stands for. Foreign characters are skipped.',
      example: ["string(unbase64('ZmxpbnQ='))", 'flint'],
    },
    resolve: signature([STRING], BINARY),
    evaluate: () => (text: string) => decodeBase64(text) ?? malformed(text, 'base64'),
  },
  {
    name: 'to_base32',
    docs: {
      usage: 'to_base32(bin)',
      summary: 'Bytes in base 32.',
      example: ["to_base32('flint')", 'MZWGS3TU'],
    },
    resolve: signature([BINARY], STRING),
    evaluate: () => encodeBase32,
  },
  {
    name: 'from_base32',
    docs: {
      usage: 'from_base32(str)',
      summary: 'The bytes that base 32 text stands for. Foreign characters are skipped.',
      example: ["string(from_base32('MZWGS3TU'))", 'flint'],
    },
    resolve: signature([STRING], BINARY),
    evaluate: () => decodeBase32,
  },
  {
    name: 'to_binary',
    docs: {
      usage: 'to_binary(str[, fmt])',
      summary: "The bytes that a string stands for in 'hex' (the default), 'base64' or 'utf-8'.",
      example: ["string(to_binary('6F6B'))", 'ok'],
    },
    resolve: resolveToBinary,
    evaluate:
      () =>
      (text: string, format = 'hex') =>
        tryToBinary(text, format) ?? malformed(text, format),
  },
  {
    name: 'try_to_binary',
    docs: {
      usage: 'try_to_binary(str[, fmt])',
      summary: '`to_binary`, with NULL in place of an error.',
      example: ["try_to_binary('no hex')", 'NULL'],
    },
    resolve: resolveToBinary,
    evaluate: () => tryToBinary,
  },
];
