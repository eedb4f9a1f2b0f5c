import { SparkError } from '../../errors/spark-error';
import {
  daysFromCivil,
  JULIAN_DAY_OF_EPOCH,
  secondsOf,
  weekdayOf,
  type CivilDate,
  type ClockTime,
} from '../calendar';
import type { DateField, Element, FieldName, NumberElement, TimeField } from './elements';
import { formatZone } from './zone-text';

/** What a pattern is filled from. */
export interface Moment {
  readonly days: number;
  readonly date: CivilDate;
  readonly time: ClockTime;
  readonly zone: string;
  readonly instant: bigint;
  /** Past the microsecond. */
  readonly nanos?: number;
}

/** What a type has to show: a date, also a time, or also a zone. */
export type Content = 'date' | 'time' | 'zone';

type Writer = (moment: Moment) => string;
type Getter = (moment: Moment) => number;

const DATE_FIELDS: Readonly<Record<DateField, Getter>> = {
  era: ({ date }) => Number(date.year > 0),
  year: ({ date }) => date.year,
  yearOfEra: ({ date: { year } }) => (year > 0 ? year : 1 - year),
  quarter: ({ date }) => Math.ceil(date.month / 3),
  month: ({ date }) => date.month,
  day: ({ date }) => date.day,
  dayOfYear: ({ days, date }) => days - daysFromCivil(date.year, 1, 0),
  weekday: ({ days }) => weekdayOf(days),
  dayOfAlignedWeek: ({ date }) => ((date.day - 1) % 7) + 1,
  julianDay: ({ days }) => days + JULIAN_DAY_OF_EPOCH,
};

const TIME_FIELDS: Readonly<Record<TimeField, Getter>> = {
  halfDay: ({ time }) => Number(time.hour >= 12),
  hour: ({ time }) => time.hour,
  clockHour: ({ time }) => time.hour || 24,
  hourOfHalfDay: ({ time }) => time.hour % 12,
  clockHourOfHalfDay: ({ time }) => time.hour % 12 || 12,
  minute: ({ time }) => time.minute,
  second: ({ time }) => time.second,
  nano: ({ time, nanos = 0 }) => time.micro * 1000 + nanos,
};

function getterOf(field: FieldName): Getter {
  return field in DATE_FIELDS ? DATE_FIELDS[field as DateField] : TIME_FIELDS[field as TimeField];
}

function numberWriter({ field, minWidth, sign, reduced }: NumberElement): Writer {
  const get = getterOf(field);
  return (moment) => {
    const value = reduced ? Math.abs(get(moment)) % 100 : get(moment);
    const digits = String(Math.abs(value)).padStart(minWidth, '0');
    if (value < 0) return `-${digits}`;
    return sign === 'wide' && digits.length > minWidth ? `+${digits}` : digits;
  };
}

function isAvailable(element: Element, content: Content): boolean {
  if (element.kind === 'literal' || element.kind === 'optional' || content === 'zone') return true;
  if ('field' in element) return content === 'time' || element.field in DATE_FIELDS;
  return element.kind === 'fraction' && content === 'time';
}

function elementWriter(element: Element, content: Content): Writer {
  switch (element.kind) {
    case 'literal':
      return () => element.text;
    case 'number':
      return numberWriter(element);
    case 'name': {
      const get = getterOf(element.field);
      return (moment) => element.names[get(moment) - element.first];
    }
    case 'fraction':
      return (moment) => String(TIME_FIELDS.nano(moment)).padStart(9, '0').slice(0, element.width);
    case 'optional':
      return element.elements.every((each) => isAvailable(each, content))
        ? writerOf(element.elements, content)
        : () => '';
    default:
      return ({ zone, instant }) => formatZone(element, zone, secondsOf(instant));
  }
}

/** An optional section is left out if it shows something that the type lacks. */
export function writerOf(elements: readonly Element[], content: Content): Writer {
  if (!elements.every((element) => isAvailable(element, content))) {
    const lacking = content === 'date' ? 'time or zone of a DATE' : 'zone of a TIMESTAMP_NTZ';
    const message = `A datetime pattern cannot show the ${lacking}. Cast it to TIMESTAMP first.`;
    throw new SparkError('INVALID_DATETIME_PATTERN.WITH_SUGGESTION', message);
  }
  const writers = elements.map((element) => elementWriter(element, content));
  return (moment) => {
    let text = '';
    for (const write of writers) text += write(moment);
    return text;
  };
}
