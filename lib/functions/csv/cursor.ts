import { privateMemory } from '../../vector/memory';
import { asBuffer } from '../../types/utf8';
import type { Dialect } from './dialect';

const [LF, CR, SPACE] = [0x0a, 0x0d, 0x20];

/** A place in CSV text, and the values that have been copied out of it. */
export class Cursor {
  bytes: Uint8Array = new Uint8Array(0);
  at = 0;
  end = 0;
  /** The values, one after another, up to `used`. */
  values = asBuffer(privateMemory(256));
  used = 0;
  readonly delimiter: Buffer;
  readonly #lineSep: Buffer | undefined;
  /** 1 for each byte that may start something other than plain text. */
  readonly #marks = new Uint8Array(256);

  constructor({ delimiter, quote, escapes, escapeOfEscape = '', lines, lineSep }: Dialect) {
    this.delimiter = Buffer.from(delimiter);
    const separator = lines === 'text' ? '' : lineSep;
    this.#lineSep = separator === undefined ? undefined : Buffer.from(separator);
    for (const mark of [delimiter, quote, ...escapes, escapeOfEscape, '\n', '\r', lineSep]) {
      if (mark) this.#marks[Buffer.from(mark)[0]] = 1;
    }
  }

  /** Whether `mark` is `ahead` bytes from here. An empty one never is. */
  sees(mark: Uint8Array, ahead = 0): boolean {
    const at = this.at + ahead;
    if (mark.length === 0 || at + mark.length > this.end) return false;
    for (let index = 0; index < mark.length; index++) {
      if (this.bytes[at + index] !== mark[index]) return false;
    }
    return true;
  }

  hasAhead(mark: Uint8Array): boolean {
    return asBuffer(this.bytes.subarray(this.at, this.end)).includes(asBuffer(mark));
  }

  take(mark: Uint8Array): boolean {
    const seen = this.sees(mark);
    if (seen) this.at += mark.length;
    return seen;
  }

  /** The length of the line end that is here, or 0. */
  lineEnd(): number {
    if (this.#lineSep) return this.sees(this.#lineSep) ? this.#lineSep.length : 0;
    const { bytes, at, end } = this;
    if (at >= end || (bytes[at] !== LF && bytes[at] !== CR)) return 0;
    return bytes[at] === CR && at + 1 < end && bytes[at + 1] === LF ? 2 : 1;
  }

  endsLine(): boolean {
    return this.at >= this.end || this.lineEnd() > 0;
  }

  endsField(): boolean {
    return this.sees(this.delimiter) || this.endsLine();
  }

  skipBlanks(): void {
    while (this.bytes[this.at] <= SPACE && !this.endsField()) this.at++;
  }

  #put(byte: number): void {
    if (this.used === this.values.length) this.values = Buffer.concat([this.values], 2 * this.used);
    this.values[this.used++] = byte;
  }

  put(mark: Uint8Array): void {
    for (const byte of mark) this.#put(byte);
  }

  /** Copies one byte, and the plain text after it. */
  copyRun(): void {
    const { bytes, end } = this;
    let { at } = this;
    do this.#put(bytes[at++]);
    while (at < end && this.#marks[bytes[at]] === 0);
    this.at = at;
  }

  copyField(): void {
    while (!this.endsField()) this.copyRun();
  }

  /** Drops the blanks that end the value that starts at `start`. */
  trimEnd(start: number): void {
    while (this.used > start && this.values[this.used - 1] <= SPACE) this.used--;
  }
}
