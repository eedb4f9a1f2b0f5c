/** Spark's data types as plain data, so that they cross to workers. */
export type SqlType =
  | SimpleType
  | NanoTimestampType
  | DecimalType
  | YearMonthType
  | DayTimeType
  | ArrayType
  | MapType
  | StructType;

export type IntegralKind = 'tinyint' | 'smallint' | 'int' | 'bigint';

export interface SimpleType {
  readonly kind:
    | IntegralKind
    | 'void'
    | 'boolean'
    | 'float'
    | 'double'
    | 'string'
    | 'binary'
    | 'date'
    | 'timestamp'
    | 'timestamp_ntz'
    | 'calendarInterval';
}

/** TIMESTAMP_LTZ(9), which only `timestamp_nanos` makes. See `nanoseconds.ts` for what it cannot do. */
export interface NanoTimestampType {
  readonly kind: 'nanoTimestamp';
}

export interface DecimalType {
  readonly kind: 'decimal';
  readonly precision: number;
  readonly scale: number;
}

export type YearMonthUnit = 'year' | 'month';
export type DayTimeUnit = 'day' | 'hour' | 'minute' | 'second';

export interface YearMonthType {
  readonly kind: 'yearMonthInterval';
  readonly start: YearMonthUnit;
  readonly end: YearMonthUnit;
}

export interface DayTimeType {
  readonly kind: 'dayTimeInterval';
  readonly start: DayTimeUnit;
  readonly end: DayTimeUnit;
}

export interface ArrayType {
  readonly kind: 'array';
  readonly element: SqlType;
  readonly containsNull: boolean;
}

export interface MapType {
  readonly kind: 'map';
  readonly key: SqlType;
  readonly value: SqlType;
  readonly valueContainsNull: boolean;
}

export interface Field {
  readonly name: string;
  readonly type: SqlType;
  readonly nullable: boolean;
  readonly metadata?: Readonly<Record<string, unknown>>;
}

export interface StructType {
  readonly kind: 'struct';
  readonly fields: readonly Field[];
}

export const VOID: SqlType = { kind: 'void' };
export const BOOLEAN: SqlType = { kind: 'boolean' };
export const TINYINT: SqlType = { kind: 'tinyint' };
export const SMALLINT: SqlType = { kind: 'smallint' };
export const INT: SqlType = { kind: 'int' };
export const BIGINT: SqlType = { kind: 'bigint' };
export const FLOAT: SqlType = { kind: 'float' };
export const DOUBLE: SqlType = { kind: 'double' };
export const STRING: SqlType = { kind: 'string' };
export const BINARY: SqlType = { kind: 'binary' };
export const DATE: SqlType = { kind: 'date' };
export const TIMESTAMP: SqlType = { kind: 'timestamp' };
export const TIMESTAMP_NTZ: SqlType = { kind: 'timestamp_ntz' };
export const NANO_TIMESTAMP: SqlType = { kind: 'nanoTimestamp' };
export const CALENDAR_INTERVAL: SqlType = { kind: 'calendarInterval' };
export const YEAR_MONTH: YearMonthType = { kind: 'yearMonthInterval', start: 'year', end: 'month' };
export const DAY_TIME: DayTimeType = { kind: 'dayTimeInterval', start: 'day', end: 'second' };

export const MAX_PRECISION = 38;
/** Decimals of up to this many digits are held in one 64-bit integer, and wider ones in two. */
export const MAX_NARROW_PRECISION = 18;

export const INTEGRAL_BITS: Readonly<Record<IntegralKind, number>> = {
  tinyint: 8,
  smallint: 16,
  int: 32,
  bigint: 64,
};

export function decimalType(precision: number, scale: number): DecimalType {
  return { kind: 'decimal', precision, scale };
}

export function arrayType(element: SqlType, containsNull = true): ArrayType {
  return { kind: 'array', element, containsNull };
}

export function mapType(key: SqlType, value: SqlType, valueContainsNull = true): MapType {
  return { kind: 'map', key, value, valueContainsNull };
}

