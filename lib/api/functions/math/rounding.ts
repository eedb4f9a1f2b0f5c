import type { Column } from '../../column';
import { invoke, type ColumnOrName } from '../invoke';

/**
 * The nearest number with `scale` digits after the point. A tie goes away from zero.
 *
 * @example
 * df.select(F.round('price', 2));
 */
export function round(col: ColumnOrName, scale?: ColumnOrName | number): Column {
  return invoke('round', col, scale);
}

/**
 * The nearest number with `scale` digits after the point. A tie goes to the even digit.
 *
 * @example
 * df.select(F.bround('price', 2));
 */
export function bround(col: ColumnOrName, scale?: ColumnOrName | number): Column {
  return invoke('bround', col, scale);
}

/**
 * Rounds up, to a whole number or to `scale` digits after the point.
 *
 * @example
 * df.select(F.ceil('price', 2));
 */
export function ceil(col: ColumnOrName, scale?: ColumnOrName | number): Column {
  return invoke('ceil', col, scale);
}

/**
 * Another name for `ceil`.
 *
 * @example
 * df.select(F.ceiling('price', 2));
 */
export function ceiling(col: ColumnOrName, scale?: ColumnOrName | number): Column {
  return invoke('ceiling', col, scale);
}

/**
 * Rounds down, to a whole number or to `scale` digits after the point.
 *
 * @example
 * df.select(F.floor('price', 2));
 */
export function floor(col: ColumnOrName, scale?: ColumnOrName | number): Column {
  return invoke('floor', col, scale);
}

/**
 * The nearest whole number as a DOUBLE, or the even one of two.
 *
 * @example
 * df.select(F.rint('x'));
 */
export function rint(col: ColumnOrName): Column {
  return invoke('rint', col);
}

/**
 * Which of `numBucket` equal buckets from `min` to `max` holds a value, counting from 1.
 *
 * @example
 * df.select(F.width_bucket('age', 0, 100, 10));
 */
export function width_bucket(
  v: ColumnOrName | number,
  min: ColumnOrName | number,
  max: ColumnOrName | number,
  numBucket: ColumnOrName | number,
): Column {
  return invoke('width_bucket', v, min, max, numBucket);
}
