import { ParseException, SparkError } from '../errors/spark-error';
import type { Term } from '../plan/unresolved-expression';
import {
  checkedMicros,
  DAY_TIME_UNITS,
  MICROS_PER_UNIT,
  parseCalendarInterval,
  parseDayTime,
  parseUnitList,
  parseYearMonth,
} from '../types/interval-text';
import { CALENDAR_INTERVAL } from '../types/sql-type';
import type { Cursor } from './cursor';
import { intervalQualifier, intervalType, isIntervalUnit } from './data-type';
import type { Token } from './lexer';
import { stringValue } from './names';
import { constant } from './terms';

const UNIT = /^(YEAR|MONTH|WEEK|DAY|HOUR|MINUTE|(MILLI|MICRO|NANO)?SECOND)S?$/;

function atAmount(cursor: Cursor, ahead: number): boolean {
  const at = ahead + Number(['+', '-'].includes(cursor.peek(ahead).key));
  const { kind } = cursor.peek(at);
  return (kind === 'number' || kind === 'string') && UNIT.test(cursor.peek(at + 1).key);
}

function fromUnitList(cursor: Cursor, text: string): Term {
  const { interval, units } = parseUnitList(text);
  if (cursor.isSet('spark.sql.legacy.interval.enabled'))
    return constant(interval, CALENDAR_INTERVAL);
  const fields = units.map((unit) => unit.replace('week', 'day').replace(/^m.*second/, 'second'));
  const used = ['year', 'month', ...DAY_TIME_UNITS].filter((unit) => fields.includes(unit));
  const type = intervalType(used[0], used[used.length - 1]);
  if (!type) {
    throw new SparkError(
      '_LEGACY_ERROR_TEMP_0029',
      'An interval has either years and months, or days and smaller units. Add two intervals, or use make_interval().',
    );
  }
  if (type.kind === 'yearMonthInterval') return constant(interval.months, type);
  return constant(
    checkedMicros(BigInt(interval.days) * MICROS_PER_UNIT.day + interval.micros),
    type,
  );
}

function fromRange(cursor: Cursor, amount: Token, text: string, alone: boolean): Term {
  const type = intervalQualifier(cursor);
  if (!alone || atAmount(cursor, 0)) {
    throw new SparkError('_LEGACY_ERROR_TEMP_0024', 'An interval with TO takes only one value.');
  }
  if (amount.kind !== 'string') {
    throw new SparkError(
      '_LEGACY_ERROR_TEMP_0027',
      'Put the value of an interval with TO in quotes.',
    );
  }
  const value =
    type.kind === 'dayTimeInterval' ? parseDayTime(text, type) : parseYearMonth(text, type);
  return constant(value, type);
}

function fromAmounts(cursor: Cursor): Term {
  const items: string[] = [];
  while (atAmount(cursor, 0)) {
    const negative = cursor.acceptOneOf('+', '-') === '-';
    const amount = cursor.next();
    const negated = amount.text.startsWith('-') ? amount.text.slice(1) : `-${amount.text}`;
    const text = negative ? negated : amount.text;
    if (isIntervalUnit(cursor.token) && cursor.peek(1).key === 'TO') {
      return fromRange(cursor, amount, text, items.length === 0);
    }
    if (/[a-z]/i.test(text)) {
      throw new SparkError(
        '_LEGACY_ERROR_TEMP_0026',
        `'${text}' must be a plain number, as a unit follows it.`,
      );
    }
    items.push(`${text} ${cursor.next().key}`);
  }
  return fromUnitList(cursor, items.join(' '));
}

function fromText(cursor: Cursor): Term {
  const text = stringValue(cursor);
  if (parseCalendarInterval(text)) return fromUnitList(cursor, text);
  const message = `'${text}' is not an INTERVAL. Write amounts with units, like '1 day 2 hours'.`;
  throw new SparkError('INVALID_TYPED_LITERAL', message);
}

/** The literal that starts at the word INTERVAL, unless that word is a column's name here. */
export function intervalLiteral(cursor: Cursor): Term | undefined {
  const hasUnits = atAmount(cursor, 1);
  if (!hasUnits && cursor.peek(1).kind !== 'string') return undefined;
  const first = cursor.next();
  try {
    return hasUnits ? fromAmounts(cursor) : fromText(cursor);
  } catch (error) {
    if (!(error instanceof SparkError) || error instanceof ParseException) throw error;
    throw cursor.error(error.errorClass, error.message.replace(/^\S+ /, ''), first);
  }
}
