import { TypeId, type ArrowData, type ArrowType } from '../../arrow/structure';
import { asBuffer } from '../../types/utf8';
import { bitmapBytes } from '../../vector/bitmap';
import { checkVectorSize } from '../../vector/memory';
import { loadCodec, type Codec } from '../codecs/codecs';
import { damaged } from '../file-errors';
import type { ByteSource } from '../input-file';
import { copyOut, reserve, viewOf, withArena } from '../scratch';
import { bufferCount, hasViews, rowBytes } from './layout';
import { batchOf, CODECS, readMessage } from './messages';

/** In a compressed batch a buffer starts with its unpacked size, or with this if it is not packed. */
export const NOT_PACKED = -1;

/** A column of one record batch, and which of the batch's buffers are its own. */
interface Column {
  readonly type: ArrowType;
  readonly length: number;
  readonly nullCount: number;
  readonly firstBuffer: number;
  readonly bufferCount: number;
  readonly children: readonly Column[];
}

export type DictionaryLookup = (type: ArrowType) => ArrowData['dictionary'];

/** A record batch in a file, of which only the bytes that are asked for are read. */
export class Body {
  readonly #whole = new Map<number, Uint8Array>();

  private constructor(
    private readonly file: ByteSource,
    readonly rows: number,
    private readonly columns: readonly Column[],
    /** The position in the file, and the size, of each buffer. */
    private readonly buffers: readonly (readonly number[])[],
    private readonly codec?: Codec,
  ) {}

  static async open(
    file: ByteSource,
    position: number,
    types: readonly ArrowType[],
  ): Promise<Body> {
    const message = readMessage(file, position);
    if (!message) throw damaged('a batch is missing');
    const { table, rows } = batchOf(message);
    const [nodes, variadic] = [table.structs(1, [8, 8]), table.structs(4, [8]).flat()];
    const buffers = table.structs(2, [8, 8]).map(([offset, size]) => {
      const start = message.bodyStart + offset;
      if (offset >= 0 && size >= 0 && start + size <= message.end) return [start, size];
      throw damaged('a buffer is outside its batch');
    });
    let [node, buffer, view] = [0, 0, 0];
    const locate = (type: ArrowType): Column => {
      const [[length, nullCount] = [-1], firstBuffer] = [nodes[node++], buffer];
      const count =
        bufferCount(type, message.unionValidity) + (hasViews(type) ? variadic[view++] : 0);
      if (!((buffer += count) <= buffers.length && length >= 0)) {
        throw damaged('a batch does not match the schema');
      }
      const children = (type.children ?? []).map((child) => locate(child.type));
      return { type, length, nullCount, firstBuffer, bufferCount: count, children };
    };
    const columns = types.map(locate);
    if (columns.some(({ length }) => length !== rows)) throw damaged('its row counts disagree');
    const compression = table.table(3);
    const codec = compression && (await loadCodec(CODECS[compression.integer(0, 1)]));
    if (compression && !codec) throw damaged('a batch has an unknown codec');
    return new Body(file, rows, columns, buffers, codec);
  }

