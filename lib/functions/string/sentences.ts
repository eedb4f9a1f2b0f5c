// The breaks that Java's BreakIterator finds, which differ from those of `Intl.Segmenter`.
import { notImplemented } from '../../errors/spark-error';
import { arrayType, STRING } from '../../types/sql-type';
import type { ScalarFunction } from '../definition';
import { signature } from '../signature';
import { stringLiteral } from './arguments';
import { validText } from './characters';

const { raw } = String;

function sentencePattern(): RegExp {
  const [period, final, closing] = [raw`.\uff0e`, raw`!?\u3002\uff01\uff1f`, raw`\p{Pe}\p{Pf}"'`];
  const space = raw`\t\r\f\n\u2028\p{Zs}`;
  const opening = raw`(?:["']|[^\p{L}\p{N},\u2029${space}${closing}${period}${final}])`;
  const stop = `[${period}][${period}${closing}]*`;
  const ends = [
    raw`[${final}][${final}${period}${closing}]*[${space}]*\u2029?`,
    raw`${stop}[${space}]+(?=(?!\p{Ll})\p{L})`,
    raw`${stop}[${space}]{2,}(?=\p{L})`,
    raw`${stop}[${space}]*(?=${opening}+\p{L})`,
    raw`[\u0964\u0965][${space}]*`,
    raw`\u2029|$`,
  ];
  return new RegExp(`(?!$)[^]*?(?:${ends.join('|')})`, 'gu');
}

function wordPattern(): RegExp {
  const kanji = raw`\u3005\u4e00-\u9fa5\uf900-\ufa2d`;
  const [katakana, hiragana] = [raw`\u30a1-\u30fa\u30fd\u30fe`, raw`\u3041-\u3094\u309d\u309e`];
  const kanaMarks = raw`\u3099-\u309c\u30fb\u30fc`;
  const marks = raw`[\p{Mn}\p{Me}\p{Cf}]*`;
  const letters = raw`(?:(?![${kanji}${katakana}${hiragana}${kanaMarks}])[\p{L}\p{Mc}]${marks})+`;
  const digits = raw`(?:\p{N}${marks})+`;
  const word = raw`${letters}(?:[\p{Pd}\p{Pc}\u2027"'.]${letters})*[\u0964\u0965]?`;
  const number = raw`${digits}(?:["',\u066b.]${digits})*`;
  const numbered = raw`(?:${number}${word})*(?:${number}[%&\xa2\u066a\u2030\u2031]?)?`;
  const words = [
    `[${kanji}]+`,
    `[${kanaMarks}]*[${hiragana}][${hiragana}${kanaMarks}]*`,
    `[${katakana}${kanaMarks}]+`,
    raw`(?:${word}|(?!\xa2)[\p{Sc}#.]|(?=\p{N}))${numbered}`,
  ];
  return new RegExp(words.join('|'), 'gu');
}

export const sentenceFunctions: readonly ScalarFunction[] = [
  {
    name: 'sentences',
    docs: {
      usage: 'sentences(str[, lang[, country]])',
      summary: 'The words of each sentence.',
      example: ["sentences('It works. Ship it!')", '[[It, works], [Ship, it]]'],
    },
    resolve: signature([STRING], arrayType(arrayType(STRING, false), false), {
      optional: [
        [STRING, stringLiteral('')],
        [STRING, stringLiteral('')],
      ],
      nullable: true,
    }),
    takesNulls: true,
    evaluate() {
      const [sentence, word] = [sentencePattern(), wordPattern()];
      const wordsOf = (text: string): string[] =>
        (text.match(word) ?? []).filter((each) => /^[\p{L}\p{Nd}]/u.test(each));
      return (text: string | null, language: string | null) => {
        if (language?.toLowerCase() === 'th') throw notImplemented('`sentences` in Thai');
        return text === null ? null : (validText(text).match(sentence) ?? []).map(wordsOf);
      };
    },
  },
];
