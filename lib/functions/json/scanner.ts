import { asBuffer, encodeUtf8 } from '../../types/utf8';
import { END, Lexer } from './lexer';
import * as json from './syntax';

/** How a value starts. `nonFinite` is a word such as `NaN`. */
export type Token =
  'object' | 'array' | 'string' | 'integer' | 'fraction' | 'nonFinite' | 'true' | 'false' | 'null';

const [LETTER_F, LETTER_N, LETTER_T] = [0x66, 0x6e, 0x74];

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
    if (this.peek() === END) return undefined;
    const token = this.value();
    const isOpenEnded = token !== 'object' && token !== 'array' && token !== 'string';
    if (isOpenEnded && this.at < this.end && this.bytes[this.at] > json.SPACE) this.fail('a space');
    return token;
  }

  /** Reads a scalar, or the bracket that opens an object or an array. */
  value(): Token {
    const byte = this.peek();
    if (byte === json.QUOTE || (byte === json.APOSTROPHE && this.syntax.singleQuotes)) {
      this.scanString(byte);
      return 'string';
    }
    if (byte < json.OPEN_BRACKET) return this.scanNumber();
    if (byte === json.OPEN_BRACE || byte === json.OPEN_BRACKET) {
      if (++this.depth > json.MAX_DEPTH) {
        throw new json.Malformed(`it is nested over ${json.MAX_DEPTH} deep`, true);
      }
      this.at++;
      this.opened = true;
      return byte === json.OPEN_BRACE ? 'object' : 'array';
    }
    if (byte !== LETTER_N && byte !== LETTER_T && byte !== LETTER_F) this.fail('a value');
    const word = byte === LETTER_N ? 'null' : byte === LETTER_T ? 'true' : 'false';
    this.scanWord(word);
    return word;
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
    if (byte !== json.COMMA) this.fail(`"," or "${String.fromCharCode(closer)}"`);
    this.at++;
    return true;
  }

  /** Whether the array has another value. If not, the array is closed. */
  nextElement(): boolean {
    return this.continues(json.CLOSE_BRACKET);
  }

  /** Reads the name before the object's next value, or else closes the object. */
  nextName(): boolean {
    if (!this.continues(json.CLOSE_BRACE)) return false;
    const byte = this.peek();
    if (byte === json.QUOTE || (byte === json.APOSTROPHE && this.syntax.singleQuotes)) {
      this.scanString(byte);
    } else if (this.syntax.unquotedNames) this.scanUnquotedName();
    else this.fail('a name in quotes');
    if (this.peek() !== json.COLON) this.fail('":"');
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
