import type { Figure, Point } from '../../display/chart/figure';
import type { Column } from '../column';
import { invoke } from '../functions/invoke';
import { seriesOf } from './series';
import {
  axisOf,
  checkType,
  coordinate,
  extentOf,
  isContinuous,
  stepOf,
  type Extent,
  type Source,
} from './source';

const MAX_POINTS = 2000;
const GRID = { columns: 60, rows: 35 };

/** Every row as a point or, if they are many, every cell of a grid. A sample would lose the outliers. */
export async function scatterFigure(
  source: Source,
  columns: readonly [Column, Column],
  color?: Column,
): Promise<Figure> {
  const variables = await Promise.all(columns.map((column) => source.variable(column)));
  const [x, y] = variables.map((variable) =>
    checkType(variable, isContinuous, 'a number or a time'),
  );
  const legend = color && (await source.variable(color)).name;
  const series = color ? [(await seriesOf(source, color)).alias('series')] : [];
  const rows = source.frame
    .select(coordinate(x).alias('x'), coordinate(y).alias('y'), ...series)
    .dropna();
  const figure = { kind: 'scatter', x: axisOf(x), y: axisOf(y), legend } as const;

  const first = await source.rows<Point>(rows.limit(MAX_POINTS + 1));
  if (first.length <= MAX_POINTS) return { ...figure, points: first };

  const [extents] = await source.rows<Record<'x' | 'y', Extent>>(
    rows.agg(extentOf('x').alias('x'), extentOf('y').alias('y')),
  );
  const cells = rows
    .groupBy(
      stepOf('x', extents.x, GRID.columns).alias('across'),
      stepOf('y', extents.y, GRID.rows).alias('up'),
      color ? ['series'] : [],
    )
    .agg(
      invoke('avg', 'x').alias('x'),
      invoke('avg', 'y').alias('y'),
      invoke('count', 'x').alias('rows'),
    )
    .drop('across', 'up')
    .orderBy('x', 'y');
  const note = `Rows are merged on a grid of ${GRID.columns} by ${GRID.rows}`;
  return { ...figure, points: await source.rows<Point>(cells), note };
}
