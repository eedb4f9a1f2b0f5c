import { DAY_TIME_UNITS } from '../types/interval-text';
import * as types from '../types/sql-type';
import type { DayTimeType, DecimalType, Field, SqlType, YearMonthType } from '../types/sql-type';
import type { Cursor } from './cursor';
import { isName } from './keywords';
import type { Token } from './lexer';
import { dottedName, identifier, stringValue } from './names';

const SIMPLE_TYPES = new Map<string, SqlType>([
  ['VOID', types.VOID],
  ['BOOLEAN', types.BOOLEAN],
  ['TINYINT', types.TINYINT],
  ['BYTE', types.TINYINT],
  ['SMALLINT', types.SMALLINT],
  ['SHORT', types.SMALLINT],
  ['INT', types.INT],
  ['INTEGER', types.INT],
  ['BIGINT', types.BIGINT],
  ['LONG', types.BIGINT],
  ['FLOAT', types.FLOAT],
  ['REAL', types.FLOAT],
  ['DOUBLE', types.DOUBLE],
  ['BINARY', types.BINARY],
  ['DATE', types.DATE],
  ['TIMESTAMP_LTZ', types.TIMESTAMP],
  ['TIMESTAMP_NTZ', types.TIMESTAMP_NTZ],
]);

const INTERVAL_UNITS: readonly string[] = ['year', 'month', ...DAY_TIME_UNITS];

export function isIntervalUnit({ key }: Token): boolean {
  return INTERVAL_UNITS.includes(key.toLowerCase());
}

/** The ANSI interval type with these units, if there is one. */
export function intervalType(start: string, end: string): YearMonthType | DayTimeType | undefined {
  const [from, to] = [INTERVAL_UNITS.indexOf(start), INTERVAL_UNITS.indexOf(end)];
  if (from < 0 || from > to || from < 2 !== to < 2) return undefined;
  const kind = from < 2 ? 'yearMonthInterval' : 'dayTimeInterval';
  return { kind, start, end } as YearMonthType | DayTimeType;
}

/** `DAY` or `DAY TO SECOND`. */
export function intervalQualifier(cursor: Cursor): YearMonthType | DayTimeType {
  const first = cursor.next();
  const ranged = cursor.accept('TO');
  if (ranged && !isIntervalUnit(cursor.token)) throw cursor.unexpected('a unit such as SECOND');
  const last = ranged ? cursor.next() : first;
  const type = intervalType(first.key.toLowerCase(), last.key.toLowerCase());
  if (type && !(ranged && type.start === type.end)) return type;
  throw cursor.error(
    'INVALID_INTERVAL_FORMAT.UNSUPPORTED_FROM_TO_EXPRESSION',
    'An interval runs from YEAR to MONTH, or from a larger to a smaller one of DAY, HOUR, MINUTE and SECOND.',
    first,
  );
}

/** What plain TIMESTAMP means in this session. */
export function defaultTimestamp({ options }: Cursor): SqlType {
  const chosen = options.settings?.conf['spark.sql.timestampType'];
  return chosen?.toUpperCase() === 'TIMESTAMP_NTZ' ? types.TIMESTAMP_NTZ : types.TIMESTAMP;
}

export function checkedDecimal(
  cursor: Cursor,
  precision: number,
  scale: number,
  first: Token,
): DecimalType {
  if (precision > types.MAX_PRECISION) {
    const message = `A DECIMAL holds up to ${types.MAX_PRECISION} digits, not ${precision}.`;
    throw cursor.error('DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION', message, first);
  }
  if (scale > precision) {
    const message = `The scale ${scale} may not be above the precision ${precision}.`;
    throw cursor.error('DECIMAL_SCALE_EXCEEDS_PRECISION', message, first);
  }
  return types.decimalType(precision, scale);
}

export function wholeNumber(cursor: Cursor): number {
  const { kind, text } = cursor.token;
  if (kind !== 'number' || !/^\d+$/.test(text)) throw cursor.unexpected('a whole number');
  return Number(cursor.next().text);
}

/** Takes a COLLATE clause, which may name only the default collation. */
export function acceptCollation(cursor: Cursor): boolean {
  const first = cursor.token;
  if (first.key !== 'COLLATE' || !isName(cursor.peek(1))) return false;
  cursor.next();
  if (dottedName(cursor).at(-1)?.toUpperCase() === 'UTF8_BINARY') return true;
  throw cursor.unsupported('collations other than UTF8_BINARY', first);
}

