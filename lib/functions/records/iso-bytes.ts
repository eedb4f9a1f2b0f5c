// The usual ISO dates and timestamps, read without making a string. NaN means any other text.
import { daysFromCivil, isValidDate, MICROS_PER_DAY, SECONDS_PER_DAY } from '../../types/calendar';
import { toInstant } from '../../types/zone';

const [SPACE, DASH, POINT, ZERO, COLON, T, Z] = [0x20, 0x2d, 0x2e, 0x30, 0x3a, 0x54, 0x5a];
const [DATE_BYTES, CLOCK_END] = [10, 19];

function digitsAt(bytes: Uint8Array, at: number, count: number): number {
  let value = 0;
  for (const end = at + count; at < end; at++) {
    if ((bytes[at] - ZERO) >>> 0 > 9) return NaN;
    value = 10 * value + bytes[at] - ZERO;
  }
  return value;
}

/** The days of `yyyy-MM-dd`. */
export function isoDate(bytes: Uint8Array, start: number, end: number): number {
  if (end - start !== DATE_BYTES || bytes[start + 4] !== DASH || bytes[start + 7] !== DASH)
    return NaN;
  const year = digitsAt(bytes, start, 4);
  const month = digitsAt(bytes, start + 5, 2);
  const day = digitsAt(bytes, start + 8, 2);
  return year + month + day > 0 && isValidDate(year, month, day)
    ? daysFromCivil(year, month, day)
    : NaN;
}

/** The microseconds of `HH:mm:ss[.SSSSSS]`. */
function clockMicros(bytes: Uint8Array, start: number, end: number): number {
  const places = end - start - 9;
  if (bytes[start + 2] !== COLON || bytes[start + 5] !== COLON) return NaN;
  if (places < -1 || places > 6 || (places >= 0 && bytes[start + 8] !== POINT)) return NaN;
  const hour = digitsAt(bytes, start, 2);
  const minute = digitsAt(bytes, start + 3, 2);
  const second = digitsAt(bytes, start + 6, 2);
  let micro = digitsAt(bytes, start + 9, places);
  for (let place = places; place < 6; place++) micro *= 10;
  return hour < 24 && minute < 60 && second < 60
    ? ((hour * 60 + minute) * 60 + second) * 1e6 + micro
    : NaN;
}

/** Reads a date, a space or `T`, a time and, unless `zone` is null, an optional `Z`, as microseconds. */
export function isoTimestampReader(zone: string | null): typeof isoDate {
  const midnights = new Map<number, number>();
  /** NaN for a day on which the clocks change. */
  const midnightOf = (days: number): number => {
    let micros = midnights.get(days);
    if (micros !== undefined) return micros;
    const local = BigInt(days) * MICROS_PER_DAY;
    const [before, first, next] = [-1n, 0n, MICROS_PER_DAY].map((step) =>
      toInstant(local + step, zone),
    );
    micros = first - before === 1n && next - first === MICROS_PER_DAY ? Number(first) : NaN;
    midnights.set(days, micros);
    return micros;
  };
  return (bytes, start, end) => {
    const between = bytes[start + DATE_BYTES];
    if (end - start < CLOCK_END || (between !== SPACE && between !== T)) return NaN;
    const days = isoDate(bytes, start, start + DATE_BYTES);
    // Further from 1970, a double cannot count microseconds.
    if (!(Math.abs(days) < 100_000)) return NaN;
    const isUtc = zone !== null && bytes[end - 1] === Z;
    const clock = clockMicros(bytes, start + DATE_BYTES + 1, isUtc ? end - 1 : end);
    return clock + (isUtc || zone === null ? days * SECONDS_PER_DAY * 1e6 : midnightOf(days));
  };
}
