import type { Column } from '../../column';
import { invoke, type ColumnOrName } from '../invoke';

/**
 * A number or an interval without its sign.
 *
 * @example
 * df.select(F.abs('change'));
 */
export function abs(col: ColumnOrName): Column {
  return invoke('abs', col);
}

/**
 * A number or an interval with its sign changed.
 *
 * @example
 * df.select(F.negative('debt'));
 */
export function negative(col: ColumnOrName): Column {
  return invoke('negative', col);
}

/**
 * Another name for `negative`.
 *
 * @example
 * df.select(F.negate('debt'));
 */
export function negate(col: ColumnOrName): Column {
  return invoke('negative', col);
}

/**
 * A number or an interval, unchanged.
 *
 * @example
 * df.select(F.positive('x'));
 */
export function positive(col: ColumnOrName): Column {
  return invoke('positive', col);
}

/**
 * -1.0, 0.0 or 1.0, by the sign of a number or an interval.
 *
 * @example
 * df.select(F.signum('change'));
 */
export function signum(col: ColumnOrName): Column {
  return invoke('signum', col);
}

/**
 * Another name for `signum`.
 *
 * @example
 * df.select(F.sign('change'));
 */
export function sign(col: ColumnOrName): Column {
  return invoke('sign', col);
}

/**
 * The remainder, which is not negative if the divisor is positive.
 *
 * @example
 * df.select(F.pmod('id', 16));
 */
export function pmod(
  dividend: ColumnOrName | number | bigint,
  divisor: ColumnOrName | number | bigint,
): Column {
  return invoke('pmod', dividend, divisor);
}

/**
 * The sum, or NULL on overflow.
 *
 * @example
 * df.select(F.try_add('net', 'tax'));
 */
export function try_add(
  left: ColumnOrName | number | bigint,
  right: ColumnOrName | number | bigint,
): Column {
  return invoke('try_add', left, right);
}

/**
 * The difference, or NULL on overflow.
 *
 * @example
 * df.select(F.try_subtract('gross', 'tax'));
 */
export function try_subtract(
  left: ColumnOrName | number | bigint,
  right: ColumnOrName | number | bigint,
): Column {
  return invoke('try_subtract', left, right);
}

/**
 * The product, or NULL on overflow.
 *
 * @example
 * df.select(F.try_multiply('price', 'units'));
 */
export function try_multiply(
  left: ColumnOrName | number | bigint,
  right: ColumnOrName | number | bigint,
): Column {
  return invoke('try_multiply', left, right);
}

/**
 * The quotient, or NULL on overflow or a zero divisor.
 *
 * @example
 * df.select(F.try_divide('clicks', 'views'));
 */
export function try_divide(
  left: ColumnOrName | number | bigint,
  right: ColumnOrName | number | bigint,
): Column {
  return invoke('try_divide', left, right);
}

/**
 * The remainder, or NULL for a zero divisor.
 *
 * @example
 * df.select(F.try_mod('units', 'per_box'));
 */
export function try_mod(
  left: ColumnOrName | number | bigint,
  right: ColumnOrName | number | bigint,
): Column {
  return invoke('try_mod', left, right);
}

/**
 * The product of 1 to n, or NULL unless n is from 0 to 20.
 *
 * @example
 * df.select(F.factorial('n'));
 */
export function factorial(col: ColumnOrName): Column {
  return invoke('factorial', col);
}
