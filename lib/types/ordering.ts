import type { SqlType } from './sql-type';
import type { CalendarInterval, MapValue, Value } from './value';

export type Comparator = (left: Value, right: Value) => number;

function compareNatural<T>(left: T, right: T): number {
  return left < right ? -1 : left > right ? 1 : 0;
}

function compareFloats(left: number, right: number): number {
  return compareNatural(left, right) || Number(Number.isNaN(left)) - Number(Number.isNaN(right));
}

/** By code point, as UTF-8 bytes sort. JavaScript's own order puts surrogates before U+E000. */
export function compareStrings(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  for (let at = 0; at < shared; at++) {
    if (left.charCodeAt(at) === right.charCodeAt(at)) continue;
    return compareNatural(left.codePointAt(at), right.codePointAt(at));
  }
  return compareNatural(left.length, right.length);
}

function compareSequences(comparatorAt: (index: number) => Comparator) {
  return (left: readonly Value[], right: readonly Value[]): number => {
    for (let index = 0; index < left.length && index < right.length; index++) {
      const order = comparatorAt(index)(left[index], right[index]);
      if (order !== 0) return order;
    }
    return compareNatural(left.length, right.length);
  };
}

function presentComparator(type: SqlType): (left: never, right: never) => number {
  switch (type.kind) {
    case 'float':
    case 'double':
      return compareFloats;
    case 'string':
      return compareStrings;
    case 'binary':
      return Buffer.compare;
    case 'calendarInterval':
      return (left: CalendarInterval, right: CalendarInterval) =>
        compareNatural(left.months, right.months) ||
        compareNatural(left.days, right.days) ||
        compareNatural(left.micros, right.micros);
    case 'array': {
      const element = comparator(type.element);
      return compareSequences(() => element);
    }
    case 'struct': {
      const fields = type.fields.map((member) => comparator(member.type));
      return compareSequences((index) => fields[index]);
    }
    case 'map': {
      const [key, value] = [comparator(type.key), comparator(type.value)];
      const entries = compareSequences((index) => (index % 2 ? value : key));
      const sorted = ({ keys, values }: MapValue): Value[] =>
        keys
          .map((each, index) => [each, values[index]])
          .sort((left, right) => key(left[0], right[0]))
          .flat();
      return (left: MapValue, right: MapValue) => entries(sorted(left), sorted(right));
    }
    default:
      return compareNatural;
  }
}

/** Spark's order for a type, as -1, 0 or 1: NULL first, NaN last, and -0.0 equal to 0.0. */
export function comparator(type: SqlType): Comparator {
  const compare = presentComparator(type) as Comparator;
  return (left, right) =>
    left === null || right === null
      ? Number(right === null) - Number(left === null)
      : compare(left, right);
}

/** A primitive that is the same, as a `Map` key, exactly for values that Spark groups together. */
export function groupingKey(value: Value): string | number | bigint | boolean | null {
  return typeof value === 'object' && value !== null ? spell(value) : value;
}

function spell(value: Value): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Uint8Array) return `x${Buffer.from(value).toString('hex')}`;
  if (Array.isArray(value)) return `[${value.map(spell).join()}]`;
  if ('months' in value) return `${value.months} ${value.days} ${value.micros}`;
  const { keys, values } = value as MapValue;
  return `{${keys.map((key, index) => `${spell(key)}:${spell(values[index])}`).sort()}}`;
}
