import { magnitudeOf, type Decimal } from '../../../types/decimal';
import { INT, isFloating, isNumeric, STRING, type SqlType } from '../../../types/sql-type';
import type { ScalarFunction } from '../../definition';
import { exactly, oneOf, signature, typeClass } from '../../signature';
import { remembering } from '../remember';
import { parseDecimalPattern, type DecimalPattern } from './decimal-pattern';
import {
  exactDecimal,
  exponentOf,
  fixedDigits,
  groupDigits,
  printedDecimal,
  roundToDigits,
} from './digits';

const DEFAULT_PATTERN = '#,##0';
/** Java prints no more than this after the point of anything but a decimal. */
const MAX_PLACES = 340;

const patternOf = remembering((text) => parseDecimalPattern(text || DEFAULT_PATTERN));

function withFraction(whole: string, digits: string, least: number, alwaysPoint: boolean): string {
  const fraction = digits.slice(0, least) + digits.slice(least).replace(/0+$/, '');
  return fraction || alwaysPoint ? `${whole}.${fraction}` : whole;
}

function plainText(value: Decimal, pattern: DecimalPattern): string {
  const [digits, fraction] = fixedDigits(value, pattern.maxFraction, 'halfEven');
  const whole = groupDigits(
    digits.replace(/^0/, '').padStart(pattern.minWhole, '0'),
    pattern.groupSize,
  );
  return withFraction(whole, fraction, pattern.minFraction, pattern.alwaysPoint) || '0';
}

/** A pattern such as '##0.0E0' keeps the exponent a multiple of its number of whole digits. */
function scientificText(value: Decimal, pattern: DecimalPattern): string {
  const { minWhole, maxWhole, minFraction, maxFraction } = pattern;
  const rounded = roundToDigits(value, maxWhole + maxFraction, 'halfEven');
  const first = exponentOf(rounded);
  const stepped = maxWhole > 1 && maxWhole > minWhole;
  const width = stepped ? first - Math.floor(first / maxWhole) * maxWhole + 1 : minWhole;
  const exponent = rounded.unscaled === 0n ? 0 : first + 1 - width;
  const digits = String(rounded.unscaled).replace(/0+$/, '');
  const all = digits.padEnd(Math.max(minWhole + minFraction, width), '0');
  const mantissa = withFraction(
    all.slice(0, width),
    all.slice(width),
    all.length,
    pattern.alwaysPoint,
  );
  const power = String(Math.abs(exponent)).padStart(pattern.exponentDigits, '0');
  return `${mantissa}E${exponent < 0 ? '-' : ''}${power}`;
}

function magnitudeText(value: Decimal, pattern: DecimalPattern): string {
  return (pattern.exponentDigits > 0 ? scientificText : plainText)(value, pattern);
}

/** A double is rounded by its exact value, but shows no digits beyond those that it prints with. */
function doubleText(magnitude: number, pattern: DecimalPattern): string {
  if (magnitude === Infinity) return '∞';
  const printed = printedDecimal(magnitude);
  const leading = pattern.exponentDigits > 0 ? pattern.maxWhole - 1 - exponentOf(printed) : 0;
  const mayTie = printed.scale > pattern.maxFraction + leading && printed.unscaled % 10n === 5n;
  return magnitudeText(mayTie ? exactDecimal(magnitude) : printed, pattern);
}

function formatNumber(value: number | bigint, type: SqlType, pattern: DecimalPattern): string {
  if (Number.isNaN(value)) return 'NaN';
  const [prefix, suffix] = value < 0 || Object.is(value, -0) ? pattern.negative : pattern.positive;
  const scale = (type.kind === 'decimal' ? type.scale : 0) - pattern.shift;
  const text = isFloating(type)
    ? doubleText(Math.abs(value as number) * 10 ** pattern.shift, pattern)
    : magnitudeText({ unscaled: magnitudeOf(BigInt(value)), scale }, pattern);
  return prefix + text + suffix;
}

export const formatNumberFunctions: readonly ScalarFunction[] = [
  {
    name: 'format_number',
    docs: {
      usage: 'format_number(expr, d)',
      summary:
        "A number with separators and `d` decimal places, or in a pattern such as '#,##0.0#'.",
      example: ['format_number(1234567.891, 2)', '1,234,567.89'],
    },
    resolve: signature(
      [typeClass('a number', isNumeric, INT), oneOf(exactly(INT), exactly(STRING))],
      STRING,
      { nullable: true },
    ),
    evaluate:
      ({ args: [{ type }] }) =>
      (value: number | bigint, format: number | string) => {
        if (typeof format === 'string') return formatNumber(value, type, patternOf(format));
        if (format < 0) return null;
        const places = type.kind === 'decimal' ? format : Math.min(format, MAX_PLACES);
        const pattern = { ...patternOf(DEFAULT_PATTERN), minFraction: places, maxFraction: places };
        return formatNumber(value, type, pattern);
      },
  },
];
