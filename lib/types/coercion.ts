// Which types Spark converts between without being asked.
import { decimalFormOf, NUMERIC_ORDER } from './cast-safety';
import {
  arrayType,
  BIGINT,
  decimalType,
  DOUBLE,
  isAnsiInterval,
  isDatetime,
  isFloating,
  isIntegral,
  isNanoTimestamp,
  isNested,
  isNumeric,
  mapType,
  MAX_PRECISION,
  sameType,
  structType,
  type DecimalType,
  type Field,
  type SqlType,
} from './sql-type';

export { decimalFormOf };

const DATETIME_ORDER = ['date', 'timestamp_ntz', 'timestamp', 'nanoTimestamp'];
const UNIT_ORDER = ['year', 'month', 'day', 'hour', 'minute', 'second'];

/** Holds both; past 38 digits it gives up those after the point first. */
export function widerDecimal(left: DecimalType, right: DecimalType): DecimalType {
  const whole = Math.max(left.precision - left.scale, right.precision - right.scale);
  const scale = Math.min(Math.max(left.scale, right.scale), Math.max(0, MAX_PRECISION - whole));
  return decimalType(Math.min(whole + scale, MAX_PRECISION), scale);
}

function later<T>(order: readonly string[], left: T, right: T, key: (item: T) => string): T {
  return order.indexOf(key(left)) >= order.indexOf(key(right)) ? left : right;
}

function widerNumeric(left: SqlType, right: SqlType, ansi: boolean): SqlType {
  if (left.kind === 'decimal' || right.kind === 'decimal') {
    if (isFloating(left) || isFloating(right)) return DOUBLE;
    return widerDecimal(decimalFormOf(left), decimalFormOf(right));
  }
  const wider = later(NUMERIC_ORDER, left, right, ({ kind }) => kind);
  return ansi && wider.kind === 'float' ? DOUBLE : wider;
}

function widerWithString(string: SqlType, other: SqlType, ansi: boolean): SqlType | undefined {
  if (isNested(other) || other.kind === 'calendarInterval') return undefined;
  if (!ansi) return other.kind === 'boolean' || other.kind === 'binary' ? undefined : string;
  if (isAnsiInterval(other)) return undefined;
  return isIntegral(other) ? BIGINT : isNumeric(other) ? DOUBLE : other;
}

export interface CoercionRules {
  readonly ansi: boolean;
  /** Whether a string may meet another type. By default it may. */
  readonly strings?: boolean;
}

/** Where Spark widens as it did before ANSI mode, in either mode: a FLOAT and an integer meet in FLOAT. */
export const FIXED_RULES: CoercionRules = { ansi: false, strings: false };

function widerNested(left: SqlType, right: SqlType, rules: CoercionRules): SqlType | undefined {
  // A string that is cast to another type may turn into a null.
  const parsed = (to: SqlType, ...from: SqlType[]): boolean =>
    to.kind !== 'string' && from.some(({ kind }) => kind === 'string');
  if (left.kind === 'array' && right.kind === 'array') {
    const element = widerType(left.element, right.element, rules);
    const containsNull = left.containsNull || right.containsNull;
    return (
      element && arrayType(element, containsNull || parsed(element, left.element, right.element))
    );
  }
  if (left.kind === 'map' && right.kind === 'map') {
    const key = widerType(left.key, right.key, rules);
    const value = widerType(left.value, right.value, rules);
    if (!key || !value || parsed(key, left.key, right.key)) return undefined;
    const containsNull = left.valueContainsNull || right.valueContainsNull;
    return mapType(key, value, containsNull || parsed(value, left.value, right.value));
  }
  if (left.kind !== 'struct' || right.kind !== 'struct') return undefined;
  if (left.fields.length !== right.fields.length) return undefined;
  const fields: Field[] = [];
  for (const [index, one] of left.fields.entries()) {
    const other = right.fields[index];
    const type = widerType(one.type, other.type, rules);
    if (!type || one.name.toLowerCase() !== other.name.toLowerCase()) return undefined;
    const nullable = one.nullable || other.nullable || parsed(type, one.type, other.type);
    fields.push({ name: one.name, type, nullable });
  }
  return structType(fields);
}

/** The type that two types meet in, as the branches of a CASE or the sides of a UNION do. */
export function widerType(
  left: SqlType,
  right: SqlType,
  rules: CoercionRules,
): SqlType | undefined {
  if (left.kind === 'void') return right;
  if (right.kind === 'void') return left;
  if (isNested(left)) return widerNested(left, right, rules);
  if (sameType(left, right)) return left;
  if (isNumeric(left) && isNumeric(right)) return widerNumeric(left, right, rules.ansi);
  if ([left, right].every(({ kind }) => DATETIME_ORDER.includes(kind))) {
    return later(DATETIME_ORDER, left, right, ({ kind }) => kind);
  }
  if (isAnsiInterval(left) && isAnsiInterval(right) && left.kind === right.kind) {
    const laterStart = later(UNIT_ORDER, left, right, ({ start }) => start);
    const { start } = laterStart === left ? right : left;
    const { end } = later(UNIT_ORDER, left, right, (type) => type.end);
    return { kind: left.kind, start, end } as SqlType;
  }
  if (rules.strings === false) return undefined;
  if (left.kind === 'string') return widerWithString(left, right, rules.ansi);
  return right.kind === 'string' ? widerWithString(right, left, rules.ansi) : undefined;
}

/** The type that all of `types` meet in. */
export function commonType(types: readonly SqlType[], rules: CoercionRules): SqlType | undefined {
  // Without ANSI, types that cannot meet each other can all meet a string, so strings go first.
  const hasString = (type: SqlType): boolean =>
    type.kind === 'string' || (type.kind === 'array' && hasString(type.element));
  const ordered = rules.ansi
    ? types
    : [...types.filter(hasString), ...types.filter((type) => !hasString(type))];
  return ordered.reduce<SqlType | undefined>((met, type) => met && widerType(met, type, rules), {
    kind: 'void',
  });
}

/** Whether an argument of type `from` is accepted, through a cast, where `to` is expected. */
export function castsImplicitly(from: SqlType, to: SqlType, ansi: boolean): boolean {
  if (from.kind === 'void' || sameType(from, to)) return true;
  if (from.kind === 'array' && to.kind === 'array') {
    return castsImplicitly(from.element, to.element, ansi);
  }
  if (from.kind === 'map' && to.kind === 'map') {
    return castsImplicitly(from.key, to.key, ansi) && castsImplicitly(from.value, to.value, ansi);
  }
  if (isNested(from) || isNested(to) || to.kind === 'void') return false;
  if (to.kind === 'string') return ansi || from.kind !== 'calendarInterval';
  if (from.kind === 'string') {
    const always = isNumeric(to) || isDatetime(to) || to.kind === 'binary';
    return always || (ansi && to.kind !== 'calendarInterval');
  }
  if (isNanoTimestamp(from)) return ansi ? to.kind === 'date' : isDatetime(to);
  if (isAnsiInterval(from)) return from.kind === to.kind;
  return (isNumeric(from) && isNumeric(to)) || (isDatetime(from) && isDatetime(to));
}