  /** The rows of a column from `start` up to `end`. */
  read(index: number, start: number, end: number, lookUp: DictionaryLookup): ArrowData {
    const load = (column: Column, from = 0, to = column.length): ArrowData => {
      if (!(from >= 0 && from <= to && to <= column.length)) throw damaged('a column is too short');
      checkVectorSize(to - from);
      const { type, nullCount, firstBuffer } = column;
      const counted = column.bufferCount > 0 && nullCount !== 0;
      const nullBitmap = counted ? this.#bits(firstBuffer, from, to) : undefined;
      const dictionary = type.typeId === TypeId.Dictionary ? lookUp(type) : undefined;
      const shared = {
        type,
        length: to - from,
        offset: from % 8,
        nullCount,
        nullBitmap,
        dictionary,
      };
      return { ...shared, children: [], ...this.#contents(column, from, to, load) };
    };
    return load(this.columns[index], start, end);
  }

  #contents(
    { type, firstBuffer, bufferCount, children }: Column,
    from: number,
    to: number,
    load: (column: Column, from?: number, to?: number) => ArrowData,
  ): Partial<ArrowData> {
    const [second, third, width] = [firstBuffer + 1, firstBuffer + 2, rowBytes(type)];
    const rows = (buffer: number): Uint8Array => this.#bytes(buffer, from * width, to * width);
    switch (type.typeId) {
      case TypeId.Null:
        return {};
      case TypeId.Bool:
        return { values: this.#bits(second, from, to) };
      case TypeId.Struct:
      case TypeId.FixedSizeList: {
        const size = type.listSize ?? 1;
        return { children: children.map((child) => load(child, from * size, to * size)) };
      }
      case TypeId.RunEndEncoded:
        return { offset: from, children: children.map((child) => load(child)) };
      case TypeId.ListView:
      case TypeId.LargeListView:
        return { valueOffsets: rows(second), values: rows(third), children: [load(children[0])] };
      case TypeId.List:
      case TypeId.LargeList:
      case TypeId.Map: {
        const { valueOffsets, first, last } = this.#offsets(second, from, to, width);
        return { valueOffsets, children: [load(children[0], first, last)] };
      }
      case TypeId.Binary:
      case TypeId.Utf8:
      case TypeId.LargeBinary:
      case TypeId.LargeUtf8: {
        const { valueOffsets, first, last } = this.#offsets(second, from, to, width);
        return { valueOffsets, values: this.#bytes(third, first, last) };
      }
      default: {
        const variadicBuffers = Array.from({ length: bufferCount - 2 }, (_, at) =>
          this.#buffer(third + at),
        );
        return { values: rows(second), variadicBuffers };
      }
    }
  }

  /** The offsets of some rows, moved to start at zero, and the range that they covered before. */
  #offsets(
    buffer: number,
    from: number,
    to: number,
    width: number,
  ): { valueOffsets?: ArrayBufferView; first: number; last: number } {
    if (from === to) return { first: 0, last: 0 };
    const bytes = this.#bytes(buffer, from * width, (to + 1) * width);
    const { buffer: memory } = this.codec ? bytes.slice() : bytes;
    const offsets = width === 4 ? new Int32Array(memory) : new BigInt64Array(memory);
    const [first, last] = [offsets[0], offsets[to - from]];
    if (offsets instanceof Int32Array) {
      for (let row = 0; first && row < offsets.length; row++) offsets[row] -= first as number;
    } else {
      for (let row = 0; first && row < offsets.length; row++) offsets[row] -= first as bigint;
    }
    return { valueOffsets: offsets, first: Number(first), last: Number(last) };
  }

  #bits(buffer: number, from: number, to: number): Uint8Array {
    return this.#bytes(buffer, from >>> 3, bitmapBytes(to));
  }

  #bytes(buffer: number, from: number, to: number): Uint8Array {
    const [position, stored] = this.buffers[buffer];
    const whole = this.codec && this.#buffer(buffer);
    if (!(from >= 0 && from <= to && to <= (whole?.length ?? stored))) {
      throw damaged('a buffer is too short for its rows');
    }
    checkVectorSize(to - from);
    return whole?.subarray(from, to) ?? this.file.read(position + from, to - from);
  }

  #buffer(buffer: number): Uint8Array {
    const [position, size] = this.buffers[buffer];
    const bytes = this.#whole.get(buffer) ?? this.#unpack(position, size);
    this.#whole.set(buffer, bytes);
    return bytes;
  }

  #unpack(position: number, size: number): Uint8Array {
    const { codec, file } = this;
    if (!codec || size === 0) return file.read(position, size);
    if (size < 8) throw damaged('a compressed buffer has no size');
    const unpacked = Number(asBuffer(file.read(position, 8)).readBigInt64LE());
    if (unpacked === NOT_PACKED) return file.read(position + 8, size - 8);
    return withArena((arena) => {
      const packed = reserve(arena, size - 8);
      file.readInto(viewOf(arena, packed), position + 8);
      return copyOut(arena, codec.unpack(arena, packed, unpacked));
    });
  }
}
