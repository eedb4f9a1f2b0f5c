// Divides one record into its fields, in any dialect.
import { SparkError } from '../../errors/spark-error';
import { decodeUtf8 } from '../../types/utf8';
import { Cursor } from './cursor';
import type { Dialect } from './dialect';
import { QuotedReader, type Ending } from './quoted';

/** Both ends of the span of a field that is missing, or is empty and has no quotes. */
export const ABSENT = -1;

function overLimit(what: string, option: string): SparkError {
  const message = `A record has ${what}. Check the options sep and quote, or raise ${option}.`;
  return new SparkError('MALFORMED_CSV_RECORD', message);
}

export class RecordParser {
  readonly cursor: Cursor;
  /** Where each field starts and ends in the cursor's `values`. */
  readonly spans: number[] = [];
  count = 0;
  /** Where the record ends, before its line end. */
  end = 0;
  /** `closed`, unless a field's quotes were amiss. */
  ending: Ending = 'closed';
  #hasQuotes = false;
  readonly #readers: readonly QuotedReader[];
  readonly #comment: Buffer;

  /** `width` is the usual number of fields, which helps to choose among the dialect's escapes. */
  constructor(
    private readonly dialect: Dialect,
    private readonly width?: number,
  ) {
    this.cursor = new Cursor(dialect);
    this.#readers = dialect.escapes.map((escape) => new QuotedReader(this.cursor, dialect, escape));
    this.#comment = Buffer.from(dialect.comment);
  }

  /** Forgets the values so far, unless `keepsValues`. */
  moveTo(bytes: Uint8Array, start: number, end: number, keepsValues = false): this {
    const { cursor } = this;
    cursor.bytes = bytes;
    cursor.at = start;
    cursor.end = end;
    if (!keepsValues) cursor.used = 0;
    return this;
  }

  /**
   * Reads a record and its line end. A comment or a blank line has no fields. Unless these bytes are
   * the last, it tells whether the record ended within them.
   */
  read(isLast = true): boolean {
    const { cursor } = this;
    const { at, used } = cursor;
    const readers = this.#readers;
    if (this.#skipsLine()) return true;
    // If no escape reads it properly, the first one's reading stands.
    for (let turn = 0; turn <= readers.length; turn++) {
      cursor.at = at;
      cursor.used = used;
      this.#readFields(readers[turn % readers.length], isLast);
      if (this.ending === 'unfinished') return false;
      const fits = this.ending === 'closed' && this.count === (this.width ?? this.count);
      if (fits || !this.#hasQuotes || readers.length === 1) break;
      if (turn === readers.length - 1 && this.ending === 'closed') break;
    }
    this.#endLine();
    return true;
  }

  /** Whether the record's quotes are in order under the dialect's escape at `index`. */
  closesProperly(index: number): boolean {
    this.#readFields(this.#readers[index], true);
    return this.ending === 'closed';
  }

  /** Whether no quoted field that goes on to close properly can be open here. */
  isSurelyOutsideQuotes(): boolean {
    const { at } = this.cursor;
    return this.#readers.every((reader) => {
      this.cursor.at = at;
      return reader.readProper(true) === 'flawed';
    });
  }

  /** Whether the record is nothing but delimiters, as a spreadsheet saves an empty row. */
  isBlank(): boolean {
    return this.cursor.used === 0 && !this.#hasQuotes;
  }

  /** The fields as text. Those that are absent are `undefined`. */
  texts(): (string | undefined)[] {
    return Array.from({ length: this.count }, (_, index) => {
      const [start, end] = [this.spans[2 * index], this.spans[2 * index + 1]];
      return start === ABSENT ? undefined : decodeUtf8(this.cursor.values, start, end);
    });
  }

  #endLine(): void {
    this.end = this.cursor.at;
    this.cursor.at += this.cursor.lineEnd();
  }

  #skipsLine(): boolean {
    const { cursor } = this;
    const isComment = cursor.sees(this.#comment);
    if (!isComment && this.dialect.lines === 'text' && cursor.at < cursor.end) return false;
    // Spark takes a line of tabs for a blank one even when they are the delimiter.
    const keepsDelimiters = this.dialect.lines !== 'ends';
    for (; !cursor.endsLine(); cursor.at++) {
      if (isComment) continue;
      if (cursor.bytes[cursor.at] > 0x20 || (keepsDelimiters && cursor.endsField())) return false;
    }
    this.count = 0;
    this.ending = 'closed';
    this.#endLine();
    return true;
  }

  #readFields(quoted: QuotedReader, isLast: boolean): void {
    const { cursor, dialect } = this;
    this.count = 0;
    this.ending = 'closed';
    this.#hasQuotes = false;
    do {
      if (dialect.trimsStart) cursor.skipBlanks();
      const start = cursor.used;
      if (cursor.take(quoted.quote)) {
        const ending = quoted.read(isLast);
        this.#hasQuotes = true;
        if (ending !== 'closed') this.ending = ending;
        if (ending === 'unfinished') return;
        this.#add(start, ending !== 'skipped');
      } else {
        cursor.copyField();
        if (dialect.trimsEnd) cursor.trimEnd(start);
        this.#add(start, cursor.used > start);
      }
    } while (cursor.take(cursor.delimiter));
  }

  #add(start: number, isPresent: boolean): void {
    const { values, used } = this.cursor;
    const { maxColumns, maxCharacters } = this.dialect;
    if (this.count >= maxColumns) throw overLimit(`over ${maxColumns} fields`, 'maxColumns');
    if (
      used - start > maxCharacters &&
      values.toString('utf8', start, used).length > maxCharacters
    ) {
      throw overLimit(`a value of over ${maxCharacters} characters`, 'maxCharsPerColumn');
    }
    this.spans[2 * this.count] = isPresent ? start : ABSENT;
    this.spans[2 * this.count++ + 1] = isPresent ? used : ABSENT;
  }
}
