import type { Call } from '../../plan/expression';
import { INT } from '../../types/sql-type';
import { i32 } from '../../wasm/instructions';
import type { Bytes } from '../../wasm/operand';
import type { ScalarFunction } from '../definition';
import type { Emitter } from '../emitter';
import { signature } from '../signature';
import { STRING_OR_BINARY } from './arguments';
import { countCharacters } from './scan';

const resolve = signature([STRING_OR_BINARY], INT);
const byteCount: Emitter = (_, { length }: Bytes) => length;
const characterCount: Emitter = (_, { start, length }: Bytes) => countCharacters(start, length);

export const lengthFunctions: readonly ScalarFunction[] = [
  {
    name: 'length',
    aliases: ['len', 'char_length', 'character_length'],
    docs: {
      usage: 'length(str)',
      summary: 'The number of code points in a string, or of bytes in a binary value.',
      example: ["length('naïve')", '5'],
    },
    resolve,
    emit: ({ args }: Call) => (args[0].type.kind === 'binary' ? byteCount : characterCount),
  },
  {
    name: 'octet_length',
    docs: {
      usage: 'octet_length(str)',
      summary: 'The number of bytes in a string or binary value.',
      example: ["octet_length('naïve')", '6'],
    },
    resolve,
    emit: () => byteCount,
  },
  {
    name: 'bit_length',
    docs: {
      usage: 'bit_length(str)',
      summary: 'The number of bits in a string or binary value.',
      example: ["bit_length('ok')", '16'],
    },
    resolve,
    emit: () => (_, text: Bytes) => i32.mul(text.length, 8),
  },
];
