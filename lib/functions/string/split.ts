import { SparkError } from '../../errors/spark-error';
import { intLiteral } from '../../plan/expression';
import { arrayType, INT, STRING } from '../../types/sql-type';
import type { ScalarFunction } from '../definition';
import { signature } from '../signature';
import { validText } from './characters';
import { javaPattern } from './regexp/java-pattern';

export function split(text: string, pattern: string, limit: number): string[] {
  if (pattern !== '' || text === '') return javaPattern(pattern).split(validText(text), limit);
  const characters = Array.from(text);
  if (limit <= 0 || limit >= characters.length) return characters;
  return [...characters.slice(0, limit - 1), characters.slice(limit - 1).join('')];
}

function splitPart(text: string, delimiter: string, part: number): string {
  if (part === 0) {
    const message = '`split_part` counts parts from 1, or from -1 at the end, but was given 0.';
    throw new SparkError('INVALID_INDEX_OF_ZERO', message);
  }
  return (delimiter === '' ? [text] : text.split(delimiter)).at(part > 0 ? part - 1 : part) ?? '';
}

/** Occurrences of the delimiter may overlap. */
function substringIndex(text: string, delimiter: string, count: number): string {
  if (delimiter === '' || count === 0) return '';
  let at = count > 0 ? -1 : text.length;
  for (let left = Math.abs(count); left > 0; left--) {
    if (count > 0) at = text.indexOf(delimiter, at + 1);
    else at = at > 0 ? text.lastIndexOf(delimiter, at - 1) : -1;
    if (at < 0) return text;
  }
  return count > 0 ? text.slice(0, at) : text.slice(at + delimiter.length);
}

export const splitFunctions: readonly ScalarFunction[] = [
  {
    name: 'split',
    docs: {
      usage: 'split(str, regex[, limit])',
      summary:
        'The parts between the matches of a regular expression; at most `limit`, if positive.',
      example: ["split('a, b,c', ', *')", '[a, b, c]'],
    },
    resolve: signature([STRING, STRING], arrayType(STRING, false), {
      optional: [[INT, intLiteral(-1)]],
    }),
    evaluate: () => split,
  },
  {
    name: 'split_part',
    docs: {
      usage: 'split_part(str, delimiter, partNum)',
      summary: 'One part between plain delimiters, counting from 1 or from the end; else empty.',
      example: ["split_part('usr/local/bin', '/', -1)", 'bin'],
    },
    resolve: signature([STRING, STRING, INT], STRING),
    evaluate: () => splitPart,
  },
  {
    name: 'substring_index',
    docs: {
      usage: 'substring_index(str, delim, count)',
      summary: 'What comes before the `count`th delimiter, or after it if counted from the end.',
      example: ["substring_index('usr/local/bin', '/', 2)", 'usr/local'],
    },
    resolve: signature([STRING, STRING, INT], STRING),
    evaluate: () => substringIndex,
  },
];
