import { SparkError } from '../errors/spark-error';
import { typeSql, type DayTimeType, type DayTimeUnit, type YearMonthType } from './sql-type';
import type { CalendarInterval } from './value';

export const DAY_TIME_UNITS: readonly DayTimeUnit[] = ['day', 'hour', 'minute', 'second'];

export const MICROS_PER_UNIT: Readonly<Record<DayTimeUnit, bigint>> = {
  day: 86_400_000_000n,
  hour: 3_600_000_000n,
  minute: 60_000_000n,
  second: 1_000_000n,
};

/** What stands before each unit when it does not lead, and how many digits it may have when it does. */
const SEPARATORS = { day: '', hour: ' ', minute: ':', second: ':' };
const LEADING_DIGITS = { day: 9, hour: 10, minute: 12, second: 13 };
const MAX_MICROS = 2n ** 63n - 1n;

const CALENDAR_UNITS = new Map<string, readonly [keyof CalendarInterval, bigint]>([
  ['year', ['months', 12n]],
  ['month', ['months', 1n]],
  ['week', ['days', 7n]],
  ['day', ['days', 1n]],
  ['hour', ['micros', MICROS_PER_UNIT.hour]],
  ['minute', ['micros', MICROS_PER_UNIT.minute]],
  ['second', ['micros', MICROS_PER_UNIT.second]],
  ['millisecond', ['micros', 1000n]],
  ['microsecond', ['micros', 1n]],
]);

function invalid(fault: string, text: string, advice: string): SparkError {
  const message = `'${text}' is not a valid interval: ${advice}.`;
  return new SparkError(`INVALID_INTERVAL_FORMAT.${fault}`, message);
}

function fits(value: bigint, bits: number): boolean {
  return BigInt.asIntN(bits, value) === value;
}

function fractionMicros(digits = ''): bigint {
  return BigInt(digits.slice(0, 6).padEnd(6, '0'));
}

function unitsOf({ start, end }: DayTimeType): DayTimeUnit[] {
  return DAY_TIME_UNITS.slice(DAY_TIME_UNITS.indexOf(start), DAY_TIME_UNITS.indexOf(end) + 1);
}

/** Takes off the sign and any `INTERVAL '…' UNIT` wrapping, whose units must be those of `type`. */
function unwrap(text: string, type: YearMonthType | DayTimeType): { sign: bigint; body: string } {
  const trimmed = text.trim();
  const wrapped = /^INTERVAL\s+([+-]?)'([^']*)'\s+(\w+(?:\s+TO\s+\w+)?)$/i.exec(trimmed);
  const matches = wrapped && `INTERVAL ${wrapped[3].toUpperCase().replace(/\s+/g, ' ')}`;
  const [outer, signed] = wrapped && matches === typeSql(type) ? wrapped.slice(1) : ['', trimmed];
  const negative = (outer === '-') !== signed.startsWith('-');
  return { sign: negative ? -1n : 1n, body: signed.replace(/^[+-]/, '') };
}

/** The months in `1-2`, `-3` or `INTERVAL '1-2' YEAR TO MONTH`. Throws when the text is bad. */
export function parseYearMonth(text: string, type: YearMonthType): number {
  const { sign, body } = unwrap(text, type);
  const single = type.start === type.end;
  if (!(single ? /^\d+$/ : /^\d+-\d+$/).test(body)) {
    const example = single ? '3' : '3-11';
    throw invalid('UNMATCHED_FORMAT_STRING', text, `write an ${typeSql(type)} like '${example}'`);
  }
  const [first, second = 0n] = body.split('-').map(BigInt);
  const months = sign * (first * (type.start === 'year' ? 12n : 1n) + second);
  if (second > 11n) throw invalid('INTERVAL_PARSING', text, 'the month must be from 0 to 11');
  if (!fits(months, 32)) throw invalid('INTERVAL_PARSING', text, 'it is too long');
  return Number(months);
}

const dayTimePatterns = new Map<string, RegExp>();

function dayTimePattern(units: readonly DayTimeUnit[]): RegExp {
  const key = units.join();
  let pattern = dayTimePatterns.get(key);
  if (!pattern) {
    const fields = units.map((unit, index) =>
      index ? `${SEPARATORS[unit]}(\\d{1,2})` : `(\\d{1,${LEADING_DIGITS[unit]}})`,
    );
    const fraction = units.includes('second') ? '(?:\\.(\\d{1,9}))?' : '';
    dayTimePatterns.set(key, (pattern = new RegExp(`^${fields.join('')}${fraction}$`)));
  }
  return pattern;
}

/** The microseconds in `1 02:03:04.5` or `INTERVAL '2:03' HOUR TO MINUTE`. Throws when it is bad. */
export function parseDayTime(text: string, type: DayTimeType): bigint {
  const { sign, body } = unwrap(text, type);
  const units = unitsOf(type);
  const match = dayTimePattern(units).exec(body);
  if (!match) {
    const example = units.map((unit, index) => (index ? `${SEPARATORS[unit]}05` : '3')).join('');
    const advice = `write an ${typeSql(type)} like '${example}'`;
    throw invalid('UNMATCHED_FORMAT_STRING_WITH_NOTICE', text, advice);
  }
  let micros = fractionMicros(match[units.length + 1]);
  units.forEach((unit, index) => {
    const amount = BigInt(match[index + 1]);
    const most =
      (index ? MICROS_PER_UNIT[units[index - 1]] - 1n : MAX_MICROS) / MICROS_PER_UNIT[unit];
    if (amount > most) {
      const message = `The ${unit} of the interval '${text}' must be from 0 to ${most}.`;
      throw new SparkError('_LEGACY_ERROR_TEMP_0063', message);
    }
    micros += amount * MICROS_PER_UNIT[unit];
  });
  return checkedMicros(sign * micros);
}

