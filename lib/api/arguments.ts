import { inspect } from 'node:util';
import { SparkError } from '../errors/spark-error';

/** A list, given spread or as an array. */
export type ListOf<T> = readonly (T | readonly T[])[];

const SHOWN_CHARACTERS = 80;

/** A JavaScript value as an error message shows it. */
export function describeValue(value: unknown): string {
  if (value instanceof Promise) return 'a promise (is an await missing?)';
  const text = inspect(value, { depth: 1, maxArrayLength: 5, breakLength: Infinity });
  return text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}...` : text;
}

export function wrongType(name: string, expected: string, value: unknown): SparkError {
  const message = `The argument \`${name}\` must be ${expected}, but is ${describeValue(value)}.`;
  return new SparkError('NOT_EXPECTED_TYPE', message);
}

export function wrongValue(name: string, expected: string, value: unknown): SparkError {
  const message = `The argument \`${name}\` must be ${expected}, but is ${describeValue(value)}.`;
  return new SparkError('VALUE_NOT_ALLOWED', message);
}

export function checkString(name: string, value: unknown): string {
  if (typeof value !== 'string') throw wrongType(name, 'a string', value);
  return value;
}

/** One string or a list of them, as a list. */
export function checkStrings(name: string, value: unknown): string[] {
  return [value].flat(2).map((each) => checkString(name, each));
}

export function checkBoolean(name: string, value: unknown): boolean {
  if (typeof value !== 'boolean') throw wrongType(name, 'true or false', value);
  return value;
}

export function checkNumber(name: string, value: unknown, min = -Infinity, max = Infinity): number {
  if (typeof value !== 'number') throw wrongType(name, 'a number', value);
  if (value >= min && value <= max) return value;
  throw wrongValue(name, max === Infinity ? `at least ${min}` : `from ${min} to ${max}`, value);
}

const MAX_INT = 2 ** 31 - 1;

export function checkInt(name: string, value: unknown, min = -MAX_INT - 1): number {
  if (!Number.isInteger(value)) throw wrongType(name, 'a whole number', value);
  return checkNumber(name, value, min, MAX_INT);
}

export function checkLong(name: string, value: unknown): bigint {
  if (Number.isSafeInteger(value)) return BigInt(value as number);
  if (typeof value === 'bigint' && value === BigInt.asIntN(64, value)) return value;
  throw wrongType(name, 'a safe integer or a bigint of 64 bits', value);
}

export function checkFunction<F>(name: string, value: F): F {
  if (typeof value !== 'function') throw wrongType(name, 'a function', value);
  return value;
}

export function checkArray<T>(name: string, value: readonly T[]): readonly T[] {
  if (!Array.isArray(value)) throw wrongType(name, 'an array', value);
  return value;
}

/** Whether a value is an object that is only its properties: no array, Map, Date or the like. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

export function checkRecord<T>(name: string, value: T): T {
  if (!isRecord(value)) throw wrongType(name, 'an object', value);
  return value;
}

/** What `choices` holds for a string, whatever its case. */
export function checkChoice<T>(name: string, value: unknown, choices: Record<string, T>): T {
  const key = checkString(name, value).toLowerCase();
  if (Object.hasOwn(choices, key)) return choices[key];
  throw wrongValue(name, `one of ${Object.keys(choices).join(', ')}`, value);
}
