// What the text of a field means as each type.
import { SparkError } from '../../errors/spark-error';
import { parseFloat32 } from '../../types/number-text';
import { STRING, typeSql, type SqlType } from '../../types/sql-type';
import type { Value } from '../../types/value';
import { valueCaster } from '../conversion';
import { asIntegral } from '../conversion/numbers';
import { decimalParser, fitDecimal } from '../records/decimals';
import { textOption, type OptionSource } from '../records/options';
import { temporalParser } from '../records/temporal';
import { parseJavaDouble } from './options';

/** Gives nothing for a text that does not fit. */
export type TextParser = (text: string) => Value | undefined;

/** Reading more digits than this as a BigInt takes too long. */
const LONGEST_DECIMAL = 10_000;

/** Java reads the digits of any script. Each script's ten lie together, from a code that ends in 0 or 6. */
function asciiDigits(text: string): string {
  return text.replace(/(?![0-9])\p{Nd}/gu, (digit) => {
    const code = digit.charCodeAt(0);
    const fromZero = /\p{Nd}/u.test(String.fromCharCode(code & ~15));
    return digit.length > 1 ? digit : String((code & 15) - (fromZero ? 0 : 6));
  });
}

export function parseWhole(text: string): bigint | undefined {
  const [, sign, digits] = /^([-+]?)0*(\d{1,19})$/.exec(asciiDigits(text)) ?? [];
  return digits ? BigInt(sign + digits) : undefined;
}

export function floatingParser(
  source: OptionSource,
  single = false,
): (text: string) => number | undefined {
  const words = new Map([
    [textOption(source, 'positiveInf') ?? 'Inf', Infinity],
    [textOption(source, 'negativeInf') ?? '-Inf', -Infinity],
    [textOption(source, 'nanValue') ?? 'NaN', NaN],
  ]);
  return (text) => {
    if (words.has(text)) return words.get(text);
    const value = parseJavaDouble(text);
    return single && value !== undefined ? parseFloat32(text) : value;
  };
}

export function parseBoolean(text: string): boolean | undefined {
  return /^(true|false)$/i.test(text) ? text.length === 4 : undefined;
}

export function textParser(type: SqlType, source: OptionSource): TextParser {
  switch (type.kind) {
    case 'boolean':
      return parseBoolean;
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint': {
      const { kind } = type;
      return (text) => {
        const value = parseWhole(text);
        return value === undefined ? undefined : asIntegral(value, kind);
      };
    }
    case 'float':
    case 'double':
      return floatingParser(source, type.kind === 'float');
    case 'decimal': {
      const parse = decimalParser(source);
      return (text) => {
        const decimal = text.length > LONGEST_DECIMAL ? undefined : parse(asciiDigits(text));
        return decimal && fitDecimal(decimal, type);
      };
    }
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz':
      return temporalParser(type.kind, source);
    case 'yearMonthInterval':
    case 'dayTimeInterval':
    case 'calendarInterval': {
      const cast = valueCaster(STRING, type, source.settings, 'try_cast');
      return (text) => cast(text) ?? undefined;
    }
    default:
      throw new SparkError(
        'UNSUPPORTED_DATATYPE',
        `A CSV field cannot be read as ${typeSql(type)}. Read it as STRING.`,
      );
  }
}
