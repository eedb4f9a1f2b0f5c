import { SparkError } from '../../errors/spark-error';
import { intLiteral } from '../../plan/expression';
import { BOOLEAN, INT, STRING } from '../../types/sql-type';
import type { Code } from '../../wasm/code';
import { i32, select } from '../../wasm/instructions';
import type { I32 } from '../../wasm/node';
import type { Bytes } from '../../wasm/operand';
import type { Resolver, ScalarFunction } from '../definition';
import { signature } from '../signature';
import { binaryIfAll } from './arguments';
import { characterCount, sliceCharacters } from './characters';
import {
  countCharacters,
  dropBytes,
  endsWith,
  findBytes,
  skipCharacters,
  startsWith,
} from './scan';

const ONE = intLiteral(1);

const resolveTest: Resolver = (args, context) => {
  const type = binaryIfAll(args);
  return signature([type, type], BOOLEAN)(args, context);
};

/** Counts from 1, and gives 0 for no match. The empty string is at 1 wherever the search starts. */
function locate(code: Code, needle: Bytes, text: Bytes, from: I32): I32 {
  const skipped = skipCharacters(text.start, text.length, i32.sub(from, 1));
  const rest = dropBytes(code, text, skipped);
  const offset = code.let(findBytes(rest, needle), 'offset');
  const position = code.let(i32.const(0), 'position');
  code.if(i32.and(i32.ge_s(offset, 0), i32.gt_s(from, 0)), () => {
    const found = i32.add(from, countCharacters(rest.start, offset));
    code.set(position, select(needle.length, found, 1));
  });
  return position;
}

/** Occurrences may overlap. A negative `from` searches backwards. */
function findOccurrence(text: string, needle: string, from: number, occurrence: number): number {
  if (occurrence < 1) {
    throw new SparkError(
      'INVALID_PARAMETER_VALUE.OCCURRENCE',
      `\`instr\` counts occurrences from 1, but was given ${occurrence}.`,
    );
  }
  if (needle === '') return 1;
  const first = from > 0 ? from - 1 : characterCount(text) + from;
  if (from === 0 || first < 0) return 0;
  let at = sliceCharacters(text, 0, first).length;
  for (let left = occurrence; at >= 0; at += Math.sign(from)) {
    at = from > 0 ? text.indexOf(needle, at) : text.lastIndexOf(needle, at);
    if (at < 0) break;
    if (--left === 0) return characterCount(text.slice(0, at)) + 1;
  }
  return 0;
}

export const searchFunctions: readonly ScalarFunction[] = [
  {
    name: 'startswith',
    docs: {
      usage: 'startswith(str, prefix)',
      summary: 'Whether a string or binary value begins with `prefix`.',
      example: ["startswith('flintframe', 'flint')", 'true'],
    },
    resolve: resolveTest,
    emit: () => startsWith,
  },
  {
    name: 'endswith',
    docs: {
      usage: 'endswith(str, suffix)',
      summary: 'Whether a string or binary value ends with `suffix`.',
      example: ["endswith('flintframe', 'flint')", 'false'],
    },
    resolve: resolveTest,
    emit: () => endsWith,
  },
  {
    name: 'contains',
    docs: {
      usage: 'contains(left, right)',
      summary: 'Whether `right` occurs in `left`.',
      example: ["contains('flintframe', 'tf')", 'true'],
    },
    resolve: resolveTest,
    emit: () => (_, text: Bytes, needle: Bytes) => i32.ge_s(findBytes(text, needle), 0),
  },
  {
    name: 'locate',
    aliases: ['position'],
    docs: {
      usage: 'locate(substr, str[, pos])',
      summary: 'Where `substr` first occurs at or after `pos`, counting from 1; 0 if it does not.',
      example: ["locate('f', 'flintframe', 2)", '6'],
    },
    resolve(written, context) {
      const resolve = signature([STRING, STRING], INT, { optional: [[INT, ONE]] });
      const { args, type } = resolve(written, context);
      return { args, type, nullable: args[0].nullable || args[1].nullable };
    },
    rewrite({ args: [needle, text, from] }, { call }) {
      if (!from.nullable) return call('locate_from', needle, text, from);
      const found = call('locate_from', needle, text, call('coalesce', from, intLiteral(0)));
      return call('if', call('isnull', from), intLiteral(0), found);
    },
  },
  { name: 'locate_from', resolve: signature([STRING, STRING, INT], INT), emit: () => locate },
  {
    name: 'instr',
    docs: {
      usage: 'instr(str, substr[, start[, occurrence]])',
      summary:
        'Where `substr` occurs, counting from 1, or 0. A negative `start` searches backwards.',
      example: ["instr('banana', 'an', 1, 2)", '4'],
    },
    resolve: (args, context) =>
      signature([STRING, STRING], INT, {
        optional: [INT, args.length > 2 ? [INT, ONE] : INT],
      })(args, context),
    rewrite: ({ args }, { call }) =>
      args.length === 2 ? call('locate_from', args[1], args[0], ONE) : undefined,
    evaluate: () => findOccurrence,
  },
  {
    name: 'find_in_set',
    docs: {
      usage: 'find_in_set(str, str_array)',
      summary: 'The position of `str` in a comma-separated list, counting from 1, or 0.',
      example: ["find_in_set('green', 'red,green,blue')", '2'],
    },
    resolve: signature([STRING, STRING], INT),
    evaluate: () => (item: string, list: string) => list.split(',').indexOf(item) + 1,
  },
];
