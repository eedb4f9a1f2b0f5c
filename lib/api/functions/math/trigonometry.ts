import type { Column } from '../../column';
import { invoke, type ColumnOrName } from '../invoke';

/**
 * The circumference of a circle over its diameter.
 *
 * @example
 * df.select(F.pi());
 */
export function pi(): Column {
  return invoke('pi');
}

/**
 * An angle in radians, as degrees.
 *
 * @example
 * df.select(F.degrees('angle'));
 */
export function degrees(col: ColumnOrName): Column {
  return invoke('degrees', col);
}

/**
 * An angle in degrees, as radians.
 *
 * @example
 * df.select(F.radians('latitude'));
 */
export function radians(col: ColumnOrName): Column {
  return invoke('radians', col);
}

/**
 * The sine of an angle in radians.
 *
 * @example
 * df.select(F.sin('angle'));
 */
export function sin(col: ColumnOrName): Column {
  return invoke('sin', col);
}

/**
 * The cosine of an angle in radians.
 *
 * @example
 * df.select(F.cos('angle'));
 */
export function cos(col: ColumnOrName): Column {
  return invoke('cos', col);
}

/**
 * The tangent of an angle in radians.
 *
 * @example
 * df.select(F.tan('angle'));
 */
export function tan(col: ColumnOrName): Column {
  return invoke('tan', col);
}

/**
 * The cosecant of an angle in radians.
 *
 * @example
 * df.select(F.csc('angle'));
 */
export function csc(col: ColumnOrName): Column {
  return invoke('csc', col);
}

/**
 * The secant of an angle in radians.
 *
 * @example
 * df.select(F.sec('angle'));
 */
export function sec(col: ColumnOrName): Column {
  return invoke('sec', col);
}

/**
 * The cotangent of an angle in radians.
 *
 * @example
 * df.select(F.cot('angle'));
 */
export function cot(col: ColumnOrName): Column {
  return invoke('cot', col);
}

/**
 * The angle in radians that has this sine.
 *
 * @example
 * df.select(F.asin('x'));
 */
export function asin(col: ColumnOrName): Column {
  return invoke('asin', col);
}

/**
 * The angle in radians that has this cosine.
 *
 * @example
 * df.select(F.acos('x'));
 */
export function acos(col: ColumnOrName): Column {
  return invoke('acos', col);
}

/**
 * The angle in radians that has this tangent.
 *
 * @example
 * df.select(F.atan('x'));
 */
export function atan(col: ColumnOrName): Column {
  return invoke('atan', col);
}

/**
 * The angle in radians from the x axis to the point whose y is `col1` and whose x is `col2`.
 *
 * @example
 * df.select(F.atan2('y', 'x'));
 */
export function atan2(col1: ColumnOrName | number, col2: ColumnOrName | number): Column {
  return invoke('atan2', col1, col2);
}

/**
 * The hyperbolic sine.
 *
 * @example
 * df.select(F.sinh('x'));
 */
export function sinh(col: ColumnOrName): Column {
  return invoke('sinh', col);
}

/**
 * The hyperbolic cosine.
 *
 * @example
 * df.select(F.cosh('x'));
 */
export function cosh(col: ColumnOrName): Column {
  return invoke('cosh', col);
}

/**
 * The hyperbolic tangent.
 *
 * @example
 * df.select(F.tanh('x'));
 */
export function tanh(col: ColumnOrName): Column {
  return invoke('tanh', col);
}

/**
 * The inverse of `sinh`.
 *
 * @example
 * df.select(F.asinh('x'));
 */
export function asinh(col: ColumnOrName): Column {
  return invoke('asinh', col);
}

/**
 * The inverse of `cosh`.
 *
 * @example
 * df.select(F.acosh('x'));
 */
export function acosh(col: ColumnOrName): Column {
  return invoke('acosh', col);
}

/**
 * The inverse of `tanh`.
 *
 * @example
 * df.select(F.atanh('x'));
 */
export function atanh(col: ColumnOrName): Column {
  return invoke('atanh', col);
}
