// What takes the records of a file, whether to learn their schema or to read them.
import { SparkError } from '../../errors/spark-error';
import type { Scanner, Token } from '../../functions/json/scanner';
import { asMalformed, Malformed } from '../../functions/json/syntax';
import type { TextChunk } from '../text/chunks';

/** The text of one record. */
export interface RecordText {
  readonly chunk: TextChunk;
  readonly start: number;
  readonly end: number;
}

export interface Consumer {
  readonly scanner: Scanner;
  /**
   * Takes the record that the scanner is at, or with `many` perhaps an array of them. Gives the
   * reason if it took only a part. If it throws `Malformed`, it has taken nothing.
   */
  take(many: boolean): string | undefined;
  /** Takes the usual lines of a chunk by a faster way, and calls `readLine` for each of the others. */
  skim?(chunk: TextChunk, readLine: (start: number, end: number) => void): void;
  /** Follows a `take` that gave a reason. */
  tookPart?(text: RecordText, reason: string): void;
  /** Follows a `take` that threw. */
  reject(text: RecordText, fault: Malformed): void;
  /** Text after a line's record, which is not read. */
  ignore?(text: RecordText): void;
}

export const NOT_A_RECORD = new Malformed('a record must be an object');

/** Starts each value that should be a record, for `visit` to read. */
export function eachRecord(scanner: Scanner, many: boolean, visit: (token: Token) => void): void {
  const token = scanner.value();
  if (token !== 'array' || !many) visit(token);
  else while (scanner.nextElement()) visit(scanner.value());
}

/** What is wrong with a record. One that is too deep may be sound, so it stops the query. */
export function faultOf(error: unknown): Malformed {
  const fault = asMalformed(error);
  if (!fault.tooDeep) return fault;
  const message = `A record cannot be read, as ${fault.reason}, which is the limit.`;
  throw new SparkError('FAILED_READ_FILE.UNSUPPORTED_NESTING', message);
}

/** Enough of the text for a message. */
export function textOf({ chunk, start, end }: RecordText): string {
  return chunk.bytes.toString('utf8', start, Math.min(end, start + 1000));
}
