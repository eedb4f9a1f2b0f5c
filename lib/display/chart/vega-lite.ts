import type { Axis, Bin, Bit, Box, Figure, Layout, PointFigure } from './figure';

/** A Vega-Lite specification, as plain JSON with its data inside. */
export type VegaLiteSpec = Record<string, unknown>;

// JupyterLab draws version 5. These specs mean the same in version 6.
const SCHEMA = 'https://vega.github.io/schema/vega-lite/v5.json';
export const VEGA_LITE_MEDIA_TYPE = 'application/vnd.vegalite.v5+json';

const CHARACTER_PIXELS = 7;
const LINE_PIXELS = 10;
const FEW_COLORS = 10;

// Titles go on the axis or legend. Vega-Lite would splice a field's own title into an expression.
function position(
  field: string,
  { title, type }: Axis,
  axis: object = {},
  scale: object = {},
): object {
  if (type === 'nominal') return { field, type, sort: null, axis: { title, ...axis } };
  return {
    field,
    type,
    axis: { title, ...axis },
    scale: type === 'temporal' ? { type: 'utc' } : scale,
  };
}

function quantity(title: string): Axis {
  return { title, type: 'quantitative' };
}

function colors(title: string, marks: readonly { series?: string }[]): object {
  const scheme =
    new Set(marks.map(({ series }) => series)).size > FEW_COLORS ? 'tableau20' : 'tableau10';
  return { field: 'series', type: 'nominal', sort: null, legend: { title }, scale: { scheme } };
}

/** Labels lie flat if they fit side by side. Some are dropped only if there is no room even on end. */
function labelStyle(labels: readonly unknown[], pixels: number): object {
  const distinct = [...new Set(labels)].map(String);
  const room = pixels / distinct.length;
  if (distinct.every(({ length }) => (length + 1) * CHARACTER_PIXELS <= room))
    return { labelAngle: 0 };
  return room >= 2 * LINE_PIXELS ? { labelAngle: -45 } : { labelOverlap: room < LINE_PIXELS };
}

function pointSpec(
  { kind, x, y, legend, points }: PointFigure,
  { width, height }: Layout,
): VegaLiteSpec {
  const data = { values: points };
  const color = legend === undefined ? {} : { color: colors(legend, points) };
  const labels =
    x.type === 'nominal'
      ? labelStyle(
          points.map((point) => point.x),
          width,
        )
      : {};
  const beside = (channel: string): object =>
    legend === undefined ? {} : { [channel]: { field: 'series', sort: null } };
  const across = position('x', x, labels, { zero: false });
  switch (kind) {
    case 'bar':
      return {
        data,
        mark: 'bar',
        encoding: { x: across, y: position('y', y), ...color, ...beside('xOffset') },
      };
    case 'barh':
      return {
        data,
        mark: 'bar',
        encoding: {
          y: position('x', x, { labelOverlap: points.length * LINE_PIXELS > height }),
          x: position('y', y),
          ...color,
          ...beside('yOffset'),
        },
      };
    case 'area':
      return { data, mark: 'area', encoding: { x: across, y: position('y', y), ...color } };
    case 'line': {
      // A series of one point has no line to draw.
      const mark = { type: 'line', point: points.length <= width / 10 };
      return {
        data,
        mark,
        encoding: { x: across, y: position('y', y, {}, { zero: false }), ...color },
      };
    }
    case 'scatter': {
      const size = points[0]?.rows !== undefined && {
        size: { field: 'rows', type: 'quantitative', scale: { type: 'log', range: [8, 90] } },
      };
      const encoding = { x: across, y: position('y', y, {}, { zero: false }), ...color, ...size };
      return { data, mark: { type: 'circle', aria: false }, encoding };
    }
  }
}

function histogramSpec(columns: readonly string[], bins: readonly Bin[]): VegaLiteSpec {
  const isSingle = columns.length === 1;
  return {
    data: { values: bins },
    mark: { type: 'bar', opacity: isSingle ? 1 : 0.6 },
    encoding: {
      x: {
        ...position('start', quantity(isSingle ? columns[0] : 'value'), {}, { zero: false }),
        bin: 'binned',
      },
      x2: { field: 'end' },
      y: { ...position('rows', quantity('rows'), { tickMinStep: 1 }), stack: null },
      ...(!isSingle && { color: colors('', bins) }),
    },
  };
}

function boxSpec(x: string, y: string, boxes: readonly Box[], { width }: Layout): VegaLiteSpec {
  const size = Math.min(50, (0.6 * width) / Math.max(boxes.length, 1));
  const at = (field: string): object =>
    position(field, quantity(y), {}, { zero: false, padding: 8 });
  const labels = labelStyle(
    boxes.map(({ series }) => series),
    width,
  );
  return {
    data: { values: boxes },
    encoding: { x: position('series', { title: x, type: 'nominal' }, labels) },
    layer: [
      { mark: 'rule', encoding: { y: at('low'), y2: { field: 'high' } } },
      { mark: { type: 'bar', size }, encoding: { y: at('q1'), y2: { field: 'q3' } } },
      {
        mark: { type: 'tick', size, color: 'black', thickness: 2, opacity: 1 },
        encoding: { y: at('median') },
      },
      {
        transform: [{ flatten: ['outliers'], as: ['outlier'] }],
        mark: { type: 'point', size: 15, aria: false },
        encoding: { y: at('outlier') },
      },
    ],
  };
}

function bitsSpec(column: string, bits: readonly Bit[]): VegaLiteSpec {
  return {
    data: { values: bits },
    mark: 'bar',
    encoding: {
      x: position(
        'bit',
        { title: `bit of ${column}`, type: 'nominal' },
        { labelAngle: 0, labelOverlap: true, labelSeparation: 4 },
      ),
      y: position(
        'share',
        quantity('rows with the bit set'),
        { format: '.0%' },
        { domain: [0, 1] },
      ),
    },
  };
}

function marksOf(figure: Figure, layout: Layout): VegaLiteSpec {
  switch (figure.kind) {
    case 'hist':
      return histogramSpec(figure.columns, figure.bins);
    case 'box':
      return boxSpec(figure.x, figure.y, figure.boxes, layout);
    case 'bits':
      return bitsSpec(figure.column, figure.bits);
    default:
      return pointSpec(figure, layout);
  }
}

export function vegaLiteSpec(figure: Figure, layout: Layout): VegaLiteSpec {
  const { title, width, height } = layout;
  const { note } = figure;
  // Vega draws no subtitle without a title.
  const heading = title
    ? { text: title, ...(note && { subtitle: note }) }
    : { text: note, fontWeight: 'normal', fontSize: 11 };
  return {
    $schema: SCHEMA,
    ...((title || note) && { title: { ...heading, anchor: 'start' } }),
    width,
    height,
    config: { mark: { tooltip: true } },
    ...marksOf(figure, layout),
  };
}
