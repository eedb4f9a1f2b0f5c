import type { Figure } from '../../display/chart/figure';
import type { Column } from '../column';
import { coordinate, extentOf, stacked, stepOf, type Extent, type Source } from './source';

/** An extent of one value gets a width, which must not vanish in rounding. */
function widened({ min, max }: Extent): Extent {
  const margin = min === max ? Math.max(0.5, Math.abs(min) * 1e-9) : 0;
  return { min: min - margin, max: max + margin };
}

/** The counts in `count` equal bins, which all the columns share. */
export async function histogramFigure(
  source: Source,
  columns: readonly Column[],
  count: number,
): Promise<Figure> {
  const variables = await source.numericVariables(columns);
  const figure = { kind: 'hist', columns: variables.map(({ name }) => name) } as const;
  const values = stacked(source.frame, variables.map(coordinate)).dropna();
  const [found] = await source.rows(values.agg(extentOf('y').alias('extent')));
  if (found.extent.min === null) return { ...figure, bins: [] };

  const extent = widened(found.extent);
  const edge = (bin: number): number => extent.min + ((extent.max - extent.min) * bin) / count;
  const counts = values.groupBy('series', stepOf('y', extent, count).alias('bin')).count();
  const bins = (await source.rows(counts.orderBy('series', 'bin'))).map(
    ({ series, bin, count: rows }) => ({
      start: edge(bin),
      end: edge(bin + 1),
      rows,
      series: figure.columns[series],
    }),
  );
  return { ...figure, bins };
}
