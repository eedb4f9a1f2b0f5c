import { bitmapBytes } from '../../../vector/bitmap';
import { ByteReader } from '../../codecs/bytes';
import { place, viewOf, type Arena, type Span } from '../../scratch';
import { Encoding } from '../metadata';
import { bitWidthOf, decodeHybrid } from './hybrid';
import { divide, divideSized } from './values';

/** Levels that have not been decoded. */
export interface PackedLevels {
  readonly span: Span;
  readonly encoding: number;
}

/** The levels at the start of a version 1 page, and the rest. None are stored if all must be 0. */
export function takeLevels(
  arena: Arena,
  page: Span,
  { encoding, count, greatest }: { encoding: number; count: number; greatest: number },
): [PackedLevels, Span] {
  const [span, rest] =
    greatest > 0 && encoding !== Encoding.BitPacked
      ? divideSized(arena, page)
      : divide(page, bitmapBytes(count * bitWidthOf(greatest)));
  return [{ span, encoding }, rest];
}

/** Whether the levels are one run of `level`, as they are in most pages that have no null. */
export function isOneRun(
  arena: Arena,
  { span, encoding }: PackedLevels,
  count: number,
  level: number,
): boolean {
  if (encoding === Encoding.BitPacked || span.start === span.end) return false;
  const run = new ByteReader(viewOf(arena, span));
  return run.varint() === 2 * count && run.byte() === level;
}

/** The encoding of the first writers, in which the highest bit comes first. */
function unpackOldLevels(bytes: Uint8Array, count: number, width: number): Int32Array {
  return new Int32Array(count).map((_, row) => {
    const bit = row * width;
    const pair = (bytes[bit >>> 3] << 8) | (bytes[(bit >>> 3) + 1] ?? 0);
    return (pair >>> (16 - width - (bit & 7))) & ((1 << width) - 1);
  });
}

export function decodeLevels(
  arena: Arena,
  { span, encoding }: PackedLevels,
  count: number,
  greatest: number,
): Span {
  const width = bitWidthOf(greatest);
  return encoding === Encoding.BitPacked
    ? place(arena, unpackOldLevels(viewOf(arena, span), count, width))
    : decodeHybrid(arena, span, count, { width, greatest });
}
