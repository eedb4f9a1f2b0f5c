import { notImplemented } from '../../../errors/spark-error';
import { bitmapBytes, newBitmap } from '../../../vector/bitmap';
import { privateMemory } from '../../../vector/memory';
import { ByteReader } from '../../codecs/bytes';
import { damaged } from '../../file-errors';
import { copyOut, viewOf, type Arena, type Span } from '../../scratch';
import type { LeafType } from '../leaf-type';
import { Encoding, Physical } from '../metadata';
import { decodeDelta, decodeDeltaBytes, decodeDeltaLengths } from './delta';
import { decodeHybrid } from './hybrid';
import { countUp } from './entries';
import type { Stored } from './stored';
import { copyStrings, locateStrings } from './strings';

/** The first `size` bytes of `span`, and the rest. */
export function divide({ start, end }: Span, size: number): [Span, Span] {
  if (size < 0 || size > end - start) throw damaged('a page ends before its values do');
  return [
    { start, end: start + size },
    { start: start + size, end },
  ];
}

/** The bytes that follow their own size, and the rest. */
export function divideSized(arena: Arena, span: Span): [Span, Span] {
  return divide(divide(span, 4)[1], new ByteReader(viewOf(arena, span)).word());
}

function decodePlain(arena: Arena, span: Span, count: number, leaf: LeafType): Stored {
  if (leaf.physical !== Physical.Bytes) {
    const size = leaf.physical === Physical.Boolean ? bitmapBytes(count) : count * leaf.width;
    return { count, bytes: copyOut(arena, divide(span, size)[0]) };
  }
  const strings = locateStrings(arena, span, count);
  return copyStrings(arena, strings, countUp(arena, 0, count), privateMemory) as Stored;
}

function decodeBooleanRuns(arena: Arena, span: Span, count: number): Stored {
  const { start } = decodeHybrid(arena, divideSized(arena, span)[0], count, {
    width: 1,
    greatest: 1,
  });
  const [bytes, { words }] = [newBitmap(count), arena];
  for (let row = 0; row < count; row++) bytes[row >>> 3] |= words[(start >>> 2) + row] << (row & 7);
  return { count, bytes };
}

/** The first bytes of all the values come first, then all the second bytes, and so on. */
function joinStreams(streams: Uint8Array, count: number, width: number): Stored {
  const bytes = privateMemory(count * width);
  for (let byte = 0, from = 0; byte < width; byte++) {
    for (let to = byte; to < bytes.length; to += width) bytes[to] = streams[from++];
  }
  return { count, bytes };
}

/** The values of a page that does not use a dictionary. */
export function decodeValues(
  arena: Arena,
  span: Span,
  { encoding, count }: { encoding: number; count: number },
  leaf: LeafType,
): Stored {
  const { physical, width } = leaf;
  const isBytes = physical === Physical.Bytes || physical === Physical.FixedBytes;
  const isInteger = physical === Physical.Int32 || physical === Physical.Int64;
  if (encoding === Encoding.Plain || count === 0) return decodePlain(arena, span, count, leaf);
  if (encoding === Encoding.Rle && physical === Physical.Boolean)
    return decodeBooleanRuns(arena, span, count);
  if (encoding === Encoding.DeltaLengths && isBytes) return decodeDeltaLengths(arena, span, count);
  if (encoding === Encoding.DeltaBytes && isBytes) return decodeDeltaBytes(arena, span, count);
  if (encoding === Encoding.DeltaIntegers && isInteger) {
    return { count, bytes: copyOut(arena, decodeDelta(arena, span, count, width).values) };
  }
  if (encoding === Encoding.ByteStreamSplit && width > 0) {
    return joinStreams(viewOf(arena, divide(span, count * width)[0]), count, width);
  }
  if (encoding > Encoding.ByteStreamSplit) throw notImplemented(`Parquet's encoding ${encoding}`);
  throw damaged('the encoding of a page does not suit its type');
}
