import { types } from 'node:util';
import { nanosecondsLeave } from '../../types/nanoseconds';
import {
  INTEGRAL_BITS,
  typeSql,
  type Field,
  type MapType,
  type SqlType,
} from '../../types/sql-type';
import type { Value } from '../../types/value';
import { isRecord } from '../arguments';
import { Misfit } from './misfit';
import { rowKeys } from './row-keys';
import { textReader } from './text-form';
import { MILLIS_PER_DAY } from './to-javascript';

export type Importer = (value: unknown) => Value;

/** What a type takes, in words, and its reader, which gives `undefined` or null for anything else. */
type Intake = readonly [takes: string, read: (value: unknown) => Value | undefined];

function integerOf(value: unknown, bits: number): bigint | undefined {
  if (typeof value !== 'bigint' && !Number.isSafeInteger(value)) return undefined;
  const whole = BigInt(value as number | bigint);
  return BigInt.asIntN(bits, whole) === whole ? whole : undefined;
}

function smallIntegerIntake(bits: number): Intake {
  const limit = 2 ** (bits - 1);
  return [
    `a whole number from ${-limit} to ${limit - 1}`,
    (value) => {
      const number = typeof value === 'bigint' ? Number(value) : (value as number);
      return Number.isInteger(number) && number >= -limit && number < limit
        ? number | 0
        : undefined;
    },
  ];
}

function doubleOf(value: unknown): number | undefined {
  if (typeof value === 'number') return value;
  // eslint-disable-next-line eqeqeq -- compares a number with a bigint exactly
  return typeof value === 'bigint' && Number(value) == (value as unknown)
    ? Number(value)
    : undefined;
}

function floatOf(value: unknown): number | undefined {
  const double = doubleOf(value);
  if (double === undefined) return undefined;
  return Number.isFinite(double) === Number.isFinite(Math.fround(double))
    ? Math.fround(double)
    : undefined;
}

function millisOf(value: unknown): number {
  return types.isDate(value) ? value.getTime() : NaN;
}

function microsOf(value: unknown): bigint | undefined {
  const millis = millisOf(value);
  return Number.isNaN(millis) ? undefined : BigInt(millis) * 1000n;
}

function daysOf(value: unknown): number | undefined {
  const days = millisOf(value) / MILLIS_PER_DAY;
  return Number.isInteger(days) ? days : undefined;
}

function textOr(type: SqlType, otherwise?: Intake[1]): Intake[1] {
  const read = textReader(type);
  return (value) => (typeof value === 'string' ? read(value) : otherwise?.(value));
}

/** The elements of an array or a typed array. */
export function elementsOf(value: unknown): ArrayLike<unknown> | undefined {
  return Array.isArray(value) || types.isTypedArray(value)
    ? (value as ArrayLike<unknown>)
    : undefined;
}

function mapReader(type: MapType): Intake[1] {
  const [key, entry] = [importer(type.key, false), importer(type.value, type.valueContainsNull)];
  return (value) => {
    const entries = types.isMap(value) ? [...value] : isRecord(value) && Object.entries(value);
    if (!entries) return undefined;
    const keys = entries.map((each) => key(each[0]));
    if (new Set(keys).size < keys.length)
      throw new Misfit('DUPLICATED_MAP_KEY', value, 'has a key twice.');
    return { keys, values: entries.map((each) => entry(each[1])) };
  };
}

function structReader(fields: readonly Field[]): Intake[1] {
  const keys = rowKeys(fields);
  const members = fields.map(({ type, nullable }) => importer(type, nullable));
  return (value) => {
    if (isRecord(value))
      return keys.map((key, index) =>
        members[index](Object.hasOwn(value, key) ? value[key] : null),
      );
    const fits = Array.isArray(value) && value.length === members.length;
    return fits ? members.map((member, index) => member(value[index])) : undefined;
  };
}

function intakeOf(type: SqlType): Intake {
  switch (type.kind) {
    case 'nanoTimestamp':
      throw nanosecondsLeave();
    case 'void':
      return ['only null', () => undefined];
    case 'boolean':
      return ['true or false', (value) => (typeof value === 'boolean' ? value : undefined)];
    case 'tinyint':
    case 'smallint':
    case 'int':
      return smallIntegerIntake(INTEGRAL_BITS[type.kind]);
    case 'bigint':
      return ['a safe integer or a bigint of 64 bits', (value) => integerOf(value, 64)];
    case 'float':
      return ['a number in its range', floatOf];
    case 'double':
      return ['a number', doubleOf];
    case 'decimal': {
      const read = textReader(type);
      const isDigits = (value: unknown): boolean =>
        ['string', 'number', 'bigint'].includes(typeof value);
      return [
        'a number or its text, in its range',
        (value) => (isDigits(value) ? read(String(value)) : undefined),
      ];
    }
    case 'string':
      return ['a string', (value) => (typeof value === 'string' ? value : undefined)];
    case 'binary':
      return ['a Uint8Array', (value) => (types.isUint8Array(value) ? value : undefined)];
    case 'date':
      return ["a Date at midnight UTC, or a string such as '2024-01-31'", textOr(type, daysOf)];
    case 'timestamp':
      return ['a valid Date', microsOf];
    case 'timestamp_ntz':
      return ["a valid Date, or a string such as '2024-01-31 08:00:00'", textOr(type, microsOf)];
    case 'yearMonthInterval':
    case 'dayTimeInterval':
    case 'calendarInterval':
      return ['a string that casts to it', textOr(type)];
    case 'array': {
      const element = importer(type.element, type.containsNull);
      return [
        'an array',
        (value) => elementsOf(value) && Array.from(value as unknown[], (each) => element(each)),
      ];
    }
    case 'map':
      return ['a Map or an object', mapReader(type)];
    case 'struct':
      return [`an object, or an array of ${type.fields.length}`, structReader(type.fields)];
  }
}

/** Turns users' values into the engine's values of a type, or throws a `Misfit`. */
export function importer(type: SqlType, nullable: boolean): Importer {
  const [takes, read] = intakeOf(type);
  return (value) => {
    if (value === null || value === undefined) {
      if (nullable) return null;
      throw new Misfit('FIELD_NOT_NULLABLE', value, `does not fit ${typeSql(type)} NOT NULL.`);
    }
    const imported = read(value);
    if (imported !== undefined && imported !== null) return imported;
    throw new Misfit(
      'FIELD_DATA_TYPE_UNACCEPTABLE',
      value,
      `does not fit ${typeSql(type)}, which takes ${takes}.`,
    );
  };
}
