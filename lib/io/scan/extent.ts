import { SparkError } from '../../errors/spark-error';
import type { FileSource } from '../../plan/file-source';
import type { ListedFile } from '../format';
import { formatOf } from '../formats';

/** About where the values of a column of numbers, dates or times lie. Decimals are unscaled. */
export interface Extent {
  readonly least: number;
  readonly greatest: number;
}

const SAMPLED = 16;

/** A few of `items` at even steps, with the first and the last. */
export function spreadOver<T>(items: readonly T[]): readonly T[] {
  if (items.length <= SAMPLED) return items;
  const step = (items.length - 1) / (SAMPLED - 1);
  return Array.from({ length: SAMPLED }, (_, at) => items[Math.round(at * step)]);
}

function findExtent(source: FileSource, column: number): Extent | undefined {
  const { sampleBounds } = formatOf(source.format);
  if (!sampleBounds || column >= source.dataFields.length) return undefined;
  const request = { ...source, columns: [column] };
  const ends = spreadOver(source.files as ListedFile[])
    .flatMap((file) => sampleBounds(file, request))
    .flatMap((bounds) => (bounds?.onlyNulls ? [] : [bounds?.min, bounds?.max]))
    .map((end) => (typeof end === 'number' || typeof end === 'bigint' ? Number(end) : NaN));
  const [least, greatest] = [Math.min(...ends), Math.max(...ends)];
  return Number.isFinite(greatest - least) ? { least, greatest } : undefined;
}

const extents = new WeakMap<FileSource, Map<number, Extent | undefined>>();

/** An estimate from the statistics that were read when the files were opened. */
export function extentOf(source: FileSource, column: number): Extent | undefined {
  const known = extents.get(source) ?? new Map<number, Extent | undefined>();
  extents.set(source, known);
  try {
    if (!known.has(column)) known.set(column, findExtent(source, column));
  } catch (error) {
    // A column that cannot be read is reported, with its file, if the query does read it.
    if (!(error instanceof SparkError)) throw error;
  }
  return known.get(column);
}
