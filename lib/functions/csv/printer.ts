// Values as CSV records.
import { formatBigDecimal } from '../../types/decimal';
import { BINARY, type SqlType } from '../../types/sql-type';
import type { Value } from '../../types/value';
import { prettyPrinter, styledPrinter } from '../conversion/to-string';
import type { OptionSource } from '../records/options';
import { temporalFormatter } from '../records/temporal';
import type { CsvOptions } from './options';

/** A value's text, before any quotes. */
function valuePrinter(
  type: SqlType,
  source: OptionSource,
  { nullValue }: CsvOptions,
  formatter: typeof temporalFormatter,
): (value: Value) => string {
  return styledPrinter(type, {
    timeZone: source.settings.timeZone,
    nullText: nullValue,
    braces: '{}',
    decimal: formatBigDecimal,
    binary: prettyPrinter(BINARY, source.settings),
    datetime: (kind) => formatter(kind, source),
  });
}

function anyOf(marks: readonly string[], flags = ''): RegExp {
  const literal = (mark: string): string => mark.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  return new RegExp(marks.filter(Boolean).map(literal).join('|') || '(?!)', flags);
}

/** Gives a field as it is written, with quotes if it needs them. */
export type FieldQuoter = (text: string, isFirst: boolean) => string;

export function fieldQuoter(options: CsvOptions, marks: readonly string[]): FieldQuoter {
  const { delimiter = ',', escape = '\\', quoteAll, escapeQuotes = true } = options;
  // With quotes turned off, Spark puts NUL in their place.
  const [quote, comment] = [options.quote || '\0', options.comment || '#'];
  const escapeOfEscape = options.escapeOfEscape ?? escape;
  const needsQuotes = anyOf([delimiter, '\n', '\r', ...marks, escapeQuotes ? quote : '']);
  const needsEscape = anyOf([quote, escape], 'g');
  const escaped = (mark: string): string => (mark === quote ? escape : escapeOfEscape) + mark;
  return (text, isFirst) => {
    const misleads = text.startsWith(quote) || (isFirst && text.startsWith(comment));
    if (!quoteAll && !misleads && !needsQuotes.test(text)) return text;
    return quote + text.replace(needsEscape, escaped) + quote;
  };
}

function trimmer({
  ignoreLeadingWhiteSpace = true,
  ignoreTrailingWhiteSpace = true,
}: CsvOptions): (text: string) => string {
  return (text) => {
    let [start, end] = [0, text.length];
    while (ignoreLeadingWhiteSpace && start < end && text.charCodeAt(start) <= 0x20) start++;
    while (ignoreTrailingWhiteSpace && end > start && text.charCodeAt(end - 1) <= 0x20) end--;
    return text.slice(start, end);
  };
}

export interface PrintRules {
  readonly formatter?: typeof temporalFormatter;
  /** What else puts a value in quotes. */
  readonly marks?: readonly string[];
  /** Changes a value's text before it is quoted. */
  readonly guard?: (text: string) => string;
}

/** Gives the values of one column as fields. */
export function fieldPrinter(
  type: SqlType,
  isFirst: boolean,
  source: OptionSource,
  options: CsvOptions,
  { marks = [], guard, formatter = temporalFormatter }: PrintRules = {},
): (value: Value) => string {
  const [print, trim, quoted] = [
    valuePrinter(type, source, options, formatter),
    trimmer(options),
    fieldQuoter(options, marks),
  ];
  const { emptyValue = '""', nullValue } = options;
  const nullField = quoted(trim(nullValue), isFirst);
  const emptyField = emptyValue === '""' ? emptyValue : quoted(emptyValue, isFirst);
  return (value) => {
    if (value === null) return nullField;
    const text = trim(print(value));
    return text === '' ? emptyField : quoted(guard ? guard(text) : text, isFirst);
  };
}
