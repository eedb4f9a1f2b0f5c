import type { Box, Figure } from '../../display/chart/figure';
import type { Column } from '../column';
import { invoke } from '../functions/invoke';
import { col, expr, lit } from '../functions/normal';
import { coordinate, extentOf, label, stacked, stepOf, type Extent, type Source } from './source';

interface Quartiles {
  readonly series: number;
  readonly category: string;
  readonly quartiles: readonly [number, number, number];
  readonly extent: Extent;
}

const MAX_BOXES = 100;
/** Tukey's rule: a whisker reaches at most this many box heights from its box. */
const REACH = 1.5;
/** Outliers that would be drawn on top of each other are merged. */
const OUTLIER_STEPS = 100;

/** A box for each column, and for each value of `by`. */
export async function boxFigure(
  source: Source,
  columns: readonly Column[],
  by?: Column,
): Promise<Figure> {
  const variables = await source.numericVariables(columns);
  const isSingle = variables.length === 1;
  const titles = {
    x: by ? (await source.variable(by)).name : '',
    y: isSingle ? variables[0].name : 'value',
  };
  const values = stacked(source.frame, variables.map(coordinate), (by ?? lit('')).alias('by'))
    .filter(col('y').isNotNull())
    .withColumn('category', label(col('by')));
  const found = await source.rows<Quartiles>(
    values
      .groupBy('by', 'series', 'category')
      .agg(
        expr('percentile_approx(y, array(0.25, 0.5, 0.75))').alias('quartiles'),
        extentOf('y').alias('extent'),
      )
      .orderBy('by', 'series')
      .limit(MAX_BOXES + 1)
      .drop('by'),
  );
  if (found.length === 0) return { kind: 'box', ...titles, boxes: [] };

  const shown = found.slice(0, MAX_BOXES);
  const fences = source.frame.sparkSession.createDataFrame(
    shown.map(({ series, category, quartiles: [q1, , q3] }, box) => [
      series,
      category,
      box,
      q1 - REACH * (q3 - q1),
      q3 + REACH * (q3 - q1),
    ]),
    'series INT, category STRING, box INT, floor DOUBLE, ceiling DOUBLE',
  );
  const whole = {
    min: Math.min(...shown.map(({ extent }) => extent.min)),
    max: Math.max(...shown.map(({ extent }) => extent.max)),
  };
  const outlierStep = invoke(
    'when',
    col('y').between(col('floor'), col('ceiling')).not(),
    stepOf('y', whole, OUTLIER_STEPS),
  );
  const spans = await source.rows<{ box: number; step: number | null; extent: Extent }>(
    values
      .join(fences, ['series', 'category'])
      .groupBy('box', outlierStep.alias('step'))
      .agg(extentOf('y').alias('extent'))
      .orderBy('step'),
  );

  const boxes = shown.map(({ series, category, quartiles: [q1, median, q3] }, box): Box => {
    const own = spans.filter((span) => span.box === box);
    const { min: low, max: high } = own.find(({ step }) => step === null)?.extent ?? {
      min: q1,
      max: q3,
    };
    const outliers = own.flatMap(({ step, extent }) =>
      step === null ? [] : [extent.min, extent.max],
    );
    const names = [...(by ? [category] : []), ...(by && isSingle ? [] : [variables[series].name])];
    return {
      series: names.join(', '),
      low,
      q1,
      median,
      q3,
      high,
      outliers: [...new Set(outliers)],
    };
  });
  const note = found.length > MAX_BOXES ? `Only the first ${MAX_BOXES} boxes are shown` : undefined;
  return { kind: 'box', ...titles, boxes, note };
}
