// Puts scanned fields together. Those left out are as at the start of 1970, and the rest must agree.
import {
  civilFromDays,
  daysFromCivil,
  isValidDate,
  JULIAN_DAY_OF_EPOCH,
  type ClockTime,
} from '../calendar';
import type { Fields } from './scan';

function agrees(field: number | undefined, value: number): boolean {
  return field === undefined || field === value;
}

export function dayOfFields(fields: Fields): number | undefined {
  const { era, yearOfEra, month, day, dayOfYear, julianDay } = fields;
  if (yearOfEra !== undefined && yearOfEra < 1) return undefined;
  const written = yearOfEra === undefined ? fields.year : era === 0 ? 1 - yearOfEra : yearOfEra;
  const year = written ?? 1970;
  if (dayOfYear === undefined && julianDay === undefined) {
    const valid = isValidDate(year, month ?? 1, day ?? 1);
    return valid ? daysFromCivil(year, month ?? 1, day ?? 1) : undefined;
  }
  const days =
    julianDay === undefined
      ? daysFromCivil(year, 1, dayOfYear ?? 1)
      : julianDay - JULIAN_DAY_OF_EPOCH;
  const date = civilFromDays(days);
  const consistent =
    agrees(julianDay === undefined ? year : written, date.year) &&
    agrees(month, date.month) &&
    agrees(day, date.day) &&
    agrees(dayOfYear, days - daysFromCivil(date.year, 1, 0));
  return consistent ? days : undefined;
}

function hourOfFields(fields: Fields): number | undefined {
  const { halfDay, clockHour, hourOfHalfDay, clockHourOfHalfDay } = fields;
  const inHalf = hourOfHalfDay ?? (clockHourOfHalfDay ?? 0) % 12;
  const hour =
    fields.hour ?? (clockHour === undefined ? inHalf + 12 * (halfDay ?? 0) : clockHour % 24);
  const consistent =
    agrees(clockHour, hour || 24) &&
    agrees(hourOfHalfDay, hour % 12) &&
    agrees(clockHourOfHalfDay, hour % 12 || 12) &&
    agrees(halfDay, Number(hour >= 12));
  return consistent && hour >= 0 && hour < 24 ? hour : undefined;
}

export function timeOfFields(fields: Fields): ClockTime | undefined {
  const { minute = 0, second = 0, nano = 0 } = fields;
  const hour = hourOfFields(fields);
  if (hour === undefined || minute < 0 || minute > 59 || second < 0 || second > 59)
    return undefined;
  return { hour, minute, second, micro: Math.floor(nano / 1000) };
}