/** The length of a day-time interval, or an error if it does not fit one. */
export function checkedMicros(micros: bigint): bigint {
  if (fits(micros, 64)) return micros;
  throw new SparkError(
    'INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION',
    'The interval is too long: a day-time interval holds up to 106751991 days.',
  );
}

/** Reads `[interval] 1 year -2 days 3.5 seconds`, with the singular units that it uses. Throws. */
export function parseUnitList(text: string): { interval: CalendarInterval; units: string[] } {
  const body = text
    .trim()
    .toLowerCase()
    .replace(/^interval(\s+|$)/, '');
  if (!body) throw invalid('INPUT_IS_EMPTY', text, "write amounts with units, like '2 days'");
  const total = { months: 0n, days: 0n, micros: 0n };
  const units: string[] = [];
  const item = /([+-]?)\s*(\S*)\s*(\S*)\s*/y;
  while (item.lastIndex < body.length) {
    const [, sign, amount, word] = item.exec(body) as RegExpExecArray;
    const number = /^(?=\.?\d)(\d*)(?:\.(\d*))?$/.exec(amount);
    if (!number) throw invalid('INVALID_VALUE', text, `'${amount}' is not a number`);
    const [, whole, fraction] = number;
    if (fraction?.length > 9) throw invalid('INVALID_PRECISION', text, 'use up to 9 decimals');
    if (!word) throw invalid('MISSING_UNIT', text, `${amount} needs a unit`);
    const unit = word.replace(/s$/, '');
    const meaning = CALENDAR_UNITS.get(unit);
    if (!meaning) {
      throw invalid('INVALID_UNIT', text, `the units are ${[...CALENDAR_UNITS.keys()].join(', ')}`);
    }
    if (fraction && unit !== 'second') {
      throw invalid('INVALID_FRACTION', text, 'only seconds may have a fraction');
    }
    const [part, scale] = meaning;
    total[part] += (BigInt(whole) * scale + fractionMicros(fraction)) * (sign === '-' ? -1n : 1n);
    if (!fits(total[part], part === 'micros' ? 64 : 32)) {
      throw invalid('ARITHMETIC_EXCEPTION', text, 'it is too long');
    }
    units.push(unit);
  }
  const { months, days, micros } = total;
  return { interval: { months: Number(months), days: Number(days), micros }, units };
}

/** The calendar interval in a text such as `1 month 2 days`, or undefined when it is bad. */
export function parseCalendarInterval(text: string): CalendarInterval | undefined {
  try {
    return parseUnitList(text).interval;
  } catch (error) {
    if (error instanceof SparkError) return undefined;
    throw error;
  }
}

function wrap(negative: boolean, body: string, type: YearMonthType | DayTimeType): string {
  return typeSql(type).replace(' ', ` '${negative ? '-' : ''}${body}' `);
}

function fractionText(micros: bigint): string {
  return micros ? `.${String(micros).padStart(6, '0').replace(/0+$/, '')}` : '';
}

/** As a cast to STRING gives it: `INTERVAL '1-2' YEAR TO MONTH`. */
export function formatYearMonth(months: number, type: YearMonthType): string {
  const length = Math.abs(months);
  const leading = type.start === 'year' ? Math.floor(length / 12) : length;
  return wrap(months < 0, `${leading}${type.start === type.end ? '' : `-${length % 12}`}`, type);
}

/** As a cast to STRING gives it: `INTERVAL '1 02:03:04.5' DAY TO SECOND`. */
export function formatDayTime(micros: bigint, type: DayTimeType): string {
  let rest = micros < 0n ? -micros : micros;
  let body = '';
  for (const unit of unitsOf(type)) {
    const digits = String(rest / MICROS_PER_UNIT[unit]).padStart(unit === 'day' ? 1 : 2, '0');
    body += body ? SEPARATORS[unit] + digits : digits;
    rest %= MICROS_PER_UNIT[unit];
  }
  return wrap(micros < 0n, type.end === 'second' ? body + fractionText(rest) : body, type);
}

/** As a cast to STRING gives it: `1 years 2 months 3 days 4 hours 5 minutes 6.5 seconds`. */
export function formatCalendarInterval({ months, days, micros }: CalendarInterval): string {
  const { hour, minute, second } = MICROS_PER_UNIT;
  const rest = (micros < 0n ? -micros : micros) % minute;
  const amounts = {
    years: Math.trunc(months / 12),
    months: months % 12,
    days,
    hours: micros / hour,
    minutes: (micros % hour) / minute,
    seconds: rest && `${micros < 0n ? '-' : ''}${rest / second}${fractionText(rest % second)}`,
  };
  const parts = Object.entries(amounts).filter(([, amount]) => amount);
  return parts.map(([unit, amount]) => `${amount} ${unit}`).join(' ') || '0 seconds';
}
