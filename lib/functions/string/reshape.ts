import { BINARY, INT, STRING } from '../../types/sql-type';
import { literal } from '../../plan/expression';
import type { ScalarFunction } from '../definition';
import { signature } from '../signature';
import { binaryIfAll, STRING_OR_BINARY, stringLiteral } from './arguments';
import { characterCount, sliceCharacters } from './characters';
import { checkLength } from './size-limit';

type Side = 'left' | 'right';

function repeat(text: string, times: number): string {
  checkLength(text.length * times);
  return text.repeat(Math.max(times, 0));
}

function padText(side: Side, text: string, length: number, pad: string): string {
  const missing = length - characterCount(text);
  if (missing <= 0 || pad === '') return sliceCharacters(text, 0, Math.max(length, 0));
  const unit = characterCount(pad);
  const filling = repeat(pad, Math.floor(missing / unit)) + sliceCharacters(pad, 0, missing % unit);
  return side === 'left' ? filling + text : text + filling;
}

function padBytes(side: Side, bytes: Uint8Array, length: number, pad: Uint8Array): Uint8Array {
  if (length <= bytes.length || pad.length === 0) return bytes.subarray(0, Math.max(length, 0));
  checkLength(length);
  const filling = Buffer.alloc(length - bytes.length, pad);
  return Buffer.concat(side === 'left' ? [filling, bytes] : [bytes, filling]);
}

function padding(side: Side): Omit<ScalarFunction, 'name'> {
  return {
    resolve(args, context) {
      const type = binaryIfAll(args.filter((_, index) => index !== 1));
      const pad = type === BINARY ? literal(Uint8Array.of(0), BINARY) : stringLiteral(' ');
      return signature([type, INT], type, { optional: [[type, pad]] })(args, context);
    },
    evaluate: ({ type }) =>
      type.kind === 'binary' ? padBytes.bind(null, side) : padText.bind(null, side),
  };
}

export const reshapeFunctions: readonly ScalarFunction[] = [
  {
    name: 'lpad',
    docs: {
      usage: 'lpad(str, len[, pad])',
      summary: 'Pads the start with `pad` (spaces, or zero bytes) up to `len`, or cuts to `len`.',
      example: ["lpad('7', 3, '0')", '007'],
    },
    ...padding('left'),
  },
  {
    name: 'rpad',
    docs: {
      usage: 'rpad(str, len[, pad])',
      summary: 'Pads the end with `pad` (spaces, or zero bytes) up to `len`, or cuts to `len`.',
      example: ["rpad('ab', 5, '.-')", 'ab.-.'],
    },
    ...padding('right'),
  },
  {
    name: 'repeat',
    docs: {
      usage: 'repeat(str, n)',
      summary: 'The string `n` times over.',
      example: ["repeat('ha', 3)", 'hahaha'],
    },
    resolve: signature([STRING, INT], STRING),
    evaluate: () => repeat,
  },
  {
    name: 'space',
    docs: {
      usage: 'space(n)',
      summary: 'A string of `n` spaces.',
      example: ["'a' || space(2) || 'b'", 'a  b'],
    },
    resolve: signature([INT], STRING),
    evaluate: () => (count: number) => repeat(' ', count),
  },
  {
    name: 'reverse_string',
    resolve: signature([STRING_OR_BINARY], (type) => type),
    evaluate: () => (value: string | Uint8Array) =>
      typeof value === 'string' ? Array.from(value).reverse().join('') : value.toReversed(),
  },
];
