// Records that pay no heed to lines: objects one after another, alone or in arrays.
import { Byte } from '../../functions/json/byte';
import type { Scanner } from '../../functions/json/scanner';
import { Malformed } from '../../functions/json/syntax';
import type { TextChunk } from '../text/chunks';
import { faultOf, type Consumer } from './consumer';

const UNCLOSED = new Malformed('the file ends before its array does');

/** Where a malformed record ends, by its brackets alone, if the text shows it. */
function damagedEnd(scanner: Scanner, bytes: Buffer, start: number): number | undefined {
  const { singleQuotes, controlCharacters, comments } = scanner.syntax;
  for (let at = start, depth = 0, quote = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    const endsLine = byte === Byte.LineFeed || byte === Byte.Return;
    if (quote) {
      if (byte === Byte.Backslash) at++;
      else if (byte === quote || (endsLine && !controlCharacters)) quote = 0;
    } else if (byte === Byte.Quote || (byte === Byte.Apostrophe && singleQuotes)) quote = byte;
    else if (byte === Byte.OpenBrace || byte === Byte.OpenBracket) depth++;
    else if (byte === Byte.CloseBrace || byte === Byte.CloseBracket) {
      if (depth === 0) return Math.max(at, start + 1);
      if (--depth === 0) return at + 1;
    } else if (depth === 0 && (byte === Byte.Comma || endsLine)) return at;
    else if (byte === Byte.Slash && comments) {
      scanner.reset(bytes, at, bytes.length).peek();
      at = Math.max(at, scanner.at - 1);
    }
  }
  return undefined;
}

export class RecordStream {
  private inArray = false;

  constructor(private readonly consumer: Consumer) {}

  /** Takes the records that are whole, and gives the position of the rest. */
  read(chunk: TextChunk, isLast: boolean): number {
    const { bytes } = chunk;
    const scanner = this.consumer.scanner.reset(bytes, 0, bytes.length);
    for (;;) {
      const before = scanner.at;
      const byte = scanner.peek();
      if (byte === Byte.End) {
        const end = bytes.length;
        if (isLast && this.inArray) this.consumer.reject({ chunk, start: end, end }, UNCLOSED);
        // A comment may go on in the next chunk.
        return scanner.syntax.comments ? before : end;
      }
      const start = scanner.at;
      if (byte === (this.inArray ? Byte.CloseBracket : Byte.OpenBracket)) {
        this.inArray = !this.inArray;
        scanner.at++;
      } else if (byte === Byte.Comma) scanner.at++;
      else if (!this.readRecord(chunk, isLast)) return start;
    }
  }

  /** Tells whether the chunk holds all of the record. */
  private readRecord(chunk: TextChunk, isLast: boolean): boolean {
    const { consumer } = this;
    const { scanner } = consumer;
    const { bytes, at: start } = scanner;
    let reason: string | undefined;
    try {
      reason = consumer.take(false);
    } catch (error) {
      const fault = faultOf(error);
      const end = damagedEnd(scanner, bytes, start);
      if (end === undefined && !isLast) return false;
      if (end !== undefined) consumer.reject({ chunk, start, end }, fault);
      else {
        const rest = new Malformed(`${fault.reason}, and the record takes in the rest of the file`);
        consumer.reject({ chunk, start, end: bytes.length }, rest);
        this.inArray = false;
      }
      scanner.reset(bytes, end ?? bytes.length, bytes.length);
    }
    if (reason !== undefined) consumer.tookPart?.({ chunk, start, end: scanner.at }, reason);
    return true;
  }
}
