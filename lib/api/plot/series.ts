// Charts of one value for each x and series: bars, lines and areas.
import type { Figure, Point, PointMark } from '../../display/chart/figure';
import type { Column } from '../column';
import type { DataFrame } from '../dataframe/dataframe';
import { invoke } from '../functions/invoke';
import { col, lit } from '../functions/normal';
import {
  axisOf,
  coordinate,
  extentOf,
  isContinuous,
  label,
  stepOf,
  type Extent,
  type Source,
  type Variable,
} from './source';

/** How the rows that share a mark become its one value. */
export type PlotAggregate = 'sum' | 'avg' | 'min' | 'max' | 'median' | 'count';

export interface SeriesRequest {
  readonly kind: Exclude<PointMark, 'scatter'>;
  readonly x: Column;
  /** Rows are counted if this is empty. */
  readonly y: readonly Column[];
  readonly color?: Column;
  readonly agg: PlotAggregate;
}

interface Group {
  readonly x: number | string;
  readonly color: string;
  readonly values: readonly (number | null)[];
  readonly rows: number;
}

const MAX_POSITIONS = 1000;
const MAX_SERIES = 20;

/** A column's value as the name of a series. Beyond the commonest few, all share one name. */
export async function seriesOf(source: Source, color: Column): Promise<Column> {
  const counts = source.frame.groupBy(label(color).alias('name')).count();
  const commonest = await source.rows(
    counts.orderBy(col('count').desc(), 'name').limit(MAX_SERIES + 1),
  );
  if (commonest.length <= MAX_SERIES) return label(color);
  const kept = commonest.slice(0, MAX_SERIES - 1).map(({ name }) => name);
  return invoke('when', label(color).isin(kept), label(color), lit('(others)'));
}

/** Categories are in order of value if they are numbers or times, and else as the rows have them. */
async function byCategory(
  source: Source,
  rows: DataFrame,
  x: Variable,
  measures: Column[],
): Promise<[Group[], string?]> {
  const numbered = rows.withColumn(
    'place',
    isContinuous(x.type) ? col('x') : invoke('monotonically_increasing_id'),
  );
  const groups = numbered
    .groupBy('x', 'color')
    .agg(invoke('min', 'place').alias('place'), ...measures)
    .orderBy('place', 'color')
    .limit(MAX_POSITIONS + 1)
    .select(label(col('x')).alias('x'), 'color', 'values', 'rows');
  const found = await source.rows<Group>(groups);
  return found.length > MAX_POSITIONS
    ? [found.slice(0, MAX_POSITIONS), `Only the first ${MAX_POSITIONS} groups are shown`]
    : [found];
}

async function byPosition(
  source: Source,
  rows: DataFrame,
  x: Variable,
  measures: Column[],
): Promise<[Group[], string?]> {
  const placed = rows
    .withColumn('x', coordinate({ ...x, column: col('x') }))
    .filter(col('x').isNotNull());
  const distinct = placed.select('x').distinct();
  const [{ extent, count }] = await source.rows<{ extent: Extent; count: number }>(
    distinct.agg(extentOf('x').alias('extent'), invoke('count', 'x').alias('count')),
  );
  const isDense = count > MAX_POSITIONS;
  const groups = placed
    .groupBy((isDense ? stepOf('x', extent, MAX_POSITIONS) : col('x')).alias('step'), 'color')
    .agg(invoke('min', 'x').alias('x'), ...measures)
    .orderBy('step', 'color');
  return [
    await source.rows<Group>(groups),
    isDense ? `${x.name} is divided into ${MAX_POSITIONS} equal steps` : undefined,
  ];
}

export async function seriesFigure(source: Source, request: SeriesRequest): Promise<Figure> {
  const { kind, agg } = request;
  const x = await source.variable(request.x);
  const ys = request.y.length > 0 ? await source.numericVariables(request.y) : [];
  const color = request.color && (await source.variable(request.color));
  const rows = source.frame.select(
    x.column.alias('x'),
    (color ? await seriesOf(source, color.column) : lit('')).alias('color'),
    ...ys.map((y, index) => coordinate(y).alias(`y${index}`)),
  );
  const count = invoke('count', lit(1));
  const values = ys.length > 0 ? ys.map((_, index) => invoke(agg, `y${index}`)) : [count];
  const measures = [invoke('array', ...values).alias('values'), count.alias('rows')];
  const isCategorical = kind === 'bar' || kind === 'barh' || !isContinuous(x.type);
  const [groups, note] = await (isCategorical ? byCategory : byPosition)(source, rows, x, measures);

  const points = groups.flatMap((group) =>
    group.values.map((y, index): Point => {
      const series = [...(color ? [group.color] : []), ...(ys.length > 1 ? [ys[index].name] : [])];
      return { x: group.x, y, ...(series.length > 0 && { series: series.join(', ') }) };
    }),
  );
  const measured = ys.length > 1 ? 'value' : ys[0]?.name;
  const isMerged = agg === 'count' || groups.some((group) => group.rows > 1);
  return {
    kind,
    x: isCategorical ? { title: x.name, type: 'nominal' } : axisOf(x),
    y: {
      title: ys.length === 0 ? 'rows' : isMerged ? `${agg}(${measured})` : measured,
      type: 'quantitative',
    },
    legend: color?.name ?? (ys.length > 1 ? '' : undefined),
    points,
    note,
  };
}
