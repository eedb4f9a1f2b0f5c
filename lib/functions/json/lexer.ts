// The strings, numbers, words and blanks of JSON, in UTF-8 bytes.
import { decodeUtf8 } from '../../types/utf8';
import { Byte } from './byte';
import { unescape } from './escapes';
import { Malformed, MAX_NUMBER_LENGTH, type Syntax } from './syntax';

const LOWER_CASE = 0x20;
const SHORT_ESCAPES = '"\\/bfnrt';
const NON_FINITE = /^(?:NaN|[-+]?Infinity|[-+]INF)/;
const UNQUOTED_NAME = /^[\w$@#*+\-\P{ASCII}]$/u;

function isDigit(byte: number): boolean {
  return (byte - Byte.Zero) >>> 0 <= 9;
}

export class Lexer {
  bytes: Buffer = Buffer.alloc(0);
  /** The next byte to read, and the end of the text. */
  at = 0;
  end = 0;
  /** The last string (inside its quotes), name or number. */
  start = 0;
  stop = 0;
  /** Whether the last string or name holds a backslash. */
  escaped = false;

  constructor(readonly syntax: Syntax) {}

  /** The last string or name. */
  text(): string {
    const written = decodeUtf8(this.bytes, this.start, this.stop);
    return this.escaped ? unescape(written) : written;
  }

  /** The last number, as it is written. */
  numeral(): string {
    return this.bytes.toString('latin1', this.start, this.stop);
  }

  /** Passes over blanks and comments, and gives the byte after them. */
  peek(): number {
    const byte = this.at < this.end ? this.bytes[this.at] : Byte.End;
    return byte > Byte.Space && byte !== Byte.Slash ? byte : this.peekPastBlanks();
  }

  private peekPastBlanks(): number {
    const { bytes, end } = this;
    for (; this.at < end; this.at++) {
      const byte = bytes[this.at];
      if (byte === Byte.Space || byte === Byte.LineFeed) continue;
      if (byte === Byte.Return || byte === Byte.Tab) continue;
      if (byte !== Byte.Slash || !this.syntax.comments || !this.passComment()) return byte;
    }
    return Byte.End;
  }

  /** Moves to the last byte of the comment that starts here, if one does. */
  private passComment(): boolean {
    const { bytes, end } = this;
    const kind = this.byteAt(this.at + 1);
    if (kind !== Byte.Slash && kind !== Byte.Star) return false;
    let last = this.at + (kind === Byte.Star ? 3 : 1);
    const closes = (): boolean =>
      kind === Byte.Star
        ? bytes[last] === Byte.Slash && bytes[last - 1] === Byte.Star
        : bytes[last] === Byte.LineFeed || bytes[last] === Byte.Return;
    while (last < end && !closes()) last++;
    this.at = Math.min(last, end - 1);
    return true;
  }

  private byteAt(at: number): number {
    return at < this.end ? this.bytes[at] : Byte.End;
  }

  protected fail(expected: string, at = this.at): never {
    this.at = at;
    const [found] = decodeUtf8(this.bytes, at, Math.max(at, Math.min(at + 4, this.end)));
    const shown = found === undefined ? 'the end' : JSON.stringify(found);
    throw new Malformed(`expected ${expected}, but found ${shown}`);
  }

  protected scanString(quote: number): void {
    const { bytes, end } = this;
    let at = (this.start = this.at + 1);
    this.escaped = false;
    for (; at < end; at++) {
      const byte = bytes[at];
      if (byte === quote) {
        this.stop = at;
        this.at = at + 1;
        return;
      }
      if (byte === Byte.Backslash) at = this.scanEscape(at + 1);
      else if (byte < Byte.Space && !this.syntax.controlCharacters) break;
    }
    this.fail('a closing quote', at);
  }

  /** Gives the position of the escape's last byte. */
  private scanEscape(at: number): number {
    this.escaped = true;
    const byte = this.byteAt(at);
    if (byte === Byte.LetterU) {
      for (let digit = at + 1; digit <= at + 4; digit++) {
        const hex = this.byteAt(digit);
        if (!isDigit(hex) && ((hex | LOWER_CASE) - Byte.LetterA) >>> 0 > 5)
          this.fail('a hex digit', digit);
      }
      return at + 4;
    }
    const { anyEscape, singleQuotes } = this.syntax;
    const known = SHORT_ESCAPES.includes(String.fromCharCode(byte));
    if (known || (byte !== Byte.End && anyEscape) || (byte === Byte.Apostrophe && singleQuotes))
      return at;
    return this.fail('an escape such as \\n', at);
  }

  protected scanUnquotedName(): void {
    this.start = this.at;
    this.escaped = false;
    while (this.at < this.end && UNQUOTED_NAME.test(String.fromCharCode(this.bytes[this.at]))) {
      this.at++;
    }
    if ((this.stop = this.at) === this.start) this.fail('a name');
  }

  protected scanWord(word: string): void {
    for (let index = 0; index < word.length; index++, this.at++) {
      if (this.byteAt(this.at) !== word.charCodeAt(index)) this.fail(word);
    }
  }

  private scanDigits(from: number): number {
    const { bytes, end } = this;
    let at = from;
    while (at < end && isDigit(bytes[at])) at++;
    return at > from ? at : this.fail('a digit', at);
  }

  protected scanNumber(): 'integer' | 'fraction' | 'nonFinite' {
    const { bytes } = this;
    const start = (this.start = this.at);
    const first = this.byteAt(start) === Byte.Minus ? start + 1 : start;
    if (!isDigit(this.byteAt(first))) return this.scanNonFinite();
    const whole = this.scanDigits(first);
    if (bytes[first] === Byte.Zero && whole > first + 1 && !this.syntax.leadingZeros) {
      this.fail('a number without leading zeros');
    }
    let at = this.byteAt(whole) === Byte.Point ? this.scanDigits(whole + 1) : whole;
    if ((this.byteAt(at) | LOWER_CASE) === Byte.LetterE) {
      const sign = this.byteAt(at + 1);
      at = this.scanDigits(at + (sign === Byte.Minus || sign === Byte.Plus ? 2 : 1));
    }
    if (at - first > MAX_NUMBER_LENGTH) {
      this.fail(`a number of up to ${MAX_NUMBER_LENGTH} digits`);
    }
    this.stop = this.at = at;
    return at === whole ? 'integer' : 'fraction';
  }

  private scanNonFinite(): 'nonFinite' {
    const ahead = this.bytes.toString('latin1', this.at, Math.min(this.at + 9, this.end));
    const word = this.syntax.nonFiniteNumbers && NON_FINITE.exec(ahead);
    if (!word) this.fail('a value');
    this.stop = this.at += word[0].length;
    return 'nonFinite';
  }
}

/** The value of a word such as `NaN` or `-INF`, or nothing if it is not one. */
export function nonFiniteValue(word: string): number | undefined {
  if (NON_FINITE.exec(word)?.[0] !== word) return undefined;
  return word === 'NaN' ? NaN : word[0] === '-' ? -Infinity : Infinity;
}
