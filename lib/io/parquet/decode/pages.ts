import type { Codec } from '../../codecs/codecs';
import { damaged } from '../../file-errors';
import type { InputFile } from '../../input-file';
import { newShelf, reserve, wordsOut, type Arena, type Room, type Span } from '../../scratch';
import { CODECS, Encoding, PageType } from '../metadata';
import { readBody, readHeader, type Chunk, type StoredPage } from './chunk';
import { rankLevels, spreadIndices } from './entries';
import { decodeHybrid } from './hybrid';
import { decodeLevels, isOneRun, takeLevels, type PackedLevels } from './levels';
import { TableShelf, type Rows, type Table } from './table';
import { divide } from './values';

export interface Levels {
  readonly definitions: Int32Array;
  readonly repetitions: Int32Array;
}

/** A decoded page, which lasts until the next is. Levels are for nested leaves. */
export interface Page extends Rows {
  readonly levels?: Levels;
}

interface DataPage extends StoredPage {
  readonly count: number;
  readonly encoding: number;
}

/** A data page of either version, unpacked. */
interface Sections {
  readonly repetitions: PackedLevels;
  readonly definitions: PackedLevels;
  readonly values: Span;
}

const MAX_PAGE_SLOTS = 1 << 27;

function isIndexed({ encoding }: DataPage): boolean {
  return encoding === Encoding.Dictionary || encoding === Encoding.PlainDictionary;
}

/** Walks over the pages of a chunk, and reads those that are asked for. One is in memory at a time. */
export class PageReader {
  #position: number;
  #left: number;
  #stored?: DataPage;
  #page?: Page;
  #storedDictionary?: StoredPage;
  #dictionary?: Table;
  readonly #entries = newShelf();
  readonly #shelves: Readonly<Record<'page' | 'dictionary', TableShelf>>;

  constructor(
    private readonly file: InputFile,
    readonly arena: Arena,
    readonly chunk: Chunk,
    private readonly codec: Codec,
    private readonly nested: boolean,
  ) {
    this.#position = chunk.start;
    this.#left = chunk.valueCount;
    this.#shelves = {
      page: new TableShelf(arena, chunk),
      dictionary: new TableShelf(arena, chunk),
    };
  }

  /** Moves to the next page that has slots, and counts them. There are 0 after the last. */
  advance(): number {
    while (this.#left > 0) {
      const stored = readHeader(this.file, this.#position);
      const { type, packedSize, dictionary, data, dataV2 } = stored.header;
      this.file.checkRange(stored.start, packedSize);
      this.#position = stored.start + packedSize;
      if (type === PageType.Dictionary && dictionary)
        [this.#storedDictionary, this.#dictionary] = [stored, undefined];
      if (type !== PageType.Data && type !== PageType.DataV2) continue;
      const { count = -1, encoding = -1 } = data ?? dataV2 ?? {};
      if (count < 0 || count > Math.min(this.#left, MAX_PAGE_SLOTS)) {
        throw damaged(`a page claims to hold ${count} values`);
      }
      this.#left -= count;
      [this.#stored, this.#page] = [{ ...stored, count, encoding }, undefined];
      if (count > 0) return count;
    }
    return 0;
  }

  current(): Page {
    return (this.#page ??= this.#decode(this.#stored as DataPage));
  }

  /** Reads a page's body so that its values, once unpacked into `room`, are sure to lie there. */
  #read(page: StoredPage, room: Room): Span {
    const isPacked =
      CODECS[this.chunk.codec] !== 'uncompressed' && page.header.dataV2?.isPacked !== false;
    return readBody(this.file, page, this.arena, isPacked ? reserve : room);
  }

  #unpack(page: DataPage, room: Room): Sections {
    const [{ arena, codec }, { count, header }] = [this, page];
    const { data, dataV2, unpackedSize } = header;
    const { repetitionLevel, definitionLevel } = this.chunk.leaf;
    const body = this.#read(page, room);
    if (data) {
      const take = (span: Span, encoding: number, greatest: number): [PackedLevels, Span] =>
        takeLevels(arena, span, { encoding, count, greatest });
      const whole = codec.unpack(arena, body, unpackedSize, room);
      const [repetitions, rest] = take(whole, data.repetitionEncoding, repetitionLevel);
      const [definitions, values] = take(rest, data.definitionEncoding, definitionLevel);
      return { repetitions, definitions, values };
    }
    const { repetitionBytes = 0, definitionBytes = 0, isPacked = true } = dataV2 ?? {};
    const [first, rest] = divide(body, repetitionBytes);
    const [second, stored] = divide(rest, definitionBytes);
    const size = unpackedSize - repetitionBytes - definitionBytes;
    const values = isPacked ? codec.unpack(arena, stored, size, room) : stored;
    const [repetitions, definitions] = [first, second].map((span) => ({
      span,
      encoding: Encoding.Rle,
    }));
    return { repetitions, definitions, values };
  }

  #decode(page: DataPage): Page {
    const [{ arena }, { count }] = [this, page];
    const { repetitionLevel, definitionLevel } = this.chunk.leaf;
    arena.clearScratch();
    const sections = this.#unpack(page, this.#shelves.page.values);
    const full =
      definitionLevel === 0 ||
      (!this.nested && isOneRun(arena, sections.definitions, count, definitionLevel));
    const defined = full
      ? undefined
      : decodeLevels(arena, sections.definitions, count, definitionLevel);
    if (!this.nested) return this.#decodeRows(page, sections.values, defined);
    const repeated =
      repetitionLevel > 0
        ? decodeLevels(arena, sections.repetitions, count, repetitionLevel)
        : undefined;
    const [definitions, repetitions] = [defined, repeated].map((span) =>
      span ? wordsOut(arena, span) : new Int32Array(count),
    );
    const rows = this.#decodeRows(page, sections.values, defined);
    return { ...rows, levels: { definitions, repetitions } };
  }

  #decodeRows(page: DataPage, values: Span, levels?: Span): Rows {
    const [{ arena }, { leaf, valueCount }] = [this, this.chunk];
    const ranks = levels && rankLevels(arena, levels, leaf.definitionLevel, this.#entries);
    const count = ranks?.present ?? page.count;
    const hasNulls = count < page.count;
    const ranked = hasNulls ? ranks?.entries : undefined;
    if (!isIndexed(page) || count === 0) {
      const table = this.#shelves.page.decode(values, page.encoding, count);
      return { table, entries: ranked, hasNulls };
    }
    const table = (this.#dictionary ??= this.#decodeDictionary());
    const limits = { width: arena.bytes[values.start], greatest: table.count - 1 };
    const room = ranked ? reserve : this.#entries;
    const indices = decodeHybrid(arena, divide(values, 1)[1], count, limits, room);
    if (ranked) spreadIndices(arena, indices, ranked);
    return { table, entries: ranked ?? indices, hasNulls, repeats: valueCount / table.count };
  }

  #decodeDictionary(): Table {
    const [page, shelf] = [this.#storedDictionary, this.#shelves.dictionary];
    if (!page?.header.dictionary) throw damaged('a page has no dictionary to refer to');
    const { unpackedSize, dictionary } = page.header;
    const body = this.#read(page, shelf.values);
    const values = this.codec.unpack(this.arena, body, unpackedSize, shelf.values);
    return shelf.decode(values, Encoding.Plain, dictionary.count);
  }
}
