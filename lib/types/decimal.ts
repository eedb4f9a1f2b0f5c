// Decimals as an unscaled integer and the number of its digits that lie after the point.
import { fitsInt } from './calendar';

export interface Decimal {
  readonly unscaled: bigint;
  /** Negative for a number such as `1E+3`. */
  readonly scale: number;
}

export type Rounding = 'down' | 'halfUp' | 'halfEven' | 'floor' | 'ceiling';

const DECIMAL_TEXT = /^([-+]?)(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?$/i;
const MAX_CACHED_POWER = 128;
const powers: bigint[] = [];

export function powerOfTen(exponent: number): bigint {
  if (exponent > MAX_CACHED_POWER) return 10n ** BigInt(exponent);
  return (powers[exponent] ??= 10n ** BigInt(exponent));
}

export function magnitudeOf(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** Zero has one digit. */
export function digitCount(value: bigint): number {
  return magnitudeOf(value).toString().length;
}

export function fitsPrecision(unscaled: bigint, precision: number): boolean {
  return magnitudeOf(unscaled) < powerOfTen(precision);
}

export function divideRounding(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  const quotient = dividend / divisor;
  const twiceRest = 2n * magnitudeOf(dividend % divisor);
  if (twiceRest === 0n || rounding === 'down') return quotient;
  const negative = dividend < 0n !== divisor < 0n;
  const away = negative ? quotient - 1n : quotient + 1n;
  if (rounding === 'floor') return negative ? away : quotient;
  if (rounding === 'ceiling') return negative ? quotient : away;
  const size = magnitudeOf(divisor);
  if (twiceRest === size && rounding === 'halfEven') return quotient & 1n ? away : quotient;
  return twiceRest >= size ? away : quotient;
}

/** The unscaled value of the same number at another scale. */
export function rescale(
  unscaled: bigint,
  from: number,
  to: number,
  rounding: Rounding = 'halfUp',
): bigint {
  if (from === to || unscaled === 0n) return unscaled;
  if (to > from) return unscaled * powerOfTen(to - from);
  // Dropping more digits than there are gives the same result, however many more.
  const dropped =
    from - to > MAX_CACHED_POWER ? Math.min(from - to, digitCount(unscaled) + 1) : from - to;
  return divideRounding(unscaled, powerOfTen(dropped), rounding);
}

/** Reads `-12.5` or `1.25e3`, with the scale that is written. No space is allowed. */
export function parseDecimal(text: string): Decimal | undefined {
  const match = DECIMAL_TEXT.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const scale = fraction.length - Number(exponent);
  if (!(whole || fraction) || !fitsInt(scale) || !fitsInt(Number(exponent))) return undefined;
  return { unscaled: BigInt(sign + whole + fraction), scale };
}

/** The shortest decimal that reads back as this finite number. */
export function decimalOfDouble(value: number): Decimal {
  return parseDecimal(String(value)) as Decimal;
}

/** The nearest double. */
export function decimalToDouble(unscaled: bigint, scale: number): number {
  return Number(`${unscaled}e${-scale}`);
}

/** With all `scale` digits after the point, and never an exponent. */
export function formatDecimal(unscaled: bigint, scale: number): string {
  if (scale <= 0) return rescale(unscaled, scale, 0).toString();
  const digits = String(magnitudeOf(unscaled)).padStart(scale + 1, '0');
  return `${unscaled < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** As Java's `BigDecimal` prints itself: with an exponent below 0.000001, as in `1.5E-7`. */
export function formatBigDecimal(unscaled: bigint, scale: number): string {
  const digits = String(magnitudeOf(unscaled));
  const exponent = digits.length - 1 - scale;
  if (scale >= 0 && exponent >= -6) return formatDecimal(unscaled, scale);
  return `${formatDecimal(unscaled, digits.length - 1)}E${exponent > 0 ? '+' : ''}${exponent}`;
}
