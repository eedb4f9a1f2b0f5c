// Values as text, for a cast to STRING and for `show()`.
import { flag, type Settings } from '../../plan/settings';
import { formatDate, formatTimestamp } from '../../types/datetime-text';
import { formatBigDecimal, formatDecimal } from '../../types/decimal';
import { formatCalendarInterval, formatDayTime, formatYearMonth } from '../../types/interval-text';
import { splitNanos } from '../../types/nanoseconds';
import { formatDouble, formatFloat } from '../../types/number-text';
import { childTypes, isNested, type SqlType } from '../../types/sql-type';
import { asBuffer, decodeUtf8 } from '../../types/utf8';
import type { MapValue, Value } from '../../types/value';

type Printer = (value: Value) => string;

interface Style {
  readonly timeZone: string;
  readonly nullText: string;
  /** What stands around a struct or a map. */
  readonly braces: '{}' | '[]';
  readonly decimal: (unscaled: bigint, scale: number) => string;
  readonly binary: (bytes: Uint8Array) => string;
  /** Other formats for dates and timestamps than those of a cast. */
  readonly datetime?: (
    kind: 'date' | 'timestamp' | 'timestamp_ntz' | 'nanoTimestamp',
  ) => (value: never) => string;
}

function spacedHex(bytes: Uint8Array): string {
  return `[${asBuffer(bytes).toString('hex').toUpperCase().replace(/..\B/g, '$& ')}]`;
}

const BINARY_STYLES: Readonly<Record<string, Style['binary'] | undefined>> = {
  'UTF-8': decodeUtf8,
  BASIC: (bytes) => `[${new Int8Array(bytes).join(', ')}]`,
  BASE64: (bytes) => asBuffer(bytes).toString('base64').replace(/=+$/, ''),
  HEX: (bytes) => asBuffer(bytes).toString('hex').toUpperCase(),
};

function nestedPrinter(type: SqlType, style: Style): (value: never) => string {
  const members = childTypes(type).map((member) => styledPrinter(member, style));
  const [open, close] = type.kind === 'array' ? '[]' : style.braces;
  const spaced = (text: string, value: Value): string =>
    value === null && text === '' ? '' : ` ${text}`;
  const list = (values: readonly Value[], print: (value: Value, at: number) => string): string => {
    const texts = values.map((value, at) =>
      at ? spaced(print(value, at), value) : print(value, at),
    );
    return open + texts.join(',') + close;
  };
  if (type.kind === 'array') return (elements: Value[]) => list(elements, members[0]);
  if (type.kind === 'struct') {
    return (fields: Value[]) => list(fields, (value, at) => members[at](value));
  }
  return ({ keys, values }: MapValue) =>
    list(keys, (key, at) => `${members[0](key)} ->${spaced(members[1](values[at]), values[at])}`);
}

function presentPrinter(type: SqlType, style: Style): (value: never) => string {
  if (isNested(type)) return nestedPrinter(type, style);
  switch (type.kind) {
    case 'float':
      return formatFloat;
    case 'double':
      return formatDouble;
    case 'decimal':
      return (unscaled: bigint) => style.decimal(unscaled, type.scale);
    case 'binary':
      return style.binary;
    case 'date':
      return style.datetime?.(type.kind) ?? formatDate;
    case 'timestamp':
      return (
        style.datetime?.(type.kind) ?? ((micros: bigint) => formatTimestamp(micros, style.timeZone))
      );
    case 'timestamp_ntz':
      return style.datetime?.(type.kind) ?? ((micros: bigint) => formatTimestamp(micros, null));
    case 'nanoTimestamp':
      return (
        style.datetime?.(type.kind) ??
        ((nanos: bigint) => {
          const [micros, rest] = splitNanos(nanos);
          return formatTimestamp(micros, style.timeZone, rest);
        })
      );
    case 'yearMonthInterval':
      return (months: number) => formatYearMonth(months, type);
    case 'dayTimeInterval':
      return (micros: bigint) => formatDayTime(micros, type);
    case 'calendarInterval':
      return formatCalendarInterval;
    default:
      return String;
  }
}

export function styledPrinter(type: SqlType, style: Style): Printer {
  const print = presentPrinter(type, style) as Printer;
  return (value) => (value === null ? style.nullText : print(value));
}

/** The text that a cast gives. Without ANSI rules, a tiny decimal has an exponent. */
export function castPrinter(type: SqlType, settings: Settings, plainDecimals: boolean): Printer {
  const old = flag(settings, 'spark.sql.legacy.castComplexTypesToString.enabled', false);
  return styledPrinter(type, {
    timeZone: settings.timeZone,
    nullText: old ? '' : 'null',
    braces: old ? '[]' : '{}',
    decimal: plainDecimals ? formatDecimal : formatBigDecimal,
    binary: decodeUtf8,
  });
}

/** A value as `show()` prints it. */
export function prettyPrinter(type: SqlType, { timeZone, conf }: Settings): Printer {
  const binary =
    BINARY_STYLES[conf['spark.sql.binaryOutputStyle']?.toUpperCase() ?? ''] ?? spacedHex;
  return styledPrinter(type, {
    timeZone,
    nullText: 'NULL',
    braces: '{}',
    decimal: formatDecimal,
    binary,
  });
}
