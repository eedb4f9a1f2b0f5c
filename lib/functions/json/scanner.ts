import { asBuffer, encodeUtf8 } from '../../types/utf8';
import { Byte } from './byte';
import { Lexer } from './lexer';
import { Malformed, MAX_DEPTH } from './syntax';

/** How a value starts. `nonFinite` is a word such as `NaN`. */
export type Token =
  'object' | 'array' | 'string' | 'integer' | 'fraction' | 'nonFinite' | 'true' | 'false' | 'null';

/**
 * Walks a JSON text, making no object for what it passes. Throws `Malformed`.
 *
 * @example
 * if (scanner.value() === 'object') while (scanner.nextName()) scanner.skip(scanner.value());
 */
export class Scanner extends Lexer {
  private depth = 0;
  /** Whether the last thing read opened an object or an array, so that no comma is due. */
  private opened = false;

  reset(bytes: Buffer, start: number, end: number): this {
    this.bytes = bytes;
    this.at = start;
    this.end = end;
    this.depth = 0;
    this.opened = false;
    return this;
  }

  resetTo(text: string): this {
    const bytes = encodeUtf8(text);
    return this.reset(Buffer.isBuffer(bytes) ? bytes : asBuffer(bytes), 0, bytes.length);
  }

  /** Starts the outermost value, if the text is not blank. What follows that value is not read. */
  root(): Token | undefined {
    if (this.peek() === Byte.End) return undefined;
    const token = this.value();
    const isOpenEnded = token !== 'object' && token !== 'array' && token !== 'string';
    if (isOpenEnded && this.at < this.end && this.bytes[this.at] > Byte.Space) this.fail('a space');
    return token;
  }

  /** Reads a scalar, or the bracket that opens an object or an array. */
  value(): Token {
    const byte = this.peek();
    if (byte === Byte.Quote || (byte === Byte.Apostrophe && this.syntax.singleQuotes)) {
      this.scanString(byte);
      return 'string';
    }
    if (byte < Byte.OpenBracket) return this.scanNumber();
    if (byte === Byte.OpenBrace || byte === Byte.OpenBracket) {
      if (++this.depth > MAX_DEPTH) {
        throw new Malformed(`it is nested over ${MAX_DEPTH} deep`, true);
      }
      this.at++;
      this.opened = true;
      return byte === Byte.OpenBrace ? 'object' : 'array';
    }
    if (byte !== Byte.LetterN && byte !== Byte.LetterT && byte !== Byte.LetterF)
      this.fail('a value');
    const word = byte === Byte.LetterN ? 'null' : byte === Byte.LetterT ? 'true' : 'false';
    this.scanWord(word);
    return word;
  }

  /** Stands after a scalar without escapes, as `value` would, that was found by other means. */
  assume(token: Token, start: number, stop: number): Token {
    const quotes = token === 'string' ? 1 : 0;
    this.start = start + quotes;
    this.stop = stop - quotes;
    this.at = stop;
    this.escaped = false;
    return token;
  }

  private continues(closer: number): boolean {
    const byte = this.peek();
    const { opened } = this;
    this.opened = false;
    if (byte === closer) {
      this.at++;
      this.depth--;
      return false;
    }
    if (opened) return true;
    if (byte !== Byte.Comma) this.fail(`"," or "${String.fromCharCode(closer)}"`);
    this.at++;
    return true;
  }

  /** Whether the array has another value. If not, the array is closed. */
  nextElement(): boolean {
    return this.continues(Byte.CloseBracket);
  }

  /** Reads the name before the object's next value, or else closes the object. */
  nextName(): boolean {
    if (!this.continues(Byte.CloseBrace)) return false;
    const byte = this.peek();
    if (byte === Byte.Quote || (byte === Byte.Apostrophe && this.syntax.singleQuotes)) {
      this.scanString(byte);
    } else if (this.syntax.unquotedNames) this.scanUnquotedName();
    else this.fail('a name in quotes');
    if (this.peek() !== Byte.Colon) this.fail('":"');
    this.at++;
    return true;
  }

  /** Checks and passes over the rest of the value that `token` started. */
  skip(token: Token): void {
    if (token === 'object') while (this.nextName()) this.skip(this.value());
    else if (token === 'array') while (this.nextElement()) this.skip(this.value());
  }

  /** Where the value that `token` has just started is written. */
  startOf(token: Token): number {
    if (token === 'object' || token === 'array') return this.at - 1;
    if (token === 'true' || token === 'false' || token === 'null') return this.at - token.length;
    return token === 'string' ? this.start - 1 : this.start;
  }
}
