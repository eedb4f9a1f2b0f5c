import type { Call } from '../../plan/expression';
import { STRING } from '../../types/sql-type';
import type { Code } from '../../wasm/code';
import { i32, select } from '../../wasm/instructions';
import type { I32 } from '../../wasm/node';
import type { Bytes } from '../../wasm/operand';
import type { ScalarFunction } from '../definition';
import { signature } from '../signature';
import { charactersOf, sliceCharacters } from './characters';

type Side = 'BOTH' | 'LEADING' | 'TRAILING';

const SPACE = 0x20;
const resolve = signature([STRING], STRING, { optional: [STRING] });

function trimSpaces(code: Code, side: Side, text: Bytes): Bytes {
  const [start, length] = [code.let(text.start, 'start'), code.let(text.length, 'length')];
  const spaceAt = (offset: I32): I32 =>
    select(length, i32.eq(i32.load8_u(i32.add(start, offset)), SPACE), 0);
  if (side !== 'TRAILING') {
    code.while(spaceAt(i32.const(0)), () => {
      code.advance(start);
      code.advance(length, -1);
    });
  }
  if (side !== 'LEADING') {
    code.while(spaceAt(select(length, i32.sub(length, 1), 0)), () => code.advance(length, -1));
  }
  return { start, length };
}

function trimCharacters(side: Side, unwanted: string, text: string): string {
  const characters = charactersOf(text);
  let [start, end] = [0, characters.length];
  while (side !== 'TRAILING' && start < end && unwanted.includes(characters[start])) start++;
  while (side !== 'LEADING' && start < end && unwanted.includes(characters[end - 1])) end--;
  return sliceCharacters(text, start, end);
}

/** With two arguments, the characters to remove come first. */
function trimming(side: Side): Omit<ScalarFunction, 'name'> {
  return {
    resolve,
    display: (args, { name }) =>
      args.length === 1 ? `${name}(${args[0]})` : `TRIM(${side} ${args[0]} FROM ${args[1]})`,
    emit: ({ args }: Call) =>
      args.length === 1 ? (code, text: Bytes) => trimSpaces(code, side, text) : undefined,
    evaluate: () => (unwanted: string, text: string) => trimCharacters(side, unwanted, text),
  };
}

export const trimFunctions: readonly ScalarFunction[] = [
  {
    name: 'trim',
    docs: {
      usage: 'trim([chars FROM] str)',
      summary: 'Removes spaces, or any of `chars`, from both ends.',
      example: ["trim('*-' FROM '*-note-*')", 'note'],
    },
    ...trimming('BOTH'),
  },
  {
    name: 'ltrim',
    docs: {
      usage: 'ltrim([chars,] str)',
      summary: 'Removes spaces, or any of `chars`, from the start.',
      example: ["ltrim('0', '00700')", '700'],
    },
    ...trimming('LEADING'),
  },
  {
    name: 'rtrim',
    docs: {
      usage: 'rtrim([chars,] str)',
      summary: 'Removes spaces, or any of `chars`, from the end.',
      example: ["rtrim('0', '00700')", '007'],
    },
    ...trimming('TRAILING'),
  },
  {
    name: 'btrim',
    docs: {
      usage: 'btrim(str[, chars])',
      summary: 'Removes spaces, or any of `chars`, from both ends.',
      example: ["btrim('00700', '0')", '7'],
    },
    resolve,
    rewrite: ({ args }, { call }) => call('trim', ...args.toReversed()),
  },
];
