import { SparkError } from '../../errors/spark-error';
import { BIGINT, BOOLEAN, INT, STRING } from '../../types/sql-type';
import type { ScalarFunction } from '../definition';
import { signature } from '../signature';
import { excerpt, validText } from './characters';

const resolveText = signature([STRING], STRING, { nullable: true });

function requireValid(text: string): string {
  if (text.isWellFormed()) return text;
  throw new SparkError(
    'INVALID_UTF8_STRING',
    `${excerpt(text)} holds bytes that are not UTF-8. Use make_valid_utf8 to replace them.`,
  );
}

/** Unicode keeps the digits of each script in runs of ten, from 0 to 9. */
function digitValue(digit: string): number {
  const point = digit.charCodeAt(0);
  let zero = point;
  if (point <= 0x39) zero = 0x30;
  else while (/\p{Nd}/u.test(String.fromCharCode(zero - 1))) zero--;
  return (point - zero) % 10;
}

function passesLuhn(text: string): boolean {
  if (text === '' || /[\P{Nd}\u{10000}-\u{10ffff}]/u.test(text)) return false;
  let sum = 0;
  for (let place = 0; place < text.length; place++) {
    const value = digitValue(text[text.length - 1 - place]) << (place % 2);
    sum += value > 9 ? value - 9 : value;
  }
  return sum % 10 === 0;
}

export const codePointFunctions: readonly ScalarFunction[] = [
  {
    name: 'ascii',
    docs: {
      usage: 'ascii(str)',
      summary: 'The code point of the first character, or 0 for the empty string.',
      example: ["ascii('Zoo')", '90'],
    },
    resolve: signature([STRING], INT),
    evaluate: () => (text: string) => validText(text).codePointAt(0) ?? 0,
  },
  {
    name: 'char',
    aliases: ['chr'],
    docs: {
      usage: 'char(n)',
      summary: 'The character with the code point `n % 256`; empty if `n` is negative.',
      example: ['char(90)', 'Z'],
    },
    resolve: signature([BIGINT], STRING),
    evaluate: () => (point: bigint) =>
      point < 0n ? '' : String.fromCharCode(Number(point % 256n)),
  },
  {
    name: 'luhn_check',
    docs: {
      usage: 'luhn_check(str)',
      summary: 'Whether a string of digits has a right Luhn check digit, as card numbers do.',
      example: ["luhn_check('1230')", 'true'],
    },
    resolve: signature([STRING], BOOLEAN, { nullable: true }),
    evaluate: () => passesLuhn,
  },
  {
    name: 'is_valid_utf8',
    docs: {
      usage: 'is_valid_utf8(str)',
      summary: 'Whether the bytes of a string are well-formed UTF-8.',
      example: ["is_valid_utf8(x'FF')", 'false'],
    },
    resolve: signature([STRING], BOOLEAN, { nullable: true }),
    evaluate: () => (text: string) => text.isWellFormed(),
  },
  {
    name: 'make_valid_utf8',
    docs: {
      usage: 'make_valid_utf8(str)',
      summary: 'Replaces bytes that are not UTF-8 with U+FFFD.',
      example: ["make_valid_utf8(x'6FFF6B')", 'o\ufffdk'],
    },
    resolve: resolveText,
    evaluate: () => validText,
  },
  {
    name: 'validate_utf8',
    docs: {
      usage: 'validate_utf8(str)',
      summary: 'The string itself if it is well-formed UTF-8; otherwise an error.',
      example: ["validate_utf8(x'6F6B')", 'ok'],
    },
    resolve: resolveText,
    evaluate: () => requireValid,
  },
  {
    name: 'try_validate_utf8',
    docs: {
      usage: 'try_validate_utf8(str)',
      summary: 'The string itself if it is well-formed UTF-8; otherwise NULL.',
      example: ["try_validate_utf8(x'FF')", 'NULL'],
    },
    resolve: resolveText,
    evaluate: () => (text: string) => (text.isWellFormed() ? text : null),
  },
];
