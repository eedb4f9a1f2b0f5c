import { decimalType, MAX_PRECISION, type SqlType } from '../../types/sql-type';
import { checkInt, checkNumber } from '../arguments';
import { DataType } from './data-type';

export const YEAR_MONTH_UNITS = ['year', 'month'] as const;
export const DAY_TIME_UNITS = ['day', 'hour', 'minute', 'second'] as const;

function checkBetween(name: string, value: number, min: number, max: number): number {
  return checkNumber(name, checkInt(name, value), min, max);
}

function unitsOf<Unit>(
  units: readonly Unit[],
  start: number,
  end: number,
): { start: Unit; end: Unit } {
  return {
    start: units[checkBetween('startField', start, 0, units.length - 1)],
    end: units[checkBetween('endField', end, start, units.length - 1)],
  };
}

/**
 * DECIMAL: `precision` digits, `scale` of them after the point. It is collected as an exact string.
 *
 * @example col('price').cast(new DecimalType(10, 2))
 */
export class DecimalType extends DataType {
  /** @internal */
  readonly sqlType: SqlType;

  constructor(
    readonly precision = 10,
    readonly scale = 0,
  ) {
    super();
    checkBetween('precision', precision, 1, MAX_PRECISION);
    this.sqlType = decimalType(precision, checkBetween('scale', scale, 0, precision));
  }
}

/**
 * An interval of whole months, collected as a string.
 *
 * @example new YearMonthIntervalType(YearMonthIntervalType.MONTH) // interval month
 */
export class YearMonthIntervalType extends DataType {
  static readonly YEAR = 0;
  static readonly MONTH = 1;
  readonly startField: number;
  readonly endField: number;
  /** @internal */
  readonly sqlType: SqlType;

  constructor(startField?: number, endField = startField) {
    super();
    this.startField = startField ?? YearMonthIntervalType.YEAR;
    this.endField = endField ?? YearMonthIntervalType.MONTH;
    this.sqlType = {
      kind: 'yearMonthInterval',
      ...unitsOf(YEAR_MONTH_UNITS, this.startField, this.endField),
    };
  }
}

/**
 * An interval of microseconds, collected as a string.
 *
 * @example new DayTimeIntervalType(DayTimeIntervalType.DAY, DayTimeIntervalType.HOUR)
 */
export class DayTimeIntervalType extends DataType {
  static readonly DAY = 0;
  static readonly HOUR = 1;
  static readonly MINUTE = 2;
  static readonly SECOND = 3;
  readonly startField: number;
  readonly endField: number;
  /** @internal */
  readonly sqlType: SqlType;

  constructor(startField?: number, endField = startField) {
    super();
    this.startField = startField ?? DayTimeIntervalType.DAY;
    this.endField = endField ?? DayTimeIntervalType.SECOND;
    this.sqlType = {
      kind: 'dayTimeInterval',
      ...unitsOf(DAY_TIME_UNITS, this.startField, this.endField),
    };
  }
}
