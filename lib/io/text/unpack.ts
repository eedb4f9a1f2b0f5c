// The bytes of a text file, which may be compressed.
import { SparkError } from '../../errors/spark-error';
import { asBuffer } from '../../types/utf8';
import { zlib } from '../codecs/codecs';
import { damaged } from '../file-errors';
import type { InputFile } from '../input-file';

const BLOCK_BYTES = 1 << 18;

/** How files that are not text start, as Latin-1, and what to do with them. */
const SIGNATURES: readonly (readonly [string, string])[] = [
  ['PK\x03\x04', 'a ZIP archive or an Excel workbook. Unpack it, or save it as CSV'],
  ['\xd0\xcf\x11\xe0', 'an Excel workbook or another Office file. Save it as CSV'],
  ['PAR1\x15', 'a Parquet file. Read it with read.parquet'],
  ['ARROW1\0', 'an Arrow file. Read it with read.arrow'],
  ['\x28\xb5\x2f\xfd', 'compressed with Zstandard. Unpack it, or use gzip'],
  ['\xfd7zXZ\0', 'compressed with xz. Unpack it, or use gzip'],
  ['\x04\x22\x4d\x18', 'compressed with LZ4. Unpack it, or use gzip'],
];

function otherKind(start: string, path: string): string | undefined {
  if (/^BZh\d1AY&SY/.test(start)) return 'compressed with bzip2. Unpack it, or use gzip';
  if (/\.(snappy|lz4)$/.test(path)) return 'compressed by Hadoop. Unpack it, or use gzip';
  return SIGNATURES.find(([signature]) => start.startsWith(signature))?.[1];
}

/** Whether the file is gzip or zlib data. Refuses what is known to be neither that nor text. */
export function isCompressed(file: InputFile): boolean {
  const start = asBuffer(file.read(0, Math.min(file.size, 10))).toString('latin1');
  const kind = otherKind(start, file.path);
  if (kind) throw new SparkError('FAILED_READ_FILE.NO_HINT', `It is not text, but ${kind}.`);
  return start.startsWith('\x1f\x8b') || (file.path.endsWith('.deflate') && start.startsWith('x'));
}

function* storedBlocks(file: InputFile): Generator<Uint8Array> {
  for (let at = 0; at < file.size; at += BLOCK_BYTES) {
    yield file.read(at, Math.min(BLOCK_BYTES, file.size - at));
  }
}

export async function* unpackedBlocks(
  file: InputFile,
  compressed: boolean,
): AsyncGenerator<Uint8Array> {
  if (!compressed) return yield* storedBlocks(file);
  const { Readable, pipeline } = process.getBuiltinModule('node:stream');
  const packed = Readable.from(storedBlocks(file), { highWaterMark: 1 });
  const unzip = zlib().createUnzip({ chunkSize: BLOCK_BYTES });
  try {
    yield* pipeline(packed, unzip, () => {});
  } catch (error) {
    const fromZlib = error instanceof Error && 'code' in error && /^Z_/.test(String(error.code));
    throw fromZlib ? damaged(`its gzip data cannot be unpacked (${error.message})`) : error;
  } finally {
    packed.destroy();
  }
}
