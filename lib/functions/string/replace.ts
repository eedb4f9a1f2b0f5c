import { STRING } from '../../types/sql-type';
import type { Resolver, ScalarFunction } from '../definition';
import { constantArgument, exactly, mismatch, signature } from '../signature';
import { stringLiteral } from './arguments';
import { characterCount, validText } from './characters';
import { remembering } from './remember';
import { joinWithinLimit } from './size-limit';

/** The first mention of a character counts. */
function translationTable(from: string, to: string): Map<string, string> {
  const replacements = Array.from(to);
  const pairs = Array.from(from, (each, index) => [each, replacements[index] ?? ''] as const);
  return new Map(pairs.reverse());
}

const MASKS = [
  { name: 'upperChar', otherwise: stringLiteral('X') },
  { name: 'lowerChar', otherwise: stringLiteral('x') },
  { name: 'digitChar', otherwise: stringLiteral('n') },
  { name: 'otherChar', otherwise: stringLiteral(null) },
];

const resolveMask: Resolver = (written, context) => {
  const optional = MASKS.map(({ otherwise }) => [exactly(STRING), otherwise] as const);
  const resolution = signature([exactly(STRING)], STRING, { optional })(written, context);
  MASKS.forEach(({ name }, index) => {
    const mask = constantArgument(resolution.args, index + 1, context) as string | null;
    if (mask === null || characterCount(mask) === 1) return;
    throw mismatch(context, 'INPUT_SIZE_NOT_ONE', `needs one character, or NULL, as ${name}`);
  });
  return resolution;
};

type Text = string | null;

function mask(text: Text, upper: Text, lower: Text, digit: Text, other: Text): Text {
  if (text === null) return null;
  return validText(text).replace(
    /(\p{Lu})|(\p{Ll})|(\p{Nd})|[^]/gu,
    (character, isUpper, isLower, isDigit) =>
      (isUpper ? upper : isLower ? lower : isDigit ? digit : other) ?? character,
  );
}

export const replaceFunctions: readonly ScalarFunction[] = [
  {
    name: 'replace',
    docs: {
      usage: 'replace(str, search[, replace])',
      summary: 'Replaces or removes every occurrence of a plain text.',
      example: ["replace('1.000.000', '.', ',')", '1,000,000'],
    },
    resolve: signature([STRING, STRING], STRING, { optional: [[STRING, stringLiteral('')]] }),
    evaluate: () => (text: string, search: string, replacement: string) =>
      search === '' ? text : joinWithinLimit(text.split(search), replacement),
  },
  {
    name: 'translate',
    docs: {
      usage: 'translate(input, from, to)',
      summary: 'Replaces each character of `from` with its match in `to`, or with nothing.',
      example: ["translate('(555) 010', ' ()', '-')", '555-010'],
    },
    resolve: signature([STRING, STRING, STRING], STRING),
    evaluate() {
      const tables = remembering((from) => remembering((to) => translationTable(from, to)));
      return (text: string, from: string, to: string) => {
        const table = tables(from)(to);
        let result = '';
        for (const character of validText(text)) result += table.get(character) ?? character;
        return result;
      };
    },
  },
  {
    name: 'mask',
    docs: {
      usage: 'mask(str[, upperChar, lowerChar, digitChar, otherChar])',
      summary:
        'Hides capitals as X, small letters as x and digits as n. NULL keeps a kind as it is.',
      example: ["mask('Flat 4b', digitChar => '#')", 'Xxxx #x'],
    },
    parameters: [{ name: 'str' }, ...MASKS],
    resolve: resolveMask,
    takesNulls: true,
    evaluate: () => mask,
  },
  {
    name: 'quote',
    docs: {
      usage: 'quote(str)',
      summary: 'The string in single quotes, with a backslash before each one inside.',
      example: ['quote("o\'clock")', "'o\\'clock'"],
    },
    resolve: signature([STRING], STRING, { nullable: true }),
    evaluate: () => (text: string) => `'${joinWithinLimit(validText(text).split("'"), "\\'")}'`,
  },
];
