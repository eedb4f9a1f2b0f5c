import { ByteReader } from '../../codecs/bytes';
import { zlib } from '../../codecs/codecs';
import { damaged } from '../../file-errors';
import type { InputFile } from '../../input-file';
import { viewOf, type Arena, type Room, type Span } from '../../scratch';
import type { Leaf } from '../columns';
import { pageHeader, type PageHeader } from '../metadata';

/** A leaf's pages within one row group. Plain data. */
export interface Chunk {
  readonly leaf: Leaf;
  readonly start: number;
  readonly codec: number;
  readonly valueCount: number;
  readonly unpackedSize: number;
  /** Whether an old Spark wrote its dates in the Julian calendar. */
  readonly julian: boolean;
}

/** A page of which only the header has been read. */
export interface StoredPage {
  readonly header: PageHeader;
  /** Where the rest is in the file. */
  readonly start: number;
}

/** A header's size is not stored. Most are tiny, but one with statistics of long strings is not. */
const [USUAL_HEADER_BYTES, MAX_HEADER_BYTES] = [1 << 9, 1 << 25];

export function readHeader(file: InputFile, position: number): StoredPage {
  const most = Math.min(file.size - position, MAX_HEADER_BYTES);
  for (let size = USUAL_HEADER_BYTES; ; size *= 16) {
    const input = new ByteReader(file.read(position, Math.min(size, most)));
    try {
      return { header: pageHeader.read(input), start: position + input.at };
    } catch (error) {
      if (size >= most) throw error;
    }
  }
}

export function readBody(file: InputFile, page: StoredPage, arena: Arena, room: Room): Span {
  const { packedSize, checksum } = page.header;
  const body = room(arena, packedSize);
  const bytes = file.readInto(viewOf(arena, body), page.start);
  if (checksum === undefined || checksum === (zlib().crc32(bytes) | 0)) return body;
  throw damaged('a page does not match its checksum');
}
