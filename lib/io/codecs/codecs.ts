import type * as Zlib from 'node:zlib';
import type * as Zstd from '@foxglove/wasm-zstd';
import { damaged } from '../file-errors';
import {
  copyOut,
  place,
  reserve,
  viewOf,
  withArena,
  type Arena,
  type Room,
  type Span,
} from '../scratch';
import { packLz4, packLz4Frame, unpackHadoopLz4, unpackLz4, unpackLz4Frame } from './lz4';
import { packSnappy, unpackSnappy } from './snappy';

export type CodecName =
  'uncompressed' | 'snappy' | 'gzip' | 'brotli' | 'zstd' | 'lz4_raw' | 'lz4_hadoop' | 'lz4_frame';

export interface Codec {
  /** `size` is what the file says that the bytes unpack to. Bytes that are not packed stay put. */
  unpack(arena: Arena, packed: Span, size: number, room?: Room): Span;
  pack(bytes: Uint8Array): Uint8Array | Promise<Uint8Array>;
}

/** More than any writer puts in one page or compressed buffer, and all that an arena can hold. */
const MAX_UNPACKED_BYTES = 2 ** 30;
/** Brotli's default, 11, is a hundred times slower than this. */
const BROTLI_QUALITY = 4;

export const zlib = (): typeof Zlib => process.getBuiltinModule('node:zlib');

function codec(
  name: string,
  unpack: (arena: Arena, packed: Span, target: Span) => boolean,
  pack: Codec['pack'],
): Codec {
  return {
    pack,
    unpack(arena, packed, size, room = reserve) {
      if (size < 0 || size > MAX_UNPACKED_BYTES) {
        throw damaged(`a compressed block claims to hold ${size} bytes, and the limit is 1 GiB`);
      }
      const target = room(arena, size);
      if (size === 0 || unpack(arena, packed, target)) return target;
      throw damaged(`its ${name} data cannot be unpacked`);
    },
  };
}

function viaLibrary(unpack: (packed: Uint8Array, size: number) => Uint8Array) {
  return (arena: Arena, packed: Span, { start, end }: Span): boolean => {
    const bytes = unpack(viewOf(arena, packed), end - start);
    if (bytes.length === end - start) arena.bytes.set(bytes, start);
    return bytes.length === end - start;
  };
}

function viaArena(pack: (arena: Arena, input: Span) => Span) {
  return (bytes: Uint8Array): Uint8Array =>
    withArena((arena) => copyOut(arena, pack(arena, place(arena, bytes))));
}

/** zlib's asynchronous calls run off the main thread. */
function settle(start: (done: Zlib.CompressCallback) => void): Promise<Uint8Array> {
  return new Promise((resolve, reject) =>
    start((error, bytes) => (error ? reject(error) : resolve(bytes))),
  );
}

function limits(size: number): Zlib.ZlibOptions {
  return { maxOutputLength: size, chunkSize: Math.max(size + 1, zlib().constants.Z_MIN_CHUNK) };
}

export async function loadCodec(name: CodecName): Promise<Codec> {
  switch (name) {
    case 'uncompressed':
      return { unpack: (_, packed) => packed, pack: (bytes) => bytes };
    case 'snappy':
      return codec('Snappy', unpackSnappy, viaArena(packSnappy));
    case 'lz4_raw':
      return codec('LZ4', unpackLz4, viaArena(packLz4));
    case 'lz4_hadoop':
      return codec('LZ4', unpackHadoopLz4, viaArena(packLz4));
    case 'lz4_frame':
      return codec('LZ4', unpackLz4Frame, (bytes) =>
        withArena((arena) => packLz4Frame(arena, place(arena, bytes))),
      );
    case 'gzip':
      return codec(
        'gzip',
        viaLibrary((packed, size) => zlib().unzipSync(packed, limits(size))),
        (bytes) => settle((done) => zlib().gzip(bytes, done)),
      );
    case 'brotli': {
      const params = { [zlib().constants.BROTLI_PARAM_QUALITY]: BROTLI_QUALITY };
      return codec(
        'Brotli',
        viaLibrary((packed, size) => zlib().brotliDecompressSync(packed, limits(size))),
        (bytes) => settle((done) => zlib().brotliCompress(bytes, { params }, done)),
      );
    }
    case 'zstd': {
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- loading it compiles Wasm
      const zstd: typeof Zstd = require('@foxglove/wasm-zstd');
      await zstd.isLoaded;
      return codec('Zstandard', viaLibrary(zstd.decompress), (bytes) => zstd.compress(bytes));
    }
  }
}
