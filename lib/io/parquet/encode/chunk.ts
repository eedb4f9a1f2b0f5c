import { wordBytes } from '../../codecs/bytes';
import { zlib, type Codec } from '../../codecs/codecs';
import type { OutputFile } from '../../write/output-file';
import { bitWidthOf } from '../decode/hybrid';
import { Encoding, pageHeader, PageType, type ColumnMetadata, type PageHeader } from '../metadata';
import { encode } from '../thrift';
import { findDictionary } from './dictionary';
import { encodeHybrid } from './hybrid';
import { encodePlain } from './plain';
import type { Shredded } from './shred';
import { statisticsOf } from './statistics';

function encodeLevels(levels: Uint8Array, greatest: number): Uint8Array[] {
  if (greatest === 0) return [];
  const bytes = encodeHybrid(levels, bitWidthOf(greatest));
  return [wordBytes(bytes.length), bytes];
}

/** Writes a leaf's part of a row group: a dictionary if one pays, and one data page. */
export async function writeChunk(
  output: OutputFile,
  { leaf, values, definitions, repetitions }: Shredded,
  codec: Codec,
): Promise<Omit<ColumnMetadata, 'path' | 'codec'>> {
  const [start, count] = [output.position, definitions.length];
  let unpackedSize = 0;
  const writePage = async (
    kind: Pick<PageHeader, 'type' | 'data' | 'dictionary'>,
    bytes: Uint8Array,
  ): Promise<void> => {
    const packed = await codec.pack(bytes);
    const sizes = { unpackedSize: bytes.length, packedSize: packed.length };
    const header = encode(pageHeader, { ...kind, ...sizes, checksum: zlib().crc32(packed) | 0 });
    output.write(header, packed);
    unpackedSize += header.length + bytes.length;
  };
  const page = [
    ...encodeLevels(repetitions, leaf.repetitionLevel),
    ...encodeLevels(definitions, leaf.definitionLevel),
  ];
  const found = findDictionary(values);
  if (found) {
    const dictionary = { count: found.entries.length, encoding: Encoding.Plain };
    await writePage({ type: PageType.Dictionary, dictionary }, encodePlain(found.entries, leaf));
    const width = Math.max(1, bitWidthOf(dictionary.count - 1));
    page.push(Uint8Array.of(width), encodeHybrid(found.indices, width));
  } else {
    page.push(encodePlain(values, leaf));
  }
  const [dataOffset, encoding] = [output.position, found ? Encoding.Dictionary : Encoding.Plain];
  const data = {
    count,
    encoding,
    definitionEncoding: Encoding.Rle,
    repetitionEncoding: Encoding.Rle,
  };
  await writePage({ type: PageType.Data, data }, Buffer.concat(page));
  return {
    type: leaf.physical,
    encodings: [...new Set([Encoding.Plain, Encoding.Rle, encoding])],
    valueCount: count,
    unpackedSize,
    packedSize: output.position - start,
    dataOffset,
    dictionaryOffset: found && start,
    statistics: statisticsOf(found?.entries ?? values, leaf, count - values.length),
  };
}
