// The records that start in a piece of a file. One may run on over chunks, and past the piece's end.
import type { InputFile } from '../input-file';
import { checkRecordSize, MAX_RECORD_BYTES } from '../limits';
import type { Notice } from '../notices';
import { lineChunks } from '../text/chunks';
import { countLineEnds, eachLine, firstLineEnd } from '../text/line-ends';
import { isPlain, type TextPart } from '../text/pieces';
import type { Place } from '../text/place';
import type { Table, Tokenizer } from './tokenizer';

export interface PlacedTable extends Table {
  /** The line of a position in the table's bytes. */
  placeOf(at: number): Place;
}

export const ignoreNotices = (): void => {};

export const UNCLOSED_ADVICE = 'A quote may never be closed. Check the options quote and escape.';

export class PieceReader {
  /**
   * The lines to pass over, which hold a header or the end of an earlier record. Once the piece is
   * read, it is the same number for the next piece.
   */
  skipped: number;
  /** Lines that are not yet divided into records, their size, and where they start. */
  #held: Buffer[] = [];
  #heldBytes = 0;
  #place?: Place;

  /** Without `wantsRecords`, only the number of lines that the next piece skips is sure. */
  constructor(
    private readonly file: InputFile,
    private readonly part: TextPart,
    private readonly tokenizer: Tokenizer,
    skipped: number,
    private readonly wantsRecords = true,
  ) {
    this.skipped = skipped;
  }

  async *tables(notify: (notice: Notice) => void): AsyncGenerator<PlacedTable> {
    const { file, part, tokenizer } = this;
    const { quote } = tokenizer.grid.dialect;
    // An open record is tried again only when its bytes have doubled, which keeps the cost linear.
    let wantedBytes = 0;
    const hold = (bytes: Buffer): boolean => {
      const isEnough = (this.#heldBytes += bytes.length) >= Math.min(wantedBytes, MAX_RECORD_BYTES);
      this.#held.push(isEnough ? bytes : Buffer.from(bytes));
      return isEnough;
    };
    for await (const chunk of lineChunks(file, part, notify)) {
      const start = this.#skipLines(chunk.bytes);
      const bytes = chunk.bytes.subarray(start);
      if (this.#heldBytes === 0) {
        if (!this.wantsRecords && !bytes.includes(quote)) continue;
        this.#place = chunk.placeOf(start);
      }
      if (!hold(bytes)) continue;
      yield* this.#divide(this.#heldBytes, false);
      wantedBytes = 2 * this.#heldBytes;
    }
    let ownBytes = this.#heldBytes;
    if (ownBytes > 0 && part.end < file.size && isPlain(part.form)) {
      const rest = { ...part, start: part.end, end: file.size };
      for await (const { bytes } of lineChunks(file, rest, ignoreNotices)) {
        if (!hold(bytes)) continue;
        ownBytes -= yield* this.#divide(ownBytes, false);
        if (ownBytes <= 0) return;
        wantedBytes = 2 * this.#heldBytes;
      }
    }
    if (ownBytes > 0) yield* this.#divide(ownBytes, true);
  }

  #skipLines(bytes: Buffer): number {
    let at = 0;
    for (; this.skipped > 0 && at < bytes.length; this.skipped--) {
      at += firstLineEnd(bytes.subarray(at), this.part.form.lineSep) || bytes.length - at;
    }
    return at;
  }

  /** Gives the whole records that start in the first `ownBytes` held, and tells the bytes they take. */
  *#divide(ownBytes: number, isLast: boolean): Generator<PlacedTable, number> {
    const { tokenizer } = this;
    const [place, { lineSep }] = [this.#place as Place, this.part.form];
    tokenizer.load(this.#held, this.#heldBytes);
    const limit = tokenizer.start + ownBytes;
    const placeOf = (at: number): Place => ({
      ...place,
      lines: place.lines + countLineEnds(tokenizer.view(tokenizer.start, at), lineSep),
    });
    for (let table; (table = tokenizer.next(limit, isLast));) yield { ...table, placeOf };
    const { at, end } = tokenizer;
    this.#heldBytes = at < limit ? end - at : 0;
    this.#held = [Buffer.from(tokenizer.view(at, at + this.#heldBytes))];
    if (at < limit) this.#place = placeOf(at);
    if (at > limit) eachLine(tokenizer.view(limit, at), lineSep, () => this.skipped++);
    checkRecordSize(this.#heldBytes, UNCLOSED_ADVICE);
    return at - tokenizer.start;
  }
}
