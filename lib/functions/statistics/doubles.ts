// The aggregates that rank or bin values work on doubles, as Spark's do.
import { decimalOfDouble, decimalToDouble, fitsPrecision, rescale } from '../../types/decimal';
import { isAnsiInterval, isDatetime, type SqlType } from '../../types/sql-type';
import type { Value } from '../../types/value';
import { layoutOf } from '../../vector/vector';
import { NUMERIC, oneOf, typeClass } from '../signature';

export const NUMBER_OR_INTERVAL = oneOf(NUMERIC, typeClass('an interval', isAnsiInterval));
export const MEASURABLE = oneOf(NUMBER_OR_INTERVAL, typeClass('a date or timestamp', isDatetime));

export function doubleReader(type: SqlType): (value: number | bigint) => number {
  return type.kind === 'decimal' ? (value) => decimalToDouble(value as bigint, type.scale) : Number;
}

const MAX_LONG = 2n ** 63n - 1n;

/** The value of `type` for a double that lies among its values. Integers are cut toward zero. */
export function fromDouble(value: number, type: SqlType): Value {
  if (type.kind === 'decimal') {
    const { unscaled, scale } = decimalOfDouble(value);
    const rounded = rescale(unscaled, scale, type.scale, 'halfUp');
    return fitsPrecision(rounded, type.precision) ? rounded : null;
  }
  const layout = layoutOf(type);
  if (layout === 'f32' || layout === 'f64') return value;
  if (layout !== 'i64') return Math.trunc(value);
  return value >= 2 ** 63 ? MAX_LONG : BigInt(Math.trunc(value));
}

/** Spark's order, with NaN last. */
export function compareDoubles(left: number, right: number): number {
  return left - right || Number(Number.isNaN(left)) - Number(Number.isNaN(right));
}
