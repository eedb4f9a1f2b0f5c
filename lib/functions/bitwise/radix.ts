import { SparkError } from '../../errors/spark-error';
import { intLiteral } from '../../plan/expression';
import { BIGINT, BINARY, INT, STRING } from '../../types/sql-type';
import { asBuffer, encodeUtf8 } from '../../types/utf8';
import { i32, i64, i64x2, i8x16, v128 } from '../../wasm/instructions';
import type { I64 } from '../../wasm/node';
import type { Bytes } from '../../wasm/operand';
import type { ScalarFunction } from '../definition';
import type { RowCode } from '../emitter';
import { oneOf, signature } from '../signature';

const ALL_ONES = 2n ** 64n - 1n;

const sixteen = (byteAt: (lane: number) => number): number[] =>
  Array.from({ length: 16 }, (_, lane) => byteAt(lane));

/** Writes all 64 digits, sixteen at a time, with the first 1 moved to the front. */
function emitBinaryDigits(code: RowCode, value: I64): Bytes {
  const zeros = code.let(i64.clz(i64.or(value, 1)), 'zeros');
  const length = code.let(i32.sub(64, i32.wrap_i64(zeros)), 'digits');
  const start = code.allocate(length);
  const bits = code.let(i64x2.splat(i64.shl(value, zeros)), 'bits');
  const bitOfLane = code.let(v128.const(sixteen((lane) => 0x80 >> (lane % 8))));
  const topBytes = v128.const(sixteen((lane) => 7 - (lane >> 3)));
  for (let part = 0; part < 4; part++) {
    const bytes = i8x16.swizzle(part > 0 ? i64x2.shl(bits, 16 * part) : bits, topBytes);
    const minusBit = i8x16.eq(v128.and(bytes, bitOfLane), bitOfLane);
    code.do(v128.store(start, i8x16.sub(i8x16.splat('0'.charCodeAt(0)), minusBit), 16 * part));
  }
  return { start, length };
}

/** The leading digits of `text` as an unsigned number. It stops just past 64 bits. */
function readDigits(text: string, base: number): bigint {
  let value = 0n;
  for (const character of text) {
    const digit = parseInt(character, base);
    if (Number.isNaN(digit) || value > ALL_ONES) break;
    value = value * BigInt(base) + BigInt(digit);
  }
  return value;
}

function convert(written: string, from: number, to: number, ansi: boolean): string | null {
  const text = written.replace(/^ +/, '');
  if (text === '' || from < 2 || from > 36 || Math.abs(to) < 2 || Math.abs(to) > 36) return null;
  const negative = text[0] === '-';
  const magnitude = readDigits(text.slice(Number(negative)), from);
  if (magnitude > ALL_ONES && ansi) {
    const message = `\`conv\` was given ${written}, which needs more than 64 bits.`;
    throw new SparkError('ARITHMETIC_OVERFLOW', message);
  }
  const value = magnitude > ALL_ONES ? -1n : BigInt.asIntN(64, magnitude);
  const spell = (number: bigint): string =>
    BigInt.asUintN(64, number).toString(Math.abs(to)).toUpperCase();
  if (to > 0) return spell(!negative ? value : value < 0n ? -1n : -value);
  return `${negative || value < 0n ? '-' : ''}${spell(value < 0n ? -value : value)}`;
}

function hex(value: bigint | string | Uint8Array): string {
  if (typeof value === 'bigint') return BigInt.asUintN(64, value).toString(16).toUpperCase();
  return asBuffer(typeof value === 'string' ? encodeUtf8(value) : value)
    .toString('hex')
    .toUpperCase();
}

function unhex(text: string): Uint8Array | null {
  if (/[^0-9a-f]/i.test(text)) return null;
  return Buffer.from(text.length % 2 ? `0${text}` : text, 'hex');
}

export const radix: readonly ScalarFunction[] = [
  {
    name: 'bin',
    docs: {
      usage: 'bin(x)',
      summary: "The binary digits of a BIGINT, in two's complement, without leading zeros.",
      example: ['bin(12)', '1100'],
    },
    resolve: signature([BIGINT], STRING),
    emit: () => emitBinaryDigits,
  },
  {
    name: 'oct',
    docs: {
      usage: 'oct(x)',
      summary: 'The octal digits of a BIGINT: `conv(x, 10, 8)`. Not in Spark.',
      example: ['oct(493)', '755'],
    },
    resolve: signature([BIGINT], STRING),
    rewrite: ({ args: [value] }, { call }) => call('conv', value, intLiteral(10), intLiteral(8)),
  },
  {
    name: 'hex',
    docs: {
      usage: 'hex(x)',
      summary: 'The hexadecimal digits of a BIGINT, or of the bytes of a string or binary value.',
      example: ['hex(255)', 'FF'],
    },
    resolve: signature([oneOf(BIGINT, BINARY, STRING)], STRING),
    evaluate: () => hex,
  },
  {
    name: 'unhex',
    docs: {
      usage: 'unhex(digits)',
      summary: 'The bytes that hexadecimal digits spell, or NULL if any character is not one.',
      example: ["string(unhex('6869'))", 'hi'],
    },
    resolve: signature([STRING], BINARY, { nullable: true }),
    evaluate: () => unhex,
  },
  {
    name: 'conv',
    docs: {
      usage: 'conv(digits, fromBase, toBase)',
      summary: 'Rewrites an unsigned 64-bit number in another base. A negative `toBase` signs it.',
      example: ["conv('ff', 16, 2)", '11111111'],
    },
    resolve: signature([STRING, INT, INT], STRING, { nullable: true }),
    evaluate:
      ({ settings }) =>
      (text: string, from: number, to: number) =>
        convert(text, from, to, settings.ansi),
  },
];
