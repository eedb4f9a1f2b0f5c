// A field in quotes. Where they are not balanced, the results are Spark's.
import { SparkError } from '../../errors/spark-error';
import type { Cursor } from './cursor';
import type { Dialect } from './dialect';

/**
 * - `closed`: as it should be.
 * - `flawed`: it has a quote that is not escaped, or an escape that escapes nothing.
 * - `skipped`: the same, and it has no value.
 * - `unclosed`: its line ends inside the quotes.
 * - `unfinished`: the input ends inside the quotes, and more of it is needed.
 */
export type Ending = 'closed' | 'flawed' | 'skipped' | 'unclosed' | 'unfinished';

const [CRLF, LF] = [Uint8Array.of(0x0d, 0x0a), Uint8Array.of(0x0a)];

export class QuotedReader {
  readonly quote: Buffer;
  readonly #escape: Buffer;
  readonly #escapeOfEscape: Buffer;

  constructor(
    private readonly cursor: Cursor,
    private readonly dialect: Dialect,
    escape: string,
  ) {
    this.quote = Buffer.from(dialect.quote);
    this.#escape = Buffer.from(escape);
    this.#escapeOfEscape = Buffer.from(dialect.escapeOfEscape ?? escape);
  }

  /** Starts just after the opening quote, and stops where the field ends. */
  read(isLast: boolean): Ending {
    const { cursor } = this;
    const { at, used } = cursor;
    const { lines } = this.dialect;
    if (lines === 'checked') {
      const ending = this.readProper(true);
      if (ending === 'closed' || (ending === 'unfinished' && !isLast)) return ending;
      [cursor.at, cursor.used] = [at, used];
    }
    let flawed = lines === 'checked';
    for (;;) {
      const ending = this.readProper(lines === 'quoted');
      if (ending === 'closed') return flawed ? 'flawed' : ending;
      if (ending === 'unfinished' && !isLast) return ending;
      if (ending !== 'flawed') {
        if (cursor.at === at) cursor.put(this.quote);
        return 'unclosed';
      }
      flawed = true;
      const recovered = this.#recover(at, used);
      if (recovered) return recovered;
    }
  }

  /** Reads until the field closes, or up to the first thing that is amiss. */
  readProper(spansLines: boolean): Ending {
    const { cursor, quote } = this;
    const [escape, { lines, lineSep, escapes }] = [this.#escape, this.dialect];
    for (let hasSpanned = false; cursor.at < cursor.end;) {
      if (this.#takesPair(escape, quote) || this.#takesPair(this.#escapeOfEscape, escape)) continue;
      const { at } = cursor;
      if (cursor.take(quote)) {
        cursor.skipBlanks();
        if (cursor.endsField()) return 'closed';
        cursor.at = at;
        return 'flawed';
      }
      if (escapes.length > 1 && cursor.sees(escape)) return 'flawed';
      if (!hasSpanned && cursor.lineEnd() > 0) {
        if (!spansLines) return 'unclosed';
        // A quote that is never closed would otherwise have the rest of the file copied.
        if (lines === 'checked' && !cursor.hasAhead(quote)) return 'unfinished';
        hasSpanned = true;
      }
      if (lines === 'quoted' && lineSep === undefined && cursor.take(CRLF)) cursor.put(LF);
      else cursor.copyRun();
    }
    return spansLines ? 'unfinished' : 'unclosed';
  }

  #takesPair(escape: Uint8Array, meant: Uint8Array): boolean {
    const { cursor } = this;
    if (!cursor.sees(escape) || !cursor.sees(meant, escape.length)) return false;
    cursor.at += escape.length + meant.length;
    cursor.put(meant);
    return true;
  }

  /** Gets past a flaw in the field whose text starts at `start`. Gives its ending, if it ends. */
  #recover(start: number, used: number): Ending | undefined {
    const { cursor, quote } = this;
    const rule = this.dialect.strayQuotes;
    if (
      !cursor.sees(quote) ||
      cursor.sees(quote, quote.length) ||
      rule === 'STOP_AT_CLOSING_QUOTE'
    ) {
      cursor.copyRun();
      return undefined;
    }
    if (rule === 'RAISE_ERROR') {
      const message =
        'A quoted value has a quote that is not escaped. Check the options quote and escape.';
      throw new SparkError('MALFORMED_CSV_RECORD', message);
    }
    const value = Buffer.from(cursor.values.subarray(used, cursor.used));
    cursor.used = used;
    cursor.put(quote);
    if (rule === 'BACK_TO_DELIMITER') cursor.at = start;
    else cursor.put(value);
    cursor.copyField();
    if (this.dialect.trimsEnd) cursor.trimEnd(used);
    return rule === 'SKIP_VALUE' ? 'skipped' : 'flawed';
  }
}
