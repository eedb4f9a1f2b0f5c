// What a chart shows, once the engine has reduced the rows to a few thousand marks at most.
// Users' names and values appear only as data and titles, which Vega never evaluates.

export interface Axis {
  readonly title: string;
  /** A temporal value is the wall clock, in milliseconds as if it were UTC. */
  readonly type: 'quantitative' | 'temporal' | 'nominal';
}

export interface Point {
  readonly x: number | string;
  readonly y: number | null;
  readonly series?: string;
  /** How many rows the point stands for, if rows were merged. */
  readonly rows?: number;
}

export interface Bin {
  readonly start: number;
  readonly end: number;
  readonly rows: number;
  readonly series: string;
}

export interface Box {
  readonly series: string;
  readonly low: number;
  readonly q1: number;
  readonly median: number;
  readonly q3: number;
  readonly high: number;
  readonly outliers: readonly number[];
}

export interface Bit {
  readonly bit: number;
  readonly rows: number;
  readonly share: number;
}

export type PointMark = 'bar' | 'barh' | 'line' | 'area' | 'scatter';

export interface PointFigure {
  readonly kind: PointMark;
  readonly x: Axis;
  readonly y: Axis;
  /** The legend's title, if there are several series. */
  readonly legend?: string;
  readonly points: readonly Point[];
}

export type Figure = {
  /** Tells the reader what was merged or left out. */
  readonly note?: string;
} & (
  | PointFigure
  | { readonly kind: 'hist'; readonly columns: readonly string[]; readonly bins: readonly Bin[] }
  | { readonly kind: 'box'; readonly x: string; readonly y: string; readonly boxes: readonly Box[] }
  | { readonly kind: 'bits'; readonly column: string; readonly bits: readonly Bit[] }
);

export interface Layout {
  readonly title?: string;
  readonly width: number;
  readonly height: number;
}
