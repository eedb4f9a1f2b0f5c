// Dates and timestamps in records, under dateFormat, timestampFormat, timestampNTZFormat and timeZone.
import { notImplemented } from '../../errors/spark-error';
import { fitsLong } from '../../types/calendar';
import * as patterns from '../../types/datetime-pattern';
import { namesZone, parseDate, parseTimestamp } from '../../types/datetime-text';
import { splitNanos } from '../../types/nanoseconds';
import { checkZone } from '../../types/zone';
import { booleanOption, textOption, type OptionSource } from './options';

export type TemporalKind = 'date' | 'timestamp' | 'timestamp_ntz';
export type TemporalParser = (text: string) => number | bigint | undefined;

const FORMATS = {
  date: { option: 'dateFormat', written: 'yyyy-MM-dd' },
  timestamp: { option: 'timestampFormat', written: "yyyy-MM-dd'T'HH:mm:ss[.SSS][XXXXX]" },
  timestamp_ntz: { option: 'timestampNTZFormat', written: "yyyy-MM-dd'T'HH:mm:ss[.SSS]" },
};

const PATTERN_WITH_WORDS = /MMM|LLL|QQQ|qqq|[EGa]/;

export function zoneOption(source: OptionSource): string {
  const zone = textOption(source, 'timeZone') ?? source.settings.timeZone;
  checkZone(zone);
  return zone;
}

export function patternOf(kind: TemporalKind, source: OptionSource): string | undefined {
  const pattern = textOption(source, FORMATS[kind].option);
  const locale = textOption(source, 'locale') ?? 'en';
  if (!/^en\b/i.test(locale) && PATTERN_WITH_WORDS.test(pattern?.replace(/'[^']*'/g, '') ?? '')) {
    throw notImplemented(`the names of months and days in the locale ${locale}`);
  }
  return pattern;
}

/** Whether a text that does not fit the format is also tried as Spark 2 would read it. */
export function fallsBack(kind: TemporalKind, source: OptionSource): boolean {
  const unset = patternOf(kind, source) === undefined;
  return kind !== 'timestamp_ntz' && booleanOption(source, 'enableDateTimeParsingFallback', unset);
}

function zonelessParser(pattern: string): TemporalParser {
  const parse = patterns.patternParser(pattern);
  return (text) => {
    const parsed = parse(text);
    const micros = parsed && !parsed.zone ? patterns.microsOfParsed(parsed, null) : undefined;
    return micros !== undefined && fitsLong(micros) ? micros : undefined;
  };
}

/** By the format if one is set, and else as a cast. Gives nothing for a text that does not fit. */
export function strictTemporalParser(kind: TemporalKind, source: OptionSource): TemporalParser {
  const [pattern, zone] = [patternOf(kind, source), zoneOption(source)];
  if (kind === 'date') return pattern === undefined ? parseDate : patterns.dateParser(pattern);
  if (kind === 'timestamp') {
    if (pattern !== undefined) return patterns.timestampParser(pattern, zone);
    return (text) => parseTimestamp(text, zone);
  }
  if (pattern !== undefined) return zonelessParser(pattern);
  return (text) => (namesZone(text) ? undefined : parseTimestamp(text, null));
}

/** `strictTemporalParser`, and then the fallback if there is one. */
export function temporalParser(kind: TemporalKind, source: OptionSource): TemporalParser {
  const parse = strictTemporalParser(kind, source);
  if (!fallsBack(kind, source)) return parse;
  const cast = strictTemporalParser(kind, { ...source, options: { timezone: zoneOption(source) } });
  return (text) => parse(text) ?? cast(text.replace('GMT', ''));
}

type WrittenKind = TemporalKind | 'nanoTimestamp';

/** Takes values in the engine's form. */
export function temporalFormatter(
  kind: WrittenKind,
  source: OptionSource,
): (value: never) => string {
  if (kind === 'nanoTimestamp') {
    const pattern = patternOf('timestamp', source) ?? FORMATS.timestamp.written;
    const format = patterns.timestampFormatter(pattern, zoneOption(source));
    return (nanos: bigint) => format(...splitNanos(nanos));
  }
  const pattern = patternOf(kind, source) ?? FORMATS[kind].written;
  if (kind === 'date') return patterns.dateFormatter(pattern);
  return patterns.timestampFormatter(pattern, kind === 'timestamp' ? zoneOption(source) : null);
}

/** For files: the same, but with no format set a timestamp keeps the microseconds that Spark drops. */
export function losslessFormatter(
  kind: WrittenKind,
  source: OptionSource,
): (value: never) => string {
  const usual = temporalFormatter(kind, source);
  if (kind === 'date' || kind === 'nanoTimestamp' || patternOf(kind, source) !== undefined)
    return usual;
  const { option, written } = FORMATS[kind];
  const options = { ...source.options, [option.toLowerCase()]: written.replace('SSS', 'SSSSSS') };
  const exact = temporalFormatter(kind, { ...source, options });
  return (micros: bigint) => (micros % 1000n === 0n ? usual : exact)(micros as never);
}
