// Formats and parses by Java's datetime patterns. Each function checks and compiles its pattern, so
// keep what it gives. A null zone stands for TIMESTAMP_NTZ.
import {
  civilFromDays,
  clockOf,
  daysOf,
  fitsInt,
  fitsLong,
  microsOf,
  type ClockTime,
} from '../calendar';
import { toInstant, toLocal } from '../zone';
import { dayOfFields, timeOfFields } from './fields';
import { writerOf } from './format';
import { readPattern } from './pattern';
import { scannerOf, type Fields } from './scan';

export function dateFormatter(pattern: string): (days: number) => string {
  const write = writerOf(readPattern(pattern, 'format'), 'date');
  const time = clockOf(0n);
  return (days) => write({ days, date: civilFromDays(days), time, zone: 'UTC', instant: 0n });
}

export function timestampFormatter(
  pattern: string,
  zone: string | null,
): (micros: bigint, nanos?: number) => string {
  const write = writerOf(readPattern(pattern, 'format'), zone === null ? 'time' : 'zone');
  return (instant, nanos) => {
    const local = toLocal(instant, zone);
    const days = daysOf(local);
    const time = clockOf(local);
    return write({ days, date: civilFromDays(days), time, zone: zone ?? 'UTC', instant, nanos });
  };
}

export interface Parsed {
  readonly days: number;
  readonly time: ClockTime;
  /** The zone or offset in the text, if it has one. */
  readonly zone?: string;
}

/** Gives nothing for a text that does not fit the pattern from end to end. */
export function patternParser(pattern: string): (text: string) => Parsed | undefined {
  const scan = scannerOf(readPattern(pattern, 'parse'));
  return (text) => {
    const fields: Fields = {};
    if (scan(text, 0, fields) !== text.length) return undefined;
    const [days, time] = [dayOfFields(fields), timeOfFields(fields)];
    if (days === undefined || !fitsInt(days) || !time) return undefined;
    return { days, time, zone: fields.zone ?? fields.offset };
  };
}

/** A zone in the text takes the place of `zone`, unless that is null. It may not fit 64 bits. */
export function microsOfParsed(parsed: Parsed, zone: string | null): bigint {
  return toInstant(microsOf(parsed.days, parsed.time), zone && (parsed.zone ?? zone));
}

export function dateParser(pattern: string): (text: string) => number | undefined {
  const parse = patternParser(pattern);
  return (text) => parse(text)?.days;
}

/** Also gives nothing for a time outside the range of TIMESTAMP. */
export function timestampParser(
  pattern: string,
  zone: string | null,
): (text: string) => bigint | undefined {
  const parse = patternParser(pattern);
  return (text) => {
    const parsed = parse(text);
    const micros = parsed && microsOfParsed(parsed, zone);
    return micros !== undefined && fitsLong(micros) ? micros : undefined;
  };
}
