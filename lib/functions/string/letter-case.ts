import { STRING } from '../../types/sql-type';
import { i32, i8x16, v128 } from '../../wasm/instructions';
import type { Bytes } from '../../wasm/operand';
import type { ScalarFunction } from '../definition';
import type { Emitter } from '../emitter';
import { signature } from '../signature';
import { validText } from './characters';
import { asciiRun, LANES, least } from './scan';

const LETTERS = 26;
const CASE_BIT = 0x20;
const resolve = signature([STRING], STRING);

/** Flips the case of the ASCII letters from `firstLetter` on. Other text goes to `convert`. */
function changeCase(firstLetter: string, convert: (text: string) => string): Emitter {
  return (code, { start, length }: Bytes) => {
    const target = code.allocate(length);
    code.for({ end: length, step: LANES }, (at) => {
      const source = code.let(i32.add(start, at));
      const inText = least(i32.sub(length, at), i32.const(LANES));
      code.evaluateIf(i32.lt_u(asciiRun(source), inText), (text: string) =>
        convert(validText(text)),
      );
      const bytes = code.let(v128.load(source));
      const ordinals = i8x16.sub(bytes, i8x16.splat(firstLetter.charCodeAt(0)));
      const flips = v128.and(i8x16.lt_u(ordinals, i8x16.splat(LETTERS)), i8x16.splat(CASE_BIT));
      code.do(v128.store(i32.add(target, at), v128.xor(bytes, flips)));
    });
    return { start: target, length };
  };
}

/** Unicode's title case, which JavaScript lacks. It is the upper case but for these few letters. */
function titleCase(letter: string): string {
  const point = letter.codePointAt(0) as number;
  const digraph = [0x1c5, 0x1c8, 0x1cb, 0x1f2].find((title) => Math.abs(title - point) <= 1);
  if (digraph) return String.fromCodePoint(digraph);
  if (/\p{Script=Georgian}/u.test(letter) && point < 0x1100) return letter;
  const decomposed = letter.normalize('NFD');
  if (point > 0x1f00 && decomposed.endsWith('\u0345')) {
    const title = `${decomposed.slice(0, -1).toUpperCase()}\u0345`.normalize();
    return title.length === 1 ? title : `${letter.toUpperCase().slice(0, -1)}\u0345`;
  }
  const upper = letter.toUpperCase();
  return upper.replace(/(?<=\p{Lu}).+/u, (rest) => rest.toLowerCase());
}

function capitalizeWords(text: string): string {
  return validText(text).replace(/([^ ])[^ ]*/gu, (word, first: string) => {
    const rest = word.toLowerCase().slice(first.toLowerCase().length);
    return (first < '\x80' ? first.toUpperCase() : titleCase(first)) + rest;
  });
}

export const letterCaseFunctions: readonly ScalarFunction[] = [
  {
    name: 'upper',
    aliases: ['ucase'],
    docs: {
      usage: 'upper(str)',
      summary: 'The string in upper case.',
      example: ["upper('Straße')", 'STRASSE'],
    },
    resolve,
    emit: () => changeCase('a', (text) => text.toUpperCase()),
  },
  {
    name: 'lower',
    aliases: ['lcase'],
    docs: {
      usage: 'lower(str)',
      summary: 'The string in lower case.',
      example: ["lower('Oslo')", 'oslo'],
    },
    resolve,
    emit: () => changeCase('A', (text) => text.toLowerCase()),
  },
  {
    name: 'initcap',
    docs: {
      usage: 'initcap(str)',
      summary: 'Capitalizes what follows each space, and puts the rest in lower case.',
      example: ["initcap('new YORK')", 'New York'],
    },
    resolve,
    evaluate: () => capitalizeWords,
  },
];
