import { DOUBLE, INT, STRING } from '../../types/sql-type';
import type { ScalarFunction } from '../definition';
import { exactly, signature } from '../signature';
import { charactersOf, validText } from './characters';

/** Gives -1 as soon as the distance is known to be over `threshold`. */
function editDistance(
  left: ArrayLike<string>,
  right: ArrayLike<string>,
  threshold: number,
): number {
  if (Math.abs(left.length - right.length) > threshold) return -1;
  const costs = Array.from({ length: right.length + 1 }, (_, column) => column);
  for (let row = 0; row < left.length; row++) {
    let diagonal = costs[0]++;
    let best = costs[0];
    for (let column = 0; column < right.length; column++) {
      const changed = diagonal + Number(left[row] !== right[column]);
      diagonal = costs[column + 1];
      costs[column + 1] = Math.min(changed, diagonal + 1, costs[column] + 1);
      best = Math.min(best, costs[column + 1]);
    }
    if (best > threshold) return -1;
  }
  return costs[right.length] > threshold ? -1 : costs[right.length];
}

const WINKLER_PREFIX = 4;
const WINKLER_WEIGHT = 0.1;

/** Spark compares UTF-16 units here, and rewards a common prefix however low the score. */
function jaroWinkler(left: string, right: string): number {
  if (left === right) return 1;
  const [short, long] = left.length > right.length ? [right, left] : [left, right];
  const reach = Math.max((long.length >> 1) - 1, 0);
  const taken = new Uint8Array(long.length);
  const matched = short.split('').filter((unit, index) => {
    const end = Math.min(index + reach + 1, long.length);
    let at = Math.max(index - reach, 0);
    while (at < end && (taken[at] || long[at] !== unit)) at++;
    if (at < end) taken[at] = 1;
    return at < end;
  });
  const count = matched.length;
  if (count === 0) return 0;
  const partners = long.split('').filter((_, at) => taken[at]);
  const swaps = matched.filter((unit, index) => unit !== partners[index]).length / 2;
  const jaro = (count / left.length + count / right.length + (count - swaps) / count) / 3;
  let prefix = 0;
  while (prefix < WINKLER_PREFIX && left[prefix] === right[prefix]) prefix++;
  return jaro + WINKLER_WEIGHT * prefix * (1 - jaro);
}

/** The code of each letter from A to Z. A vowel (0) parts two equal codes; H and W (-) do not. */
const SOUNDEX_CODES = '0123012-02245501262301-202';

function soundex(text: string): string {
  if (!/^[a-zA-Z]/.test(text)) return text;
  const codeOf = (letter: string): string =>
    /[a-zA-Z]/.test(letter) ? SOUNDEX_CODES[(letter.charCodeAt(0) & 0x1f) - 1] : '0';
  let result = text[0].toUpperCase();
  let previous = codeOf(text[0]);
  for (let at = 1; at < text.length && result.length < 4; at++) {
    const code = codeOf(text[at]);
    if (code === '-') continue;
    if (code !== '0' && code !== previous) result += code;
    previous = code;
  }
  return result.padEnd(4, '0');
}

export const similarityFunctions: readonly ScalarFunction[] = [
  {
    name: 'levenshtein',
    docs: {
      usage: 'levenshtein(str1, str2[, threshold])',
      summary: 'The fewest edits that turn one string into the other; -1 if over `threshold`.',
      example: ["levenshtein('flint', 'print')", '2'],
    },
    resolve: signature([STRING, STRING], INT, { optional: [INT] }),
    takesNulls: true,
    evaluate({ args }) {
      // Spark gives NULL for a constant NULL threshold, but reads one in a column as 0.
      const forNull = args[2]?.kind === 'literal' ? null : 0;
      return (left: string | null, right: string | null, given: number | null = Infinity) => {
        const threshold = given ?? forNull;
        if (left === null || right === null || threshold === null) return null;
        return editDistance(charactersOf(left), charactersOf(right), threshold);
      };
    },
  },
  {
    name: 'jaro_winkler_similarity',
    docs: {
      usage: 'jaro_winkler_similarity(str1, str2)',
      summary: 'How alike two strings are, from 0 to 1, with a bonus for a common start.',
      example: ["round(jaro_winkler_similarity('flint', 'flirt'), 2)", '0.91'],
    },
    resolve: signature([STRING, STRING], DOUBLE),
    evaluate: () => (left: string, right: string) => jaroWinkler(validText(left), validText(right)),
  },
  {
    name: 'soundex',
    docs: {
      usage: 'soundex(str)',
      summary: 'The American Soundex code of a name.',
      example: ["soundex('Lovelace')", 'L142'],
    },
    resolve: signature([exactly(STRING)], STRING),
    evaluate: () => soundex,
  },
];
