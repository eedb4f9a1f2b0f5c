// Casts from STRING.
import { SparkError } from '../../errors/spark-error';
import { parseDate, parseTimestamp } from '../../types/datetime-text';
import { digitCount, parseDecimal } from '../../types/decimal';
import { parseCalendarInterval, parseDayTime, parseYearMonth } from '../../types/interval-text';
import { parseDouble, parseFloat32, trimControls } from '../../types/number-text';
import {
  isIntegral,
  MAX_PRECISION,
  type DecimalType,
  type IntegralKind,
} from '../../types/sql-type';
import { encodeUtf8 } from '../../types/utf8';
import type { Value } from '../../types/value';
import { OUT_OF_RANGE, refuse, type Conversion, type Converter } from './conversion';
import { asDecimal, asIntegral } from './numbers';

const INTEGER = /^([-+]?)(\d+)$/;
const INTEGER_AND_FRACTION = /^([-+]?)(\d*)(?:\.\d*)?$/;
const TRUE_WORD = /^(?:t|true|y|yes|1)$/i;
const FALSE_WORD = /^(?:f|false|n|no|0)$/i;

function parseBoolean(text: string): boolean | undefined {
  const word = trimControls(text, true);
  return TRUE_WORD.test(word) || (FALSE_WORD.test(word) ? false : undefined);
}

function parseInteger(text: string, kind: IntegralKind, form: RegExp): Value | undefined {
  const match = form.exec(trimControls(text, true));
  if (!match || match[0] === match[1]) return undefined;
  return asIntegral(BigInt(`${match[1]}0${match[2]}`), kind);
}

/** Java reads the digits of every script in a decimal. Each script's run from zero to nine. */
function withAsciiDigits(text: string): string {
  return text.replace(/(?![\d\u{10000}-\u{10ffff}])\p{Nd}/gu, (digit) => {
    let value = 0;
    while (/\p{Nd}/u.test(String.fromCharCode(digit.charCodeAt(0) - value - 1))) value++;
    return String(value);
  });
}

function toDecimal(text: string, to: DecimalType, conversion: Conversion): Value {
  const trimmed = trimControls(text);
  const decimal = parseDecimal(trimmed) ?? parseDecimal(withAsciiDigits(trimmed));
  if (!decimal) return refuse('CAST_INVALID_INPUT', text, conversion);
  const { unscaled, scale } = decimal;
  if (unscaled !== 0n && digitCount(unscaled) - scale > MAX_PRECISION) {
    return refuse('NUMERIC_OUT_OF_SUPPORTED_RANGE', text, conversion);
  }
  return asDecimal(decimal, to) ?? refuse(OUT_OF_RANGE, text, conversion);
}

/** A bad interval is an error even without ANSI mode. */
function failingUnlessTry(parse: (text: string) => Value, { mode }: Conversion): Converter {
  return (text: string) => {
    try {
      return parse(text);
    } catch (error) {
      if (mode === 'try' && error instanceof SparkError) return null;
      throw error;
    }
  };
}

function parserOf({ to, mode, settings }: Conversion): (text: string) => Value | undefined {
  if (isIntegral(to)) {
    return (text) =>
      parseInteger(text, to.kind, mode === 'legacy' ? INTEGER_AND_FRACTION : INTEGER);
  }
  switch (to.kind) {
    case 'boolean':
      return parseBoolean;
    case 'float':
      return parseFloat32;
    case 'double':
      return parseDouble;
    case 'date':
      return parseDate;
    case 'timestamp':
      return (text) => parseTimestamp(text, settings.timeZone);
    case 'timestamp_ntz':
      return (text) => parseTimestamp(text, null);
    case 'calendarInterval':
      return (text) => parseCalendarInterval(text) ?? null;
    default:
      return encodeUtf8;
  }
}

export function fromString(conversion: Conversion): Converter {
  const { to } = conversion;
  if (to.kind === 'decimal') return (text: string) => toDecimal(text, to, conversion);
  if (to.kind === 'yearMonthInterval') {
    return failingUnlessTry((text) => parseYearMonth(text, to), conversion);
  }
  if (to.kind === 'dayTimeInterval') {
    return failingUnlessTry((text) => parseDayTime(text, to), conversion);
  }
  const parse = parserOf(conversion);
  return (text: string) => {
    const value = parse(text);
    return value === undefined ? refuse('CAST_INVALID_INPUT', text, conversion) : value;
  };
}
