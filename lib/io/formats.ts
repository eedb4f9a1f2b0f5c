import { AnalysisException, notImplemented } from '../errors/spark-error';
import { arrowFormat } from './arrow';
import { csvFormat } from './csv';
import type { Format } from './format';
import { jsonFormat } from './json';
import { parquetFormat } from './parquet';
import { textFormat } from './text';

const FORMATS = new Map<string, Format>([
  ['arrow', arrowFormat],
  ['csv', csvFormat],
  ['json', jsonFormat],
  ['parquet', parquetFormat],
  ['text', textFormat],
]);

const OTHER_SPARK_FORMATS = ['orc', 'avro', 'xml', 'jdbc', 'binaryfile', 'libsvm', 'image', 'hive'];

export function isFormat(name: string): boolean {
  return FORMATS.has(name.toLowerCase());
}

export function formatOf(name: string): Format {
  const format = FORMATS.get(name.toLowerCase());
  if (format) return format;
  if (OTHER_SPARK_FORMATS.includes(name.toLowerCase())) throw notImplemented(`the ${name} format`);
  const known = [...FORMATS.keys()].join(', ');
  const message = `There is no format called '${name}'. Use one of: ${known}.`;
  throw new AnalysisException('DATA_SOURCE_NOT_FOUND', message);
}
