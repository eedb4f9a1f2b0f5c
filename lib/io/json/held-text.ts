import { checkRecordSize, MAX_RECORD_BYTES } from '../limits';
import type { TextChunk } from '../text/chunks';
import { countLineEnds } from '../text/line-ends';
import type { Place } from '../text/place';

const LARGEST_BUFFER = MAX_RECORD_BYTES + (1 << 21);

/** Chunks joined into one, for records that run from one into the next. */
export class HeldText implements TextChunk {
  private buffer = Buffer.alloc(0);
  private start = 0;
  private end = 0;
  /** Where the newest chunk starts, in the buffer and in the file. */
  private newest?: { readonly at: number; readonly place: Place };

  get bytes(): Buffer {
    return this.buffer.subarray(this.start, this.end);
  }

  append({ bytes, placeOf }: TextChunk): void {
    const kept = this.bytes;
    this.end = kept.length + bytes.length;
    if (this.end > this.buffer.length) {
      this.buffer = Buffer.allocUnsafeSlow(
        Math.max(this.end, Math.min(2 * this.end, LARGEST_BUFFER)),
      );
    }
    if (kept.buffer !== this.buffer.buffer || this.start > 0) kept.copy(this.buffer);
    bytes.copy(this.buffer, kept.length);
    this.start = 0;
    this.newest = { at: kept.length, place: placeOf(0) };
  }

  /** Keeps only the bytes from `at` on, which are all of one record. */
  keepFrom(at: number): void {
    this.start += at;
    const advice = 'Write it as an array of smaller records, or with one on each line.';
    checkRecordSize(this.end - this.start, advice);
  }

  placeOf(position: number): Place {
    const at = this.start + position;
    const { at: known, place } = this.newest as NonNullable<HeldText['newest']>;
    const between = this.buffer.subarray(Math.min(at, known), Math.max(at, known));
    const lines = Math.sign(at - known) * countLineEnds(between, place.lineSep);
    return { ...place, lines: place.lines + lines };
  }
}
