import {
  dictionaryVector,
  isFixed,
  layoutOf,
  type FlatVector,
  type Vector,
} from '../../../vector/vector';
import { ByteReader } from '../../codecs/bytes';
import { zlib, type Codec } from '../../codecs/codecs';
import { damaged } from '../../file-errors';
import type { InputFile } from '../../input-file';
import { reserve, viewOf, withArena, wordsOut, type Arena, type Span } from '../../scratch';
import { checkCalendar } from '../calendar';
import type { Leaf } from '../columns';
import { Encoding, pageHeader, PageType, type PageHeader } from '../metadata';
import { decodeHybrid } from './hybrid';
import { decodeLevels, isOneRun, takeLevels, type PackedLevels } from './levels';
import { pickRows, presenceOf, spreadIndices, spreadValues, type Presence } from './spread';
import { toVector, type Stored } from './stored';
import { decodePlain, decodeValues, divide } from './values';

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

/** Consecutive slots of a leaf: one for each value, null, or empty list. Levels are for nested leaves. */
export interface Slots {
  readonly values: Vector;
  readonly definitions?: Int32Array;
  readonly repetitions?: Int32Array;
}

/** A data page of either version, unpacked. */
interface DataPage {
  readonly count: number;
  readonly encoding: number;
  readonly repetitions: PackedLevels;
  readonly definitions: PackedLevels;
  readonly values: Span;
}

/** A header's size is not stored. Most are tiny, but one with statistics of long strings is not. */
const [USUAL_HEADER_BYTES, MAX_HEADER_BYTES] = [1 << 9, 1 << 25];
const MAX_PAGE_SLOTS = 1 << 27;
/** A larger dictionary, against the rows of a page, costs more to copy into Wasm than is saved there. */
const EXPANDED_ENTRIES_PER_ROW = 8;

/** Decodes the pages of a chunk one at a time, so that only one is in memory. */
export class PageReader {
  #position: number;
  #left: number;
  #dictionary?: FlatVector;

  constructor(
    private readonly file: InputFile,
    private readonly chunk: Chunk,
    private readonly codec: Codec,
    private readonly nested: boolean,
  ) {
    this.#position = chunk.start;
    this.#left = chunk.valueCount;
  }

  /** `undefined` after the last page. */
  next(): Slots | undefined {
    while (this.#left > 0) {
      const header = this.#readHeader();
      const slots = withArena((arena) =>
        this.#decode(arena, header, this.#readBody(arena, header)),
      );
      if (slots?.values.length) return slots;
    }
    return undefined;
  }

  #readHeader(): PageHeader {
    const most = Math.min(this.file.size - this.#position, MAX_HEADER_BYTES);
    for (let size = USUAL_HEADER_BYTES; ; size *= 16) {
      const input = new ByteReader(this.file.read(this.#position, Math.min(size, most)));
      try {
        const header = pageHeader.read(input);
        this.#position += input.at;
        return header;
      } catch (error) {
        if (size >= most) throw error;
      }
    }
  }

  #readBody(arena: Arena, { packedSize, checksum }: PageHeader): Span {
    this.file.checkRange(this.#position, packedSize);
    const body = reserve(arena, packedSize);
    const bytes = this.file.readInto(viewOf(arena, body), this.#position);
    this.#position += packedSize;
    if (checksum === undefined || checksum === (zlib().crc32(bytes) | 0)) return body;
    throw damaged('a page does not match its checksum');
  }

  #decode(arena: Arena, header: PageHeader, body: Span): Slots | undefined {
    const { type, dictionary, unpackedSize } = header;
    if (type === PageType.Data || type === PageType.DataV2) {
      return this.#decodeData(arena, this.#unpackData(arena, header, body));
    }
    if (type === PageType.Dictionary && dictionary) {
      const page = this.codec.unpack(arena, body, unpackedSize);
      this.#dictionary = this.#toVector(
        decodePlain(arena, page, dictionary.count, this.chunk.leaf),
      );
    }
    return undefined;
  }

  #unpackData(arena: Arena, { data, dataV2, unpackedSize }: PageHeader, body: Span): DataPage {
    const { repetitionLevel, definitionLevel } = this.chunk.leaf;
    const { count = -1, encoding = -1 } = data ?? dataV2 ?? {};
    if (count < 0 || count > Math.min(this.#left, MAX_PAGE_SLOTS)) {
      throw damaged(`a page claims to hold ${count} values`);
    }
    this.#left -= count;
    if (data) {
      const take = (page: Span, encoding: number, greatest: number): [PackedLevels, Span] =>
        takeLevels(arena, page, { encoding, count, greatest });
      const page = this.codec.unpack(arena, body, unpackedSize);
      const [repetitions, rest] = take(page, data.repetitionEncoding, repetitionLevel);
      const [definitions, values] = take(rest, data.definitionEncoding, definitionLevel);
      return { count, encoding, repetitions, definitions, values };
    }
    const { repetitionBytes = 0, definitionBytes = 0, isPacked = true } = dataV2 ?? {};
    const [first, rest] = divide(body, repetitionBytes);
    const [second, stored] = divide(rest, definitionBytes);
    const size = unpackedSize - repetitionBytes - definitionBytes;
    const values = isPacked ? this.codec.unpack(arena, stored, size) : stored;
    const [repetitions, definitions] = [first, second].map((span) => ({
      span,
      encoding: Encoding.Rle,
    }));
    return { count, encoding, repetitions, definitions, values };
  }

  #decodeData(arena: Arena, page: DataPage): Slots {
    const { count } = page;
    const { repetitionLevel, definitionLevel } = this.chunk.leaf;
    const full =
      definitionLevel === 0 ||
      (!this.nested && isOneRun(arena, page.definitions, count, definitionLevel));
    const levels = full ? undefined : decodeLevels(arena, page.definitions, count, definitionLevel);
    const values = this.#decodeValues(
      arena,
      page,
      levels && presenceOf(arena, levels, definitionLevel),
    );
    if (!this.nested) return { values };
    const repeats =
      repetitionLevel > 0
        ? decodeLevels(arena, page.repetitions, count, repetitionLevel)
        : undefined;
    const [definitions, repetitions] = [levels, repeats].map((span) =>
      span ? wordsOut(arena, span) : new Int32Array(count),
    );
    return { values, definitions, repetitions };
  }

  #decodeValues(arena: Arena, page: DataPage, presence?: Presence): Vector {
    const { encoding, values } = page;
    const count = presence?.present ?? page.count;
    const indexed = encoding === Encoding.Dictionary || encoding === Encoding.PlainDictionary;
    if (!indexed || count === 0) {
      const dense = this.#toVector(
        decodeValues(arena, values, { encoding, count }, this.chunk.leaf),
      );
      return presence ? spreadValues(arena, dense, presence) : dense;
    }
    const dictionary = this.#dictionary;
    if (!dictionary) throw damaged('a page has no dictionary to refer to');
    const limits = { width: arena.bytes[values.start], greatest: dictionary.length - 1 };
    const dense = decodeHybrid(arena, divide(values, 1)[1], count, limits);
    const indices = presence ? spreadIndices(arena, dense, presence) : dense;
    const expands =
      isFixed(layoutOf(dictionary.type)) &&
      dictionary.length <= EXPANDED_ENTRIES_PER_ROW * page.count;
    return expands
      ? pickRows(arena, dictionary, indices, presence)
      : dictionaryVector(dictionary, wordsOut(arena, indices));
  }

  #toVector(stored: Stored): FlatVector {
    const vector = toVector(stored, this.chunk.leaf);
    if (this.chunk.julian) checkCalendar(vector);
    return vector;
  }
}
