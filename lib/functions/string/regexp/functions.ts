import { intLiteral } from '../../../plan/expression';
import { arrayType, BOOLEAN, INT, STRING } from '../../../types/sql-type';
import type { Value } from '../../../types/value';
import type { RowFunction, ScalarFunction } from '../../definition';
import { constantArgument, mismatch, signature } from '../../signature';
import { characterCount, sliceCharacters, validText } from '../characters';
import { javaPattern, type JavaPattern } from './java-pattern';
import { replacer } from './replacement';

/** A function of a text, a pattern and perhaps the number of a group. */
function matching(
  answer: (text: string, pattern: JavaPattern, group: number) => Value,
): () => RowFunction {
  return () => (text: string, pattern: string, group: number) =>
    answer(validText(text), javaPattern(pattern), group);
}

const resolveReplace = signature([STRING, STRING, STRING], STRING, {
  optional: [[INT, intLiteral(1)]],
});

export const regexpFunctions: readonly ScalarFunction[] = [
  {
    name: 'rlike',
    aliases: ['regexp', 'regexp_like'],
    docs: {
      usage: 'str RLIKE regexp',
      summary: 'Whether a Java regular expression matches anywhere in `str`.',
      example: ["'order 66' RLIKE '[0-9]+$'", 'true'],
    },
    resolve: signature([STRING, STRING], BOOLEAN),
    display: (args, { name }) => `${name.toUpperCase()}(${args.join(', ')})`,
    evaluate: matching((text, pattern) => pattern.find(text) !== null),
  },
  {
    name: 'regexp_extract',
    docs: {
      usage: 'regexp_extract(str, regexp[, idx])',
      summary: 'Group `idx` (by default 1) of the first match, or the empty string.',
      example: ["regexp_extract('v2.17', '([0-9]+)[.]([0-9]+)', 2)", '17'],
    },
    resolve: signature([STRING, STRING], STRING, { optional: [[INT, intLiteral(1)]] }),
    evaluate: matching((text, pattern, group) => {
      const match = pattern.find(text);
      return match ? pattern.group(match, group) : '';
    }),
  },
  {
    name: 'regexp_extract_all',
    docs: {
      usage: 'regexp_extract_all(str, regexp[, idx])',
      summary: 'Group `idx` (by default 1) of every match.',
      example: ["regexp_extract_all('x=1 y=2', '([a-z])=')", '[x, y]'],
    },
    resolve: signature([STRING, STRING], arrayType(STRING), { optional: [[INT, intLiteral(1)]] }),
    evaluate: matching((text, pattern, group) =>
      Array.from(pattern.findAll(text), (match) => pattern.group(match, group)),
    ),
  },
  {
    name: 'regexp_substr',
    docs: {
      usage: 'regexp_substr(str, regexp)',
      summary: 'The first match, or NULL if there is none or it is empty.',
      example: ["regexp_substr('room 101', '[0-9]+')", '101'],
    },
    resolve: signature([STRING, STRING], STRING, { nullable: true }),
    evaluate: matching((text, pattern) => pattern.find(text)?.[0] || null),
  },
  {
    name: 'regexp_count',
    docs: {
      usage: 'regexp_count(str, regexp)',
      summary: 'The number of matches.',
      example: ["regexp_count('banana', 'an')", '2'],
    },
    resolve: signature([STRING, STRING], INT),
    evaluate: matching((text, pattern) => {
      let count = 0;
      for (const matches = pattern.findAll(text); !matches.next().done;) count++;
      return count;
    }),
  },
  {
    name: 'regexp_instr',
    docs: {
      usage: 'regexp_instr(str, regexp[, idx])',
      summary: 'Where the first match starts, counting from 1, or 0. `idx` makes no difference.',
      example: ["regexp_instr('room 101', '[0-9]')", '6'],
    },
    resolve: signature([STRING, STRING], INT, { optional: [[INT, intLiteral(0)]] }),
    evaluate: matching((text, pattern) => {
      const match = pattern.find(text);
      return match ? characterCount(text.slice(0, match.index)) + 1 : 0;
    }),
  },
  {
    name: 'regexp_replace',
    docs: {
      usage: 'regexp_replace(str, regexp, rep[, position])',
      summary: 'Replaces every match from `position` on. In `rep`, `$1` or `${name}` is a group.',
      example: ["regexp_replace('Lovelace, Ada', '(.+), (.+)', '$2 $1')", 'Ada Lovelace'],
    },
    resolve(written, context) {
      const resolution = resolveReplace(written, context);
      const position = constantArgument(resolution.args, 3, context);
      if (position === null || (position as number) > 0) return resolution;
      throw mismatch(context, 'VALUE_OUT_OF_RANGE', 'needs a position of 1 or more');
    },
    evaluate() {
      const replace = replacer();
      return (written: string, source: string, replacement: string, position: number) => {
        const [text, pattern] = [validText(written), javaPattern(source)];
        if (position === 1) return replace(text, pattern, replacement);
        const kept = sliceCharacters(text, 0, position - 1);
        return kept === text ? text : kept + replace(text.slice(kept.length), pattern, replacement);
      };
    },
  },
];
