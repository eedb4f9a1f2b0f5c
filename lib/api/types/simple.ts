import * as sql from '../../types/sql-type';
import { DataType } from './data-type';

/** VOID: the type of a bare NULL. */
export class NullType extends DataType {
  /** @internal */
  readonly sqlType = sql.VOID;
}

/** BOOLEAN, collected as a `boolean`. */
export class BooleanType extends DataType {
  /** @internal */
  readonly sqlType = sql.BOOLEAN;
}

/** TINYINT: 8 bits, collected as a `number`. */
export class ByteType extends DataType {
  /** @internal */
  readonly sqlType = sql.TINYINT;
}

/** SMALLINT: 16 bits, collected as a `number`. */
export class ShortType extends DataType {
  /** @internal */
  readonly sqlType = sql.SMALLINT;
}

/** INT: 32 bits, collected as a `number`. */
export class IntegerType extends DataType {
  /** @internal */
  readonly sqlType = sql.INT;
}

/** BIGINT: 64 bits, collected as a `bigint`. */
export class LongType extends DataType {
  /** @internal */
  readonly sqlType = sql.BIGINT;
}

/** FLOAT: 32 bits, collected as a `number`. */
export class FloatType extends DataType {
  /** @internal */
  readonly sqlType = sql.FLOAT;
}

/** DOUBLE, collected as a `number`. */
export class DoubleType extends DataType {
  /** @internal */
  readonly sqlType = sql.DOUBLE;
}

/** STRING, collected as a `string`. */
export class StringType extends DataType {
  /** @internal */
  readonly sqlType = sql.STRING;
}

/** BINARY, collected as a `Uint8Array`. */
export class BinaryType extends DataType {
  /** @internal */
  readonly sqlType = sql.BINARY;
}

/** DATE, collected as a `Date` at midnight UTC. */
export class DateType extends DataType {
  /** @internal */
  readonly sqlType = sql.DATE;
}

/** TIMESTAMP: an instant, collected as a `Date`. */
export class TimestampType extends DataType {
  /** @internal */
  readonly sqlType = sql.TIMESTAMP;
}

/** TIMESTAMP_NTZ, collected as a `Date` whose UTC fields are the wall clock. */
export class TimestampNTZType extends DataType {
  /** @internal */
  readonly sqlType = sql.TIMESTAMP_NTZ;
}

/** An interval of months, days and microseconds, collected as a `string`. */
export class CalendarIntervalType extends DataType {
  /** @internal */
  readonly sqlType = sql.CALENDAR_INTERVAL;
}
