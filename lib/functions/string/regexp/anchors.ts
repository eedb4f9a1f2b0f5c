// Java's dot, line ends and word boundaries in JavaScript's terms, where ^ and $ are the text's ends.
import type { Cursor } from './cursor';
import { shorthandSet } from './properties';

const { raw } = String;
const NOT_INSIDE_CRLF = raw`(?!(?<=\r)\n)`;

const lineEnds = ({ flags }: Cursor): string =>
  flags.has('d') ? raw`\n` : raw`\n\r\x85\u2028\u2029`;

export function dotSource(cursor: Cursor): string {
  return cursor.flags.has('s') ? raw`[\s\S]` : `[^${lineEnds(cursor)}]`;
}

/** Java 17 takes the letters and digits of every script as a word's, and the marks on them too. */
function wordBoundary(cursor: Cursor, wanted: boolean): string {
  const word = `[${cursor.flags.has('U') ? shorthandSet(cursor, 'w') : raw`\p{L}\p{Nd}_`}]`;
  const marked = raw`[\p{L}\p{Nd}]\p{Mn}+`;
  const before = `${word}|${marked}`;
  const after = raw`${word}|\p{Mn}(?<=${marked})`;
  const [inWord, outside] = wanted ? ['!', '='] : ['=', '!'];
  return `(?:(?<=${before})(?${inWord}${after})|(?<!${before})(?${outside}${after}))`;
}

/** `anchor` is `^`, `$`, or the letter of `\A`, `\z`, `\Z`, `\b` or `\B`. */
export function anchorSource(cursor: Cursor, anchor: string): string {
  if (anchor === 'b' || anchor === 'B') return wordBoundary(cursor, anchor === 'b');
  const [multiline, unix] = [cursor.flags.has('m'), cursor.flags.has('d')];
  const end = `[${lineEnds(cursor)}]`;
  const guard = unix ? '' : NOT_INSIDE_CRLF;
  if (anchor === '^' && multiline) return `(?<=^|${end})(?!$)${guard}`;
  if (anchor === '^' || anchor === 'A') return '^';
  if (anchor === '$' && multiline) return `(?=${end}|$)${guard}`;
  if (anchor === 'z') return '$';
  return `(?=(?:${unix ? '' : raw`\r\n|`}${end})?$)${guard}`;
}
