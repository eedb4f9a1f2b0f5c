// Values as JSON text.
import { notImplemented } from '../../errors/spark-error';
import { formatBigDecimal } from '../../types/decimal';
import * as intervals from '../../types/interval-text';
import { formatDouble, formatFloat } from '../../types/number-text';
import { childTypes, type MapType, type SqlType, type StructType } from '../../types/sql-type';
import { asBuffer, decodeUtf8 } from '../../types/utf8';
import type { CalendarInterval, MapValue, Value } from '../../types/value';
import { booleanOption, type OptionSource } from '../records/options';
import { temporalFormatter } from '../records/temporal';
import { quote, type Escaping } from './escapes';
import { floatingText } from './rewrite';

export type Writer = (value: Value) => string;

interface Style {
  readonly source: OptionSource;
  readonly formatter: typeof temporalFormatter;
  readonly escaping: Escaping;
  readonly skipsNulls: boolean;
  readonly sorted: boolean;
  /** Starts each line of a pretty text at this depth. Empty when the text is compact. */
  readonly margin: string;
}

/** As Spark holds it: a date is its number of days, and a struct or an array is `[a,b]`. */
function keyText(value: Value, type: SqlType): string {
  if (value === null) return 'null';
  if (type.kind === 'double') return formatDouble(value as number);
  if (type.kind === 'float') return formatFloat(value as number);
  if (type.kind === 'decimal') return formatBigDecimal(value as bigint, type.scale);
  if (type.kind === 'nanoTimestamp') throw notImplemented('nanosecond timestamps as JSON keys');
  if (type.kind === 'binary') return decodeUtf8(value as Uint8Array);
  if (type.kind === 'calendarInterval') {
    return intervals.formatCalendarInterval(value as CalendarInterval);
  }
  if (!Array.isArray(value)) return String(value);
  const types = childTypes(type);
  return `[${value.map((each: Value, at) => keyText(each, types[at] ?? types[0])).join(',')}]`;
}

function deeper(style: Style): Style {
  return { ...style, margin: style.margin && `${style.margin}  ` };
}

function label(name: string, { escaping, margin }: Style): string {
  return `${quote(name, escaping)}${margin ? ' : ' : ':'}`;
}

/** `members` are joined by commas, each after its margin. */
function enclose(members: string, { margin }: Style): string {
  return `{${members}${members ? margin : margin && ' '}}`;
}

function inOrder<T extends { readonly name: string }>(members: T[], { sorted }: Style): T[] {
  const compare = (left: T, right: T): number =>
    Number(left.name > right.name) - Number(left.name < right.name);
  return sorted ? members.sort(compare) : members;
}

function structWriter({ fields }: StructType, style: Style): (values: readonly Value[]) => string {
  const inner = deeper(style);
  const members = inOrder(
    fields.map(({ name, type }, position) => {
      const prefix = inner.margin + label(name, style);
      return { name, position, prefix, write: writerOf(type, inner) };
    }),
    style,
  );
  return (values) => {
    let text = '';
    for (const { position, prefix, write } of members) {
      if (values[position] === null && style.skipsNulls) continue;
      text += (text ? ',' : '') + prefix + write(values[position]);
    }
    return enclose(text, style);
  };
}

function mapWriter(type: MapType, style: Style): (map: MapValue) => string {
  const inner = deeper(style);
  const write = writerOf(type.value, inner);
  return ({ keys, values }) => {
    const entries = keys.map((key, at) => ({ name: keyText(key, type.key), value: values[at] }));
    const members = inOrder(entries, style).map(
      ({ name, value }) => inner.margin + label(name, style) + write(value),
    );
    return enclose(members.join(','), style);
  };
}

function presentWriter(type: SqlType, style: Style): (value: never) => string {
  const quoted =
    (format: (value: never) => string) =>
    (value: never): string =>
      quote(format(value), style.escaping);
  switch (type.kind) {
    case 'float':
      return (value: number) => floatingText(value, formatFloat);
    case 'double':
      return (value: number) => floatingText(value, formatDouble);
    case 'decimal':
      return (value: bigint) => formatBigDecimal(value, type.scale);
    case 'string':
      return (value: string) => quote(value.toWellFormed(), style.escaping);
    case 'binary':
      return (value: Uint8Array) => `"${asBuffer(value).toString('base64')}"`;
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz':
    case 'nanoTimestamp':
      return quoted(style.formatter(type.kind, style.source));
    case 'yearMonthInterval':
      return quoted((months: number) => intervals.formatYearMonth(months, type));
    case 'dayTimeInterval':
      return quoted((micros: bigint) => intervals.formatDayTime(micros, type));
    case 'calendarInterval':
      return quoted(intervals.formatCalendarInterval);
    case 'array': {
      const [write, space] = [writerOf(type.element, style), style.margin && ' '];
      return (values: readonly Value[]) =>
        `[${values.map((value) => space + write(value)).join(',')}${space}]`;
    }
    case 'map':
      return mapWriter(type, style);
    case 'struct':
      return structWriter(type, style);
    default:
      return String;
  }
}

function writerOf(type: SqlType, style: Style): Writer {
  const write = presentWriter(type, style) as Writer;
  return (value) => (value === null ? 'null' : write(value));
}

export function jsonWriter(
  type: SqlType,
  source: OptionSource,
  formatter = temporalFormatter,
): Writer {
  const setting = 'spark.sql.jsonGenerator.ignoreNullFields';
  return writerOf(type, {
    source,
    formatter,
    escaping: booleanOption(source, 'writeNonAsciiCharacterAsCodePoint') ? 'nonAscii' : 'needed',
    skipsNulls: booleanOption(source, 'ignoreNullFields', true, setting),
    sorted: booleanOption(source, 'sortKeys'),
    margin: booleanOption(source, 'pretty') ? '\n' : '',
  });
}