export function structType(fields: readonly Field[]): StructType {
  return { kind: 'struct', fields };
}

export function field(name: string, type: SqlType, nullable = true): Field {
  return { name, type, nullable };
}

export function isIntegral(type: SqlType): type is SimpleType & { kind: IntegralKind } {
  return type.kind in INTEGRAL_BITS;
}

export function isFloating(type: SqlType): boolean {
  return type.kind === 'float' || type.kind === 'double';
}

export function isNumeric(type: SqlType): boolean {
  return isIntegral(type) || isFloating(type) || type.kind === 'decimal';
}

export function isDatetime(type: SqlType): boolean {
  return type.kind === 'date' || type.kind === 'timestamp' || type.kind === 'timestamp_ntz';
}

export function isNanoTimestamp(type: SqlType): boolean {
  return type.kind === 'nanoTimestamp';
}

export function isAnsiInterval(type: SqlType): type is YearMonthType | DayTimeType {
  return type.kind === 'yearMonthInterval' || type.kind === 'dayTimeInterval';
}

export function isNested(type: SqlType): type is ArrayType | MapType | StructType {
  return type.kind === 'array' || type.kind === 'map' || type.kind === 'struct';
}

/** The types directly inside a nested type. */
export function childTypes(type: SqlType): readonly SqlType[] {
  if (type.kind === 'array') return [type.element];
  if (type.kind === 'map') return [type.key, type.value];
  return type.kind === 'struct' ? type.fields.map((member) => member.type) : [];
}

/** Whether `type`, or any type inside it, passes `test`. */
export function containsType(type: SqlType, test: (type: SqlType) => boolean): boolean {
  return test(type) || childTypes(type).some((child) => containsType(child, test));
}

/** The same type, with NULL allowed everywhere inside it. */
export function nullableType(type: SqlType): SqlType {
  if (type.kind === 'array') return arrayType(nullableType(type.element));
  if (type.kind === 'map') return mapType(nullableType(type.key), nullableType(type.value));
  return type.kind === 'struct' ? structType(type.fields.map(asNullable)) : type;
}

export function asNullable(member: Field): Field {
  return { ...member, type: nullableType(member.type), nullable: true };
}

export function isOrderable(type: SqlType): boolean {
  return !containsType(type, ({ kind }) => kind === 'map' || kind === 'calendarInterval');
}

/** Spark's `simpleString`, such as `array<decimal(10,2)>`. */
export function typeName(type: SqlType): string {
  switch (type.kind) {
    case 'decimal':
      return `decimal(${type.precision},${type.scale})`;
    case 'nanoTimestamp':
      return 'timestamp_ltz(9)';
    case 'calendarInterval':
      return 'interval';
    case 'yearMonthInterval':
    case 'dayTimeInterval':
      return `interval ${type.start}${type.start === type.end ? '' : ` to ${type.end}`}`;
    case 'array':
    case 'map':
      return `${type.kind}<${childTypes(type).map(typeName).join(',')}>`;
    case 'struct':
      return `struct<${type.fields.map((each) => `${each.name}:${typeName(each.type)}`).join(',')}>`;
    default:
      return type.kind;
  }
}

/** The type as SQL writes it, such as `MAP<STRING, INT>`. */
export function typeSql(type: SqlType): string {
  if (!isNested(type)) return typeName(type).toUpperCase();
  const members =
    type.kind === 'struct'
      ? type.fields.map(
          (each) =>
            `${quoteIfNeeded(each.name)}: ${typeSql(each.type)}${each.nullable ? '' : ' NOT NULL'}`,
        )
      : childTypes(type).map(typeSql);
  return `${type.kind.toUpperCase()}<${members.join(', ')}>`;
}

/** A name as a SQL identifier. */
export function quoteIfNeeded(name: string): string {
  return /^[a-z_]\w*$/i.test(name) ? name : `\`${name.replaceAll('`', '``')}\``;
}

/** Whether two types are the same but for what may be null. */
export function sameType(left: SqlType, right: SqlType): boolean {
  return left === right || (left.kind === right.kind && typeName(left) === typeName(right));
}
