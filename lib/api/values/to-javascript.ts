import { SparkError } from '../../errors/spark-error';
import { nanosecondsLeave } from '../../types/nanoseconds';
import type { SqlType } from '../../types/sql-type';
import type { MapValue, Value } from '../../types/value';
import { rowKeys } from './row-keys';
import { textWriter } from './text-form';

/** How values come out of the engine. */
export interface ValueOptions {
  /** `'number'` gives BIGINTs as numbers, and fails on one that would lose digits. */
  readonly bigint?: 'bigint' | 'number';
}

type Exporter = (value: Value) => unknown;

export const MILLIS_PER_DAY = 86_400_000;
const MAX_DATE_MILLIS = 8.64e15;

function dateAt(millis: number): Date {
  if (Math.abs(millis) <= MAX_DATE_MILLIS) return new Date(millis);
  const message =
    "A date lies beyond the years that JavaScript's Date can hold. Cast it to STRING.";
  throw new SparkError('DATETIME_OVERFLOW', message);
}

function floorMillis(micros: bigint): number {
  const rounded = Number(micros);
  if (Number.isSafeInteger(rounded)) return Math.floor(rounded / 1000);
  return Number((micros < 0n ? micros - 999n : micros) / 1000n);
}

function exactNumber(value: bigint): number {
  const number = Number(value);
  if (Number.isSafeInteger(number)) return number;
  const message = `${value} would lose digits as a number. Leave out { bigint: 'number' }, or cast the column to STRING or DOUBLE.`;
  throw new SparkError('CAST_OVERFLOW', message);
}

function presentExporter(
  type: SqlType,
  options: ValueOptions,
): ((value: never) => unknown) | undefined {
  switch (type.kind) {
    case 'bigint':
      return options.bigint === 'number' ? exactNumber : undefined;
    case 'binary':
      return (bytes: Uint8Array) => new Uint8Array(bytes);
    case 'date':
      return (days: number) => dateAt(days * MILLIS_PER_DAY);
    case 'timestamp':
    case 'timestamp_ntz':
      return (micros: bigint) => dateAt(floorMillis(micros));
    case 'nanoTimestamp':
      throw nanosecondsLeave();
    case 'decimal':
    case 'yearMonthInterval':
    case 'dayTimeInterval':
    case 'calendarInterval':
      return textWriter(type);
    case 'array': {
      const element = exporter(type.element, options);
      return (elements: readonly Value[]) => elements.map((each) => element(each));
    }
    case 'map': {
      const [key, value] = [exporter(type.key, options), exporter(type.value, options)];
      return ({ keys, values }: MapValue) =>
        new Map(keys.map((each, index) => [key(each), value(values[index])]));
    }
    case 'struct': {
      const keys = rowKeys(type.fields);
      const members = type.fields.map((member) => exporter(member.type, options));
      return (values: readonly Value[]) =>
        Object.fromEntries(keys.map((key, index) => [key, members[index](values[index])]));
    }
    default:
      return undefined;
  }
}

/** The exporter of the types whose values have the same form inside the engine and outside. */
export const unchanged: Exporter = (value) => value;

/** Turns the engine's values of a type into those that users see. None shares memory with another. */
export function exporter(type: SqlType, options: ValueOptions = {}): Exporter {
  const present = presentExporter(type, options);
  return present ? (value) => (value === null ? null : present(value as never)) : unchanged;
}
