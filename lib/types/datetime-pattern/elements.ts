// What each run of one letter in a pattern stands for.
import { notImplemented } from '../../errors/spark-error';
import { MONTH_NAMES, WEEKDAY_NAMES } from '../calendar';

export type DateField =
  | 'era'
  | 'year'
  | 'yearOfEra'
  | 'quarter'
  | 'month'
  | 'day'
  | 'dayOfYear'
  | 'weekday'
  | 'dayOfAlignedWeek'
  | 'julianDay';

export type TimeField =
  | 'halfDay'
  | 'hour'
  | 'clockHour'
  | 'hourOfHalfDay'
  | 'clockHourOfHalfDay'
  | 'minute'
  | 'second'
  | 'nano';

export type FieldName = DateField | TimeField;

export interface NumberElement {
  readonly kind: 'number';
  readonly field: FieldName;
  readonly minWidth: number;
  readonly maxWidth: number;
  /** `wide` also has a plus before a number of more than `minWidth` digits. */
  readonly sign: 'none' | 'minus' | 'wide';
  /** The last two digits of a year, read as one from 2000. */
  readonly reduced?: boolean;
}

export interface OffsetElement {
  readonly kind: 'offset';
  readonly separator: '' | ':';
  /** Hours and any minutes, hours and minutes, or those and any seconds. */
  readonly detail: 'hours' | 'minutes' | 'seconds';
  /** What stands for UTC. */
  readonly zero: string;
}

export type ZoneElement =
  | OffsetElement
  | { readonly kind: 'gmtOffset' | 'zoneName'; readonly long: boolean }
  | { readonly kind: 'zoneId' };

export type Element =
  | NumberElement
  | ZoneElement
  | { readonly kind: 'literal'; readonly text: string }
  | { readonly kind: 'fraction'; readonly width: number }
  | { readonly kind: 'optional'; readonly elements: readonly Element[] }
  | {
      readonly kind: 'name';
      readonly field: FieldName;
      readonly names: readonly string[];
      /** The value of the first name. */
      readonly first: number;
    };

const ANY_WIDTH = 19;
const QUARTERS = ['1st', '2nd', '3rd', '4th'];

const SMALL_NUMBERS: Readonly<Record<string, FieldName | undefined>> = {
  d: 'day',
  H: 'hour',
  k: 'clockHour',
  K: 'hourOfHalfDay',
  h: 'clockHourOfHalfDay',
  m: 'minute',
  s: 'second',
};

function unbounded(field: FieldName, minWidth: number): NumberElement {
  return { kind: 'number', field, minWidth, maxWidth: ANY_WIDTH, sign: 'minus' };
}

function padded(field: FieldName, minWidth: number, maxWidth = minWidth): NumberElement {
  if (minWidth === 1) return unbounded(field, 1);
  return { kind: 'number', field, minWidth, maxWidth, sign: 'none' };
}

function year(field: FieldName, count: number): NumberElement {
  if (count === 2) return { ...padded(field, 2), reduced: true };
  return { ...unbounded(field, count), sign: count < 4 ? 'minus' : 'wide' };
}

function named(field: FieldName, names: readonly string[], first: number): Element {
  return { kind: 'name', field, names, first };
}

function shortened(names: readonly string[], count: number): readonly string[] {
  return count < 4 ? names.map((name) => name.slice(0, 3)) : names;
}

function offset(count: number, zero?: string): OffsetElement | undefined {
  if (count > 5) return undefined;
  const separator = count === 3 || count === 5 ? ':' : '';
  const detail = count === 1 ? 'hours' : count < 4 ? 'minutes' : 'seconds';
  return {
    kind: 'offset',
    separator,
    detail,
    zero: zero ?? (count === 1 ? '+00' : `+00${separator}00`),
  };
}

function zoneElement(letter: string, count: number): ZoneElement | undefined {
  const long = count === 4;
  switch (letter) {
    case 'V':
      return count === 2 ? { kind: 'zoneId' } : undefined;
    case 'z':
      return count <= 4 ? { kind: 'zoneName', long } : undefined;
    case 'O':
      return count === 1 || long ? { kind: 'gmtOffset', long } : undefined;
    case 'X':
      return offset(count, 'Z');
    case 'x':
      return offset(count);
    case 'Z':
      return long ? { kind: 'gmtOffset', long } : count < 4 ? offset(2) : offset(count, 'Z');
    case 'v':
      if (count === 1 || long) throw notImplemented("the pattern letter 'v'; use 'z' or 'VV'");
  }
  return undefined;
}

/** Nothing for an unknown letter, or one repeated too often. Beside an era, a year is of that era. */
export function elementOf(letter: string, count: number, hasEra: boolean): Element | undefined {
  const small = SMALL_NUMBERS[letter];
  if (small) return count <= 2 ? padded(small, count) : undefined;
  switch (letter) {
    case 'G':
      return named('era', count < 4 ? ['BC', 'AD'] : ['Before Christ', 'Anno Domini'], 0);
    case 'y':
      return year(hasEra ? 'yearOfEra' : 'year', count);
    case 'Q':
    case 'q': {
      const names = QUARTERS.map((nth) => (count < 4 ? `Q${nth[0]}` : `${nth} quarter`));
      return count < 3 ? padded('quarter', count) : named('quarter', names, 1);
    }
    case 'M':
    case 'L':
      return count < 3 ? padded('month', count) : named('month', shortened(MONTH_NAMES, count), 1);
    case 'D':
      return count <= 3 ? padded('dayOfYear', count, 3) : undefined;
    case 'E':
      return named('weekday', shortened(WEEKDAY_NAMES, count), 0);
    case 'F':
      return count === 1 ? padded('dayOfAlignedWeek', 1) : undefined;
    case 'g':
      return count <= ANY_WIDTH ? unbounded('julianDay', count) : undefined;
    case 'a':
      return count === 1 ? named('halfDay', ['AM', 'PM'], 0) : undefined;
    case 'S':
      return count <= 9 ? { kind: 'fraction', width: count } : undefined;
    default:
      return zoneElement(letter, count);
  }
}
