import { intLiteral } from '../../plan/expression';
import { INT, STRING } from '../../types/sql-type';
import type { Code } from '../../wasm/code';
import { i32, select } from '../../wasm/instructions';
import type { I32 } from '../../wasm/node';
import type { Bytes } from '../../wasm/operand';
import type { ScalarFunction } from '../definition';
import { mismatch, signature } from '../signature';
import { STRING_OR_BINARY } from './arguments';
import { countCharacters, dropBytes, least, skipCharacters } from './scan';

const TO_THE_END = intLiteral(2 ** 31 - 1);

/** What positions count. */
interface Unit {
  count(text: Bytes): I32;
  /** The bytes in the first `count` units, where `count` is not negative. */
  skip(text: Bytes, count: I32): I32;
}

const BYTES: Unit = { count: (text) => text.length, skip: (text, n) => least(text.length, n) };
const CHARACTERS: Unit = {
  count: ({ start, length }) => countCharacters(start, length),
  skip: ({ start, length }, count) => skipCharacters(start, length, count),
};

const notNegative = (value: I32): I32 => select(i32.gt_s(value, 0), value, 0);

/** A range that starts before the text loses what lies outside it. */
function substring(code: Code, unit: Unit, text: Bytes, position: I32, count: I32): Bytes {
  const first = code.let(i32.sub(position, i32.gt_s(position, 0)), 'first');
  const wanted = code.let(notNegative(count), 'wanted');
  code.if(i32.lt_s(position, 0), () => {
    code.advance(first, unit.count(text));
    code.advance(wanted, least(first, i32.const(0)));
    code.set(wanted, notNegative(wanted));
    code.set(first, notNegative(first));
  });
  const rest = dropBytes(code, text, unit.skip(text, first));
  return { start: rest.start, length: unit.skip(rest, wanted) };
}

const resolveOverlay = signature([STRING_OR_BINARY, STRING_OR_BINARY, INT], (type) => type, {
  optional: [[INT, intLiteral(-1)]],
});

export const substringFunctions: readonly ScalarFunction[] = [
  {
    name: 'substring',
    aliases: ['substr'],
    docs: {
      usage: 'substring(str, pos[, len])',
      summary: 'Up to `len` characters or bytes from `pos`, which counts from 1, or from the end.',
      example: ["substring('flintframe', 6, 3)", 'fra'],
    },
    resolve: signature([STRING_OR_BINARY, INT], (type) => type, { optional: [[INT, TO_THE_END]] }),
    emit({ type }) {
      const unit = type.kind === 'binary' ? BYTES : CHARACTERS;
      return (code, text: Bytes, position: I32, count: I32) =>
        substring(code, unit, text, position, count);
    },
  },
  {
    name: 'left',
    docs: {
      usage: 'left(str, len)',
      summary: 'The first `len` characters or bytes.',
      example: ["left('flintframe', 5)", 'flint'],
    },
    resolve: signature([STRING_OR_BINARY, INT], (type) => type),
    rewrite: ({ args: [text, count] }, { call }) => call('substring', text, intLiteral(1), count),
  },
  {
    name: 'right',
    docs: {
      usage: 'right(str, len)',
      summary: 'The last `len` characters.',
      example: ["right('flintframe', 5)", 'frame'],
    },
    resolve: signature([STRING, INT], STRING, { nullable: true }),
    emit: () => (code, text: Bytes, count: I32) => {
      const before = i32.sub(CHARACTERS.count(text), notNegative(count));
      return dropBytes(code, text, CHARACTERS.skip(text, before));
    },
  },
  {
    name: 'overlay',
    docs: {
      usage: 'overlay(input, replace, pos[, len])',
      summary:
        'Puts `replace` in place of `len` characters at `pos`; by default as many as it has.',
      example: ["overlay('flintframe', 'st', 6, 2)", 'flintstame'],
    },
    resolve(written, context) {
      const resolution = resolveOverlay(written, context);
      if (resolution.args[1].type.kind === resolution.type.kind) return resolution;
      throw mismatch(context, 'DATA_DIFF_TYPES', 'needs two strings or two binary values');
    },
    rewrite({ args: [input, replacement, position, count] }, build) {
      const { call } = build.with({ ansi: false });
      const [zero, one] = [intLiteral(0), intLiteral(1)];
      const replaced = call('if', call('<', count, zero), call('length', replacement), count);
      const before = call('substring', input, one, call('-', position, one));
      const after = call('substring', input, call('+', position, replaced));
      return call('concat_bytes', before, replacement, after);
    },
  },
];