/** `name [:] type [NOT NULL] [COMMENT '…']` */
export function fieldDefinition(cursor: Cursor): Field {
  const name = identifier(cursor);
  cursor.accept(':');
  const field = types.field(name, dataType(cursor), !cursor.accept('NOT', 'NULL'));
  return cursor.accept('COMMENT')
    ? { ...field, metadata: { comment: stringValue(cursor) } }
    : field;
}

function nestedType(cursor: Cursor, first: Token): SqlType {
  if (first.key === 'STRUCT' && (cursor.accept('<>') || cursor.accept('<', '>'))) {
    return types.structType([]);
  }
  if (!cursor.accept('<')) {
    const message = `Say what the ${first.key} holds, as in ARRAY<INT>, MAP<STRING, INT> or STRUCT<a: INT>.`;
    throw cursor.error(`INCOMPLETE_TYPE_DEFINITION.${first.key}`, message, first);
  }
  let type: SqlType;
  if (first.key === 'STRUCT') type = types.structType(cursor.list(fieldDefinition));
  else if (first.key === 'ARRAY') type = types.arrayType(dataType(cursor));
  else {
    const key = dataType(cursor);
    cursor.expect(',');
    type = types.mapType(key, dataType(cursor));
  }
  cursor.closeAngle();
  return type;
}

const TIMESTAMP_NAMES = ['TIMESTAMP', 'TIMESTAMP_LTZ', 'TIMESTAMP_NTZ'];

/** Takes the `(6)` that may follow a timestamp type. Spark has 7 to 9 digits behind a setting. */
function skipPrecision(cursor: Cursor, first: Token): void {
  const digits = cursor.at('(') ? cursor.parenthesized(wholeNumber) : 6;
  if (digits === 6) return;
  const errorClass =
    digits > 6 && digits <= 9 ? 'FEATURE_NOT_ENABLED' : 'INVALID_TIMESTAMP_PRECISION';
  throw cursor.error(
    errorClass,
    `A timestamp has 6 digits after the point, not ${digits}. Leave out the precision.`,
    first,
  );
}

export function dataType(cursor: Cursor): SqlType {
  if (!isName(cursor.token)) throw cursor.unexpected('a data type');
  const first = cursor.next();
  const name = first.text.toUpperCase();
  if (TIMESTAMP_NAMES.includes(name)) skipPrecision(cursor, first);
  const sizes = cursor.at('(') ? cursor.tuple(wholeNumber) : [];
  switch (name) {
    case 'ARRAY':
    case 'MAP':
    case 'STRUCT':
      return cursor.nested(() => nestedType(cursor, first));
    case 'DECIMAL':
    case 'DEC':
    case 'NUMERIC':
      if (sizes.length > 2) break;
      return checkedDecimal(cursor, sizes[0] ?? 10, sizes[1] ?? 0, first);
    case 'CHAR':
    case 'CHARACTER':
    case 'VARCHAR':
    case 'STRING':
      if (name !== 'STRING' && !sizes.length) {
        throw cursor.error('DATATYPE_MISSING_SIZE', `Write ${name}(10), or STRING.`, first);
      }
      if (sizes.length > (name === 'STRING' ? 0 : 1)) break;
      acceptCollation(cursor);
      return types.STRING;
    case 'INTERVAL':
      return isIntervalUnit(cursor.token) ? intervalQualifier(cursor) : types.CALENDAR_INTERVAL;
    case 'TIMESTAMP':
      if (sizes.length) break;
      if (cursor.accept('WITHOUT', 'TIME', 'ZONE')) return types.TIMESTAMP_NTZ;
      return cursor.accept('WITH', 'LOCAL', 'TIME', 'ZONE')
        ? types.TIMESTAMP
        : defaultTimestamp(cursor);
    case 'TIME':
    case 'VARIANT':
    case 'GEOMETRY':
    case 'GEOGRAPHY':
      throw cursor.unsupported(`the type ${name}`, first);
  }
  const simple = SIMPLE_TYPES.get(name);
  if (simple && !sizes.length) return simple;
  const { start, end } = cursor.since(first);
  const message = `${cursor.text.slice(start, end)} is not a data type. Some are INT, BIGINT, DOUBLE, DECIMAL(10, 2), STRING and DATE.`;
  throw cursor.error('UNSUPPORTED_DATATYPE', message, first);
}
