// The digits that Java's formatters print.
import {
  digitCount,
  formatDecimal,
  parseDecimal,
  rescale,
  type Decimal,
  type Rounding,
} from '../../../types/decimal';
import { formatDouble } from '../../../types/number-text';
import { checkLength } from '../size-limit';

/** The digits that a finite double is printed with. */
export function printedDecimal(value: number): Decimal {
  return parseDecimal(formatDouble(value)) as Decimal;
}

/** Every digit of a finite double. */
export function exactDecimal(value: number): Decimal {
  let scale = 0;
  for (; !Number.isInteger(value); scale++) value *= 2;
  return { unscaled: BigInt(value) * 5n ** BigInt(scale), scale };
}

/** The digits before the point, and exactly `places` after it, of a number that is not negative. */
export function fixedDigits(
  { unscaled, scale }: Decimal,
  places: number,
  rounding: Rounding,
): [whole: string, fraction: string] {
  checkLength(places);
  const kept = Math.min(places, scale);
  const rounded = formatDecimal(rescale(unscaled, scale, kept, rounding), kept);
  const [whole, fraction = ''] = rounded.split('.');
  return [whole, fraction.padEnd(places, '0')];
}

export function roundToDigits(value: Decimal, digits: number, rounding: Rounding): Decimal {
  const scale = value.scale - Math.max(0, digitCount(value.unscaled) - digits);
  return { unscaled: rescale(value.unscaled, value.scale, scale, rounding), scale };
}

/** The power of ten of the first digit. */
export function exponentOf({ unscaled, scale }: Decimal): number {
  return unscaled === 0n ? 0 : digitCount(unscaled) - 1 - scale;
}

export function groupDigits(digits: string, size: number): string {
  if (size === 0) return digits;
  let text = digits.slice(0, digits.length % size || size);
  for (let at = text.length; at < digits.length; at += size)
    text += `,${digits.slice(at, at + size)}`;
  return text;
}
