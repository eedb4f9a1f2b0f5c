// Dates and timestamps as casts and literals read and write them.
import {
  civilFromDays,
  clockOf,
  daysFromCivil,
  daysOf,
  fitsInt,
  fitsLong,
  isValidDate,
  MICROS_PER_DAY,
  microsOf,
  type ClockTime,
} from './calendar';
import { findZone, toInstant, toLocal } from './zone';

const DATE_TEXT = /^([-+]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T].*)?)?)?$/s;
const DATE_AND_REST = /^([-+]?\d{4,6})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](.*))?)?)?$/s;
const TIME_TEXT = /^(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*)(\D.*)?|([^\d.].*))?)?)?$/s;
const MIDNIGHT: WrittenTime = { hour: 0, minute: 0, second: 0, micro: 0 };

interface WrittenTime extends ClockTime {
  readonly zone?: string;
}

interface WrittenTimestamp {
  /** Absent from a time of day alone. */
  readonly days?: number;
  readonly time: WrittenTime;
}

/** Without the spaces and control characters at its ends. */
function trimmed(text: string): string {
  const blank = (at: number): boolean => text.charCodeAt(at) <= 32 || text.charCodeAt(at) === 127;
  let [start, end] = [0, text.length];
  while (start < end && blank(start)) start++;
  while (start < end && blank(end - 1)) end--;
  return text.slice(start, end);
}

function daysOfMatch(match: RegExpExecArray): number | undefined {
  const [year, month, day] = [Number(match[1]), Number(match[2] ?? 1), Number(match[3] ?? 1)];
  return isValidDate(year, month, day) ? daysFromCivil(year, month, day) : undefined;
}

function readTime(text: string): WrittenTime | undefined {
  const match = TIME_TEXT.exec(text);
  if (!match) return undefined;
  const [hour, minute, second] = [Number(match[1]), Number(match[2] ?? 0), Number(match[3] ?? 0)];
  const micro = match[4] ? Number(match[4].slice(0, 6).padEnd(6, '0')) : 0;
  const suffix: string | undefined = match[5] ?? match[6];
  const zone = suffix && trimmed(suffix);
  if (hour > 23 || minute > 59 || second > 59 || (zone && !findZone(zone))) return undefined;
  return { hour, minute, second, micro, zone };
}

function readTimestamp(written: string): WrittenTimestamp | undefined {
  const text = trimmed(written);
  const match = DATE_AND_REST.exec(text);
  if (!match) {
    const clock = written.startsWith('T') ? text.slice(1) : text.includes(':') ? text : '';
    const time = readTime(clock);
    return time && { time };
  }
  const days = daysOfMatch(match);
  const time = match[4] === undefined ? MIDNIGHT : readTime(match[4]);
  return days === undefined ? undefined : time && { days, time };
}

/** Reads `yyyy[-m[-d]]`. After a whole date, a space or `T` and all that follows is ignored. */
export function parseDate(text: string): number | undefined {
  const match = DATE_TEXT.exec(trimmed(text));
  const days = match ? daysOfMatch(match) : undefined;
  return days !== undefined && fitsInt(days) ? days : undefined;
}

/**
 * Reads a date, a time of today, or both, in `zone` unless the text ends with its own. A null `zone`
 * gives a TIMESTAMP_NTZ, which needs a date and ignores any zone in the text.
 */
export function parseTimestamp(text: string, zone: string | null): bigint | undefined {
  const written = readTimestamp(text);
  if (!written || (zone === null && written.days === undefined)) return undefined;
  const within = zone === null ? null : (written.time.zone ?? zone);
  const days = written.days ?? daysOf(toLocal(BigInt(Date.now()) * 1000n, within));
  const micros = toInstant(microsOf(days, written.time), within);
  return fitsLong(micros) ? micros : undefined;
}

/** Whether the text of a timestamp ends with a zone. */
export function namesZone(text: string): boolean {
  return readTimestamp(text)?.time.zone !== undefined;
}

const DAYS_FROM_TODAY: Readonly<Record<string, number>> = { yesterday: -1, today: 0, tomorrow: 1 };

/**
 * The words that a literal, or a constant that is cast, may be: `epoch`, `now`, `today`, `yesterday`
 * and `tomorrow`. `now` is an instant, and `zone` is that of the session.
 */
export function parseSpecial(
  text: string,
  kind: 'date' | 'timestamp' | 'timestamp_ntz',
  zone: string,
  now: bigint,
): number | bigint | undefined {
  const match = /^(epoch|now|today|yesterday|tomorrow)(?![a-z]) *(.*)$/i.exec(trimmed(text));
  if (!match) return undefined;
  const word = match[1].toLowerCase();
  if (match[2] && (word === 'now' || !findZone(match[2]))) return undefined;
  if (word === 'epoch') return kind === 'date' ? 0 : 0n;
  const local = toLocal(now, zone);
  const days = daysOf(local) + (DAYS_FROM_TODAY[word] ?? 0);
  if (kind === 'date') return days;
  if (word === 'now') return kind === 'timestamp' ? now : local;
  return toInstant(BigInt(days) * MICROS_PER_DAY, kind === 'timestamp' ? zone : null);
}

function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : `${value}`;
}

export function formatDate(days: number): string {
  const { year, month, day } = civilFromDays(days);
  const sign = year < 0 ? '-' : year > 9999 ? '+' : '';
  return `${sign}${String(Math.abs(year)).padStart(4, '0')}-${twoDigits(month)}-${twoDigits(day)}`;
}

/** With as many digits after the point as it needs. A null `zone` is for a TIMESTAMP_NTZ. */
export function formatTimestamp(micros: bigint, zone: string | null, nanos = 0): string {
  const local = toLocal(micros, zone);
  const { hour, minute, second, micro } = clockOf(local);
  const nano = micro * 1000 + nanos;
  const fraction = nano ? `.${String(nano).padStart(9, '0').replace(/0+$/, '')}` : '';
  const time = `${twoDigits(hour)}:${twoDigits(minute)}:${twoDigits(second)}`;
  return `${formatDate(daysOf(local))} ${time}${fraction}`;
}
