import type { Column } from '../../column';
import { invoke, type ColumnOrName } from '../invoke';

/**
 * The base of the natural logarithm.
 *
 * @example
 * df.select(F.e());
 */
export function e(): Column {
  return invoke('e');
}

/**
 * The square root, or NaN of a negative number.
 *
 * @example
 * df.select(F.sqrt('area'));
 */
export function sqrt(col: ColumnOrName): Column {
  return invoke('sqrt', col);
}

/**
 * The cube root.
 *
 * @example
 * df.select(F.cbrt('volume'));
 */
export function cbrt(col: ColumnOrName): Column {
  return invoke('cbrt', col);
}

/**
 * `col1` to the power `col2`.
 *
 * @example
 * df.select(F.pow('side', 3));
 */
export function pow(col1: ColumnOrName | number, col2: ColumnOrName | number): Column {
  return invoke('pow', col1, col2);
}

/**
 * Another name for `pow`.
 *
 * @example
 * df.select(F.power('side', 3));
 */
export function power(col1: ColumnOrName | number, col2: ColumnOrName | number): Column {
  return invoke('power', col1, col2);
}

/**
 * The distance of a point from the origin.
 *
 * @example
 * df.select(F.hypot('x', 'y'));
 */
export function hypot(col1: ColumnOrName | number, col2: ColumnOrName | number): Column {
  return invoke('hypot', col1, col2);
}

/**
 * e to the power of a number.
 *
 * @example
 * df.select(F.exp('x'));
 */
export function exp(col: ColumnOrName): Column {
  return invoke('exp', col);
}

/**
 * `exp(x) - 1`, accurate near zero.
 *
 * @example
 * df.select(F.expm1('x'));
 */
export function expm1(col: ColumnOrName): Column {
  return invoke('expm1', col);
}

/**
 * The natural logarithm, or NULL unless the number is positive.
 *
 * @example
 * df.select(F.ln('x'));
 */
export function ln(col: ColumnOrName): Column {
  return invoke('ln', col);
}

/**
 * The logarithm of `arg2` to the base `arg1`, or the natural logarithm of `arg1` alone.
 *
 * @example
 * df.select(F.log(2, 'size'));
 */
export function log(arg1: ColumnOrName | number, arg2?: ColumnOrName): Column {
  return invoke(arg2 === undefined ? 'ln' : 'log', arg1, arg2);
}

/**
 * The logarithm to base 10, or NULL unless the number is positive.
 *
 * @example
 * df.select(F.log10('x'));
 */
export function log10(col: ColumnOrName): Column {
  return invoke('log10', col);
}

/**
 * The logarithm to base 2, or NULL unless the number is positive.
 *
 * @example
 * df.select(F.log2('x'));
 */
export function log2(col: ColumnOrName): Column {
  return invoke('log2', col);
}

/**
 * `ln(1 + x)`, accurate near zero.
 *
 * @example
 * df.select(F.log1p('x'));
 */
export function log1p(col: ColumnOrName): Column {
  return invoke('log1p', col);
}
