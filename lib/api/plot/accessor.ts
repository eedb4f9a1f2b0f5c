import type { Figure } from '../../display/chart/figure';
import { checkChoice, checkInt, checkNumber, checkString } from '../arguments';
import type { Column } from '../column';
import type { DataFrame } from '../dataframe/dataframe';
import { keywords } from '../keywords';
import type { ColumnIn, Row, Unknown } from '../row-types';
import { termOf } from '../terms';
import { bitsFigure } from './bits';
import { boxFigure } from './box';
import { Chart } from './chart';
import { histogramFigure } from './histogram';
import { scatterFigure } from './scatter';
import { seriesFigure, type PlotAggregate, type SeriesRequest } from './series';
import { asColumn, Source } from './source';

/** What every chart takes. */
export interface ChartOptions {
  readonly title?: string;
  /** The size of the plotting area in pixels. The default is 600 by 300. */
  readonly width?: number;
  readonly height?: number;
}

type Columns<R> = ColumnIn<R> | readonly ColumnIn<R>[];

interface ScatterOptions<R> extends ChartOptions {
  /** Gives each value of this column a series of its own. */
  readonly color?: ColumnIn<R>;
}

interface SeriesOptions<R> extends ScatterOptions<R> {
  readonly x?: ColumnIn<R>;
  readonly y?: Columns<R>;
  readonly agg?: PlotAggregate;
}

interface HistOptions<R> extends ChartOptions {
  readonly column?: Columns<R>;
  readonly bins?: number;
}

interface BoxOptions<R> extends ChartOptions {
  readonly column?: Columns<R>;
  /** Gives each value of this column a box of its own. */
  readonly by?: ColumnIn<R>;
}

type SeriesArguments<R> =
  | [options: SeriesOptions<R> & { readonly x: ColumnIn<R> }]
  | [x: ColumnIn<R>, options?: SeriesOptions<R>]
  | [x: ColumnIn<R>, y: Columns<R>, options?: SeriesOptions<R>];

type Named = Record<string, unknown>;

const AGGREGATES: Record<string, PlotAggregate> = {
  sum: 'sum',
  avg: 'avg',
  mean: 'avg',
  min: 'min',
  max: 'max',
  median: 'median',
  count: 'count',
};
const MAX_BINS = 10_000;

function chartArguments(
  args: readonly unknown[],
  names: readonly string[],
  others: readonly string[] = [],
): Named {
  // A Column that comes last is not the object of options.
  const last = args.findLastIndex((arg) => arg !== undefined);
  const given = termOf(args[last]) ? [...args.slice(0, last + 1), {}] : args;
  return keywords(given, names, [...others, 'title', 'width', 'height']);
}

function columnList(name: string, given: unknown): Column[] {
  return [given ?? []].flat().map((each) => asColumn(name, each));
}

function optionalColumn(name: string, given: unknown): Column | undefined {
  return given === undefined ? undefined : asColumn(name, given);
}

/**
 * What `df.plot` offers. The engine groups and bins the rows, so a chart is small whatever their
 * number. NULL, NaN and the infinities are left out of continuous axes.
 *
 * @example await df.plot.bar('city', 'amount', { title: 'Sales' }).save('sales.html')
 */
export class DataFramePlotAccessor<R = Row> {
  readonly #frame: DataFrame;

  /** @internal */
  constructor(frame: DataFrame<Unknown>) {
    this.#frame = frame;
  }

  /** A bar for each value of `x`, as high as the sum of `y`, or without `y` the number of rows. */
  bar(...args: SeriesArguments<R>): Chart {
    return this.#series('bar', 'sum', args);
  }

  /** `bar` on its side. `x` still gives the categories. */
  barh(...args: SeriesArguments<R>): Chart {
    return this.#series('barh', 'sum', args);
  }

  /** A line through the average of `y` at each `x`, or without `y` the number of rows. */
  line(...args: SeriesArguments<R>): Chart {
    return this.#series('line', 'avg', args);
  }

  /** `line`, filled and with its series stacked. */
  area(...args: SeriesArguments<R>): Chart {
    return this.#series('area', 'avg', args);
  }

  /** A point for each row. Over 2,000 rows are merged on a grid, into points sized by their number. */
  scatter(x: ColumnIn<R>, y: ColumnIn<R>, options?: ScatterOptions<R>): Chart;
  scatter(options: ScatterOptions<R> & Readonly<Record<'x' | 'y', ColumnIn<R>>>): Chart;
  scatter(...args: unknown[]): Chart {
    const named = chartArguments(args, ['x', 'y'], ['color']);
    const columns = [asColumn('x', named.x), asColumn('y', named.y)] as const;
    const color = optionalColumn('color', named.color);
    return this.#chart('scatter', named, (source) => scatterFigure(source, columns, color));
  }

  /** The number of rows in each of `bins` equal ranges, by default 10 and of every numeric column. */
  hist(options?: HistOptions<R>): Chart;
  hist(column: Columns<R>, options?: HistOptions<R>): Chart;
  hist(column: Columns<R> | undefined, bins: number, options?: ChartOptions): Chart;
  hist(...args: unknown[]): Chart {
    const named = chartArguments(args, ['column', 'bins']);
    const columns = columnList('column', named.column);
    const bins = checkNumber('bins', checkInt('bins', named.bins ?? 10), 1, MAX_BINS);
    return this.#chart('hist', named, (source) => histogramFigure(source, columns, bins));
  }

  /** The approximate quartiles, the whiskers and the outliers, by default of every numeric column. */
  box(options?: BoxOptions<R>): Chart;
  box(column: Columns<R>, options?: BoxOptions<R>): Chart;
  box(...args: unknown[]): Chart {
    const named = chartArguments(args, ['column'], ['by']);
    const [columns, by] = [columnList('column', named.column), optionalColumn('by', named.by)];
    return this.#chart('box', named, (source) => boxFigure(source, columns, by));
  }

  /** How often each bit of a whole number is set, among the values that are not NULL. */
  bits(column: ColumnIn<R>, options?: ChartOptions): Chart;
  bits(...args: unknown[]): Chart {
    const named = chartArguments(args, ['column']);
    const column = asColumn('column', named.column);
    return this.#chart('bits', named, (source) => bitsFigure(source, column));
  }

  #series(kind: SeriesRequest['kind'], usual: PlotAggregate, args: readonly unknown[]): Chart {
    const named = chartArguments(args, ['x', 'y'], ['color', 'agg']);
    const request = {
      kind,
      x: asColumn('x', named.x),
      y: columnList('y', named.y),
      color: optionalColumn('color', named.color),
      agg: checkChoice('agg', named.agg ?? usual, AGGREGATES),
    };
    return this.#chart(kind, named, (source) => seriesFigure(source, request));
  }

  #chart(
    kind: Figure['kind'],
    { title, width = 600, height = 300 }: Named,
    compute: (source: Source) => Promise<Figure>,
  ): Chart {
    const layout = {
      title: title === undefined ? undefined : checkString('title', title),
      width: checkInt('width', width, 1),
      height: checkInt('height', height, 1),
    };
    return new Chart(kind, layout, (options) => compute(new Source(this.#frame, options)));
  }
}
