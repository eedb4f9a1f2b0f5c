// The functions that we have and Spark lacks. Each becomes a temporary SQL function of the session, so
// that it keeps its name and can be called from SQL text too.
import { nameIn, tokensOf } from './tokens';

const BITMAP_BYTES = 4096;
const WORDS = `sequence(1, ${BITMAP_BYTES}, 4)`;

/** SQL cannot define an aggregate, so ours is a scalar function of the list that this one collects. */
export const COLLECT = 'collect_list';

export function isFolded(name: string): boolean {
  return name.toLowerCase() === 'bitmap_xor_agg';
}

/** The four bytes of a bitmap from the position `at`, padded with zeros, as a number. */
const word = (bitmap: string): string =>
  `bigint(conv(rpad(hex(substring(${bitmap}, at, 4)), 8, '0'), 16, 10))`;

const bitmapOf = (eachWord: string): string =>
  `unhex(array_join(transform(${WORDS}, at -> lpad(hex(${eachWord}), 8, '0')), ''))`;

const pairwise = (operator: string): string => `(a BINARY, b BINARY) RETURNS BINARY RETURN CASE
  WHEN a IS NULL OR b IS NULL THEN NULL
  WHEN greatest(length(a), length(b)) > ${BITMAP_BYTES}
    THEN raise_error('[BITMAP_INPUT_TOO_LARGE] A bitmap has at most ${BITMAP_BYTES} bytes.')
  ELSE ${bitmapOf(`${word('a')} ${operator} ${word('b')}`)} END`;

const DEFINITIONS = new Map([
  ['oct', '(x BIGINT) RETURNS STRING RETURN conv(string(x), 10, 8)'],
  ['bitmap_and', pairwise('&')],
  ['bitmap_or', pairwise('|')],
  ['bitmap_xor', pairwise('^')],
  ['bitmap_andnot', pairwise('& ~')],
  [
    'bitmap_xor_agg',
    `(bitmaps ARRAY<BINARY>) RETURNS BINARY RETURN ${bitmapOf(`aggregate(bitmaps, 0L, (bits, next) -> bits ^ ${word('next')})`)}`,
  ],
]);

/** The statement that defines a function on the server, if it is one of ours. */
export function definitionOf(name: string): string | undefined {
  const definition = DEFINITIONS.get(name.toLowerCase());
  return definition && `CREATE OR REPLACE TEMPORARY FUNCTION ${name.toLowerCase()}${definition}`;
}

/** Tells `call` of each function in SQL text, and puts `COLLECT` inside each folded aggregate. */
export function rewriteCalls(text: string, call: (name: string) => void): string {
  const tokens = tokensOf(text);
  const insertions: [position: number, text: string][] = [];
  const past = (index: number): number =>
    index + 1 + (tokens[index]?.key === '(' ? tokens[index].span : 0);
  tokens.forEach((token, index) => {
    const name = nameIn(token);
    if (
      !name ||
      tokens[index + 1].key !== '(' ||
      ['.', 'FUNCTION'].includes(tokens[index - 1]?.key)
    )
      return;
    call(name);
    if (!isFolded(name)) return;
    let end = past(index + 1);
    if (tokens[end]?.key === 'FILTER' && tokens[end + 1].key === '(') end = past(end + 1);
    if (tokens[end]?.key === 'OVER') end = past(end + 1);
    if (end < tokens.length)
      insertions.push([token.end, `(${COLLECT}`], [tokens[end - 1].end, ')']);
  });
  return insertions
    .sort(([left], [right]) => right - left)
    .reduce((result, [at, added]) => result.slice(0, at) + added + result.slice(at), text);
}
