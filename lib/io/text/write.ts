import { AnalysisException, notImplemented, SparkError } from '../../errors/spark-error';
import { asBuffer, encodeUtf8 } from '../../types/utf8';
import type { Batch } from '../../vector/vector';
import { loadCodec } from '../codecs/codecs';
import type { Configured, WritePlan } from '../format';
import { textOption } from '../options';
import { encoderOf, UTF_8 } from './charsets';
import { charsetOption, lineSepOption } from './form';

export interface TextLayout {
  /** Such as `.csv`. */
  readonly extension: string;
  /** The first line of each file, without its line end. */
  readonly header?: string;
  /** A batch's rows, each followed by `lineSep`. Bytes are UTF-8, and must not change afterwards. */
  print(batch: Batch, lineSep: string): string | Uint8Array;
}

const OTHER_SPARK_CODECS = ['bzip2', 'deflate', 'lz4', 'snappy', 'zstd'];

function usesGzip(context: Configured): boolean {
  const text = textOption(context, 'compression') ?? textOption(context, 'codec') ?? 'none';
  const name = text.toLowerCase().replace(/^org\.apache\.hadoop\.io\.compress\.(\w+)codec$/, '$1');
  if (['none', 'uncompressed', 'gzip'].includes(name)) return name === 'gzip';
  if (OTHER_SPARK_CODECS.includes(name)) throw notImplemented(`${name} for text files; use gzip`);
  const message = `There is no compression called '${text}'. Use gzip or none.`;
  throw new SparkError('CODEC_NOT_AVAILABLE.WITH_AVAILABLE_CODECS_SUGGESTION', message);
}

/** Obeys the options `compression`, `encoding` and `lineSep`. */
export async function planTextWrite(context: Configured, layout: TextLayout): Promise<WritePlan> {
  const [gzip, charset] = [usesGzip(context), charsetOption(context) ?? UTF_8];
  const lineSep = lineSepOption(context) ?? '\n';
  // Each block is a gzip member of its own, so an open file holds no compressor.
  const { pack } = await loadCodec(gzip ? 'gzip' : 'uncompressed');
  const encode = charset === UTF_8 ? undefined : encoderOf(charset);
  const bytesOf = (text: string | Uint8Array): Uint8Array => {
    if (typeof text === 'string') return (encode ?? encodeUtf8)(text);
    return encode ? encode(asBuffer(text).toString()) : text;
  };
  const mark = charset === 'utf-16' ? '\ufeff' : '';
  const opening = bytesOf(mark + (layout.header === undefined ? '' : layout.header + lineSep));
  return {
    extension: layout.extension + (gzip ? '.gz' : ''),
    begin(output) {
      const write = async (bytes: Uint8Array): Promise<void> => {
        const first = output.position === 0 && opening.length > 0;
        output.write(await pack(first ? Buffer.concat([opening, bytes]) : bytes));
      };
      return {
        write: (batch) => write(bytesOf(layout.print(batch, lineSep))),
        finish: () => (output.position === 0 ? write(new Uint8Array(0)) : undefined),
      };
    },
  };
}

export function unsupportedType(format: string, column: string, type: string): SparkError {
  const message = `${format} cannot hold the column \`${column}\`, which is ${type}. Cast it to STRING, or leave it out.`;
  return new AnalysisException('UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE', message);
}
