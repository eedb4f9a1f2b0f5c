import { notImplemented } from '../../../errors/spark-error';
import { formatBigDecimal, magnitudeOf, type Decimal } from '../../../types/decimal';
import { formatDouble, formatFloat } from '../../../types/number-text';
import {
  childTypes,
  containsType,
  INTEGRAL_BITS,
  isFloating,
  isIntegral,
  isNanoTimestamp,
  typeSql,
  type SqlType,
} from '../../../types/sql-type';
import type { Value } from '../../../types/value';
import { validText } from '../characters';
import { exponentOf, fixedDigits, groupDigits, printedDecimal, roundToDigits } from './digits';
import { badSpecifier, type Specifier } from './specifier';

const DEFAULT_PRECISION = 6;

/** Spark hands Java its inner form of a value, so a date is its days and a timestamp its microseconds. */
function javaText(value: Value, type: SqlType): string {
  if (value === null) return 'null';
  if (typeof value === 'string') return validText(value);
  if (type.kind === 'double') return formatDouble(value as number);
  if (type.kind === 'float') return formatFloat(value as number);
  if (type.kind === 'decimal') return formatBigDecimal(value as bigint, type.scale);
  if (typeof value !== 'object') return String(value);
  if (!Array.isArray(value)) throw notImplemented(`%s of ${typeSql(type)}; cast it to STRING`);
  const types = childTypes(type);
  return `[${value.map((each, index) => javaText(each, types[index] ?? types[0])).join(',')}]`;
}

function signed(
  digits: string,
  negative: boolean,
  { flags, width }: Specifier,
  zeros = true,
): string {
  const positive = flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
  const [before, after] = !negative ? [positive, ''] : flags.includes('(') ? ['(', ')'] : ['-', ''];
  const room = zeros && flags.includes('0') ? width - before.length - after.length : 0;
  return before + digits.padStart(room, '0') + after;
}

const grouped = (digits: string, { flags }: Specifier): string =>
  groupDigits(digits, flags.includes(',') ? 3 : 0);

function integerText(value: bigint, bits: number, specifier: Specifier): string {
  const { conversion, flags, width, text } = specifier;
  if (conversion === 'c') {
    if (bits < 64 && value >= 0n && value <= 0x10ffffn) {
      return String.fromCodePoint(Number(value)).replace(/\p{Cs}/u, '?');
    }
    throw badSpecifier(text, 'needs an INT that is a code point');
  }
  if (conversion === 'd') {
    return signed(grouped(String(magnitudeOf(value)), specifier), value < 0n, specifier);
  }
  const digits = BigInt.asUintN(bits, value).toString(conversion === 'x' ? 16 : 8);
  const prefix = !flags.includes('#') ? '' : conversion === 'x' ? '0x' : '0';
  return prefix + digits.padStart(flags.includes('0') ? width - prefix.length : 0, '0');
}

function fixedText(value: Decimal, places: number, specifier: Specifier): string {
  const [whole, fraction] = fixedDigits(value, places, 'halfUp');
  const point = places > 0 || specifier.flags.includes('#') ? '.' : '';
  return grouped(whole, specifier) + point + fraction;
}

function finiteText(value: Decimal, specifier: Specifier): string {
  const { conversion, precision = DEFAULT_PRECISION } = specifier;
  if (conversion === 'f') return fixedText(value, precision, specifier);
  const digits = conversion === 'e' ? precision + 1 : Math.max(precision, 1);
  const { unscaled, scale } = roundToDigits(value, digits, 'halfUp');
  const exponent = exponentOf({ unscaled, scale });
  if (conversion === 'g' && exponent >= -4 && exponent < digits) {
    return fixedText(value, digits - 1 - exponent, specifier);
  }
  const mantissa = fixedText({ unscaled, scale: scale + exponent }, digits - 1, specifier);
  return `${mantissa}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

function floatingText(value: number, specifier: Specifier): string {
  if (Number.isNaN(value)) return 'NaN';
  const finite = Number.isFinite(value);
  const digits = finite ? finiteText(printedDecimal(Math.abs(value)), specifier) : 'Infinity';
  return signed(digits, value < 0 || Object.is(value, -0), specifier, finite);
}

/** One argument, before it is padded to its width. */
export function printValue(value: Value, type: SqlType, specifier: Specifier): string {
  const { conversion, precision, text } = specifier;
  if (conversion === 'b') return String(value !== null && value !== false).slice(0, precision);
  if (containsType(type, isNanoTimestamp))
    throw notImplemented(`%${conversion} of ${typeSql(type)}; cast it to STRING`);
  if (conversion === 's' || value === null) return javaText(value, type).slice(0, precision);
  const floating = 'efg'.includes(conversion);
  if (floating && isFloating(type)) return floatingText(value as number, specifier);
  const whole = !isFloating(type) && type.kind !== 'decimal';
  if (!floating && whole && (typeof value === 'number' || typeof value === 'bigint')) {
    const bits = isIntegral(type) ? INTEGRAL_BITS[type.kind] : typeof value === 'number' ? 32 : 64;
    return integerText(BigInt(value), bits, specifier);
  }
  const needed = floating ? 'DOUBLE' : 'an integer';
  throw badSpecifier(text, `cannot print ${typeSql(type)}. Cast the value to ${needed}`);
}
