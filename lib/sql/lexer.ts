import { ParseException } from '../errors/spark-error';
import { unescapeString } from './string-literal';

export interface Token {
  /** `quoted` is an identifier in backticks. */
  readonly kind: 'word' | 'quoted' | 'string' | 'number' | 'symbol' | 'end';
  /** The text, without quotes and escapes. */
  readonly text: string;
  /** What the grammar matches: a word in upper case, or a symbol. Empty for other kinds. */
  readonly key: string;
  readonly start: number;
  readonly end: number;
  /** For an opening parenthesis, how many tokens later its partner comes. */
  span: number;
}

export interface Dialect {
  readonly doubleQuotedIdentifiers: boolean;
  /** Backslashes in strings stand for themselves. */
  readonly escapedStringLiterals: boolean;
}

const SPACE = /\s+|--(?:\\\n|[^\r\n])*/y;
const NUMBER = /(?:\d+[LSY]|(?:\d+\.\d*|\.\d+|\d+)(?:E[+-]?\d+)?(?:BD|[FD])?)(?!\w)/iy;
const ASCII_WORD = /\w+/y;
const SYMBOL = /<=>|>>>|<<|>>|<=|>=|<>|!=|!<|!>|==|=>|->|::|\|\||\|>|[^]/y;
let unicodeWord: RegExp | undefined;

/** Where a match of a sticky pattern at `start` ends, which is `start` when there is none. */
function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

function wordEnd(text: string, start: number): number {
  const end = matchEnd(ASCII_WORD, text, start);
  if (!(text.charCodeAt(end) > 0x7f)) return end;
  return matchEnd((unicodeWord ??= new RegExp('[\\p{L}\\w]+', 'uy')), text, start);
}

function unclosed(errorClass: string, what: string, text: string, start: number): ParseException {
  const origin = { kind: 'sql', text, start, end: start + 1 } as const;
  return new ParseException(errorClass, `This ${what} is never closed.`, { origin });
}

function commentEnd(text: string, start: number): number {
  const marks = /\/\*(?!\+)|\*\//g;
  marks.lastIndex = start + 2;
  for (let depth = 1; depth > 0;) {
    const mark = marks.exec(text);
    if (!mark) throw unclosed('UNCLOSED_BRACKETED_COMMENT', 'comment', text, start);
    depth += mark[0] === '*/' ? -1 : 1;
  }
  return marks.lastIndex;
}

/** Skips white space and comments. Hints go with them, since none changes a result. */
export function skipBlanks(text: string, start: number): number {
  for (let at = start; ;) {
    const next = text.startsWith('/*', at) ? commentEnd(text, at) : matchEnd(SPACE, text, at);
    if (next === at) return at;
    at = next;
  }
}

function quoteEnd(text: string, start: number, form: 'raw' | 'name' | 'string'): number {
  const quote = text[start];
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '\\' && form === 'string') at++;
    else if (text[at] === quote && (form === 'raw' || text[++at] !== quote)) {
      return form === 'raw' ? at + 1 : at;
    }
  }
  throw unclosed('PARSE_SYNTAX_ERROR', 'quote', text, start);
}

function token(kind: Token['kind'], text: string, key: string, start: number, end: number): Token {
  return { kind, text, key, start, end, span: Infinity };
}

function readToken(text: string, start: number, dialect: Dialect): Token {
  const first = text[start];
  if (first === '`' || (first === '"' && dialect.doubleQuotedIdentifiers)) {
    const end = quoteEnd(text, start, 'name');
    const name = text.slice(start + 1, end - 1).replaceAll(first + first, first);
    return token('quoted', name, '', start, end);
  }
  if (first === "'" || first === '"') {
    const end = quoteEnd(text, start, 'string');
    const body = text.slice(start + 1, end - 1);
    const value = dialect.escapedStringLiterals ? body : unescapeString(body, first);
    return token('string', value, '', start, end);
  }
  if ((first === 'r' || first === 'R') && (text[start + 1] === "'" || text[start + 1] === '"')) {
    const end = quoteEnd(text, start + 1, 'raw');
    return token('string', text.slice(start + 2, end - 1), '', start, end);
  }
  let end = first <= '9' && first >= '.' ? matchEnd(NUMBER, text, start) : start;
  if (end > start) return token('number', text.slice(start, end), '', start, end);
  end = wordEnd(text, start);
  if (end > start) {
    const word = text.slice(start, end);
    return token('word', word, word.toUpperCase(), start, end);
  }
  end = matchEnd(SYMBOL, text, start);
  const symbol = text.slice(start, end);
  return token('symbol', symbol, symbol, start, end);
}

/** The tokens of `text`, of which the last is always `end`. */
export function tokenize(text: string, dialect: Dialect): Token[] {
  const tokens: Token[] = [];
  const open: number[] = [];
  for (let at = skipBlanks(text, 0); at < text.length;) {
    const next = readToken(text, at, dialect);
    if (next.key === '(') open.push(tokens.length);
    const partner = next.key === ')' ? open.pop() : undefined;
    if (partner !== undefined) tokens[partner].span = tokens.length - partner;
    tokens.push(next);
    at = skipBlanks(text, next.end);
  }
  tokens.push(token('end', '', '', text.length, text.length));
  return tokens;
}
