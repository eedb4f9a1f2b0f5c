// What a cast between two types may lose, as far as Spark can tell from the types alone.
import {
  childTypes,
  decimalType,
  isAnsiInterval,
  isDatetime,
  isFloating,
  isIntegral,
  isNested,
  isNumeric,
  sameType,
  type DecimalType,
  type SqlType,
} from './sql-type';

/** Each of these takes the values of those before it. */
export const NUMERIC_ORDER = ['tinyint', 'smallint', 'int', 'bigint', 'float', 'double'];

const DECIMAL_FORMS: Partial<Record<SqlType['kind'], DecimalType>> = {
  boolean: decimalType(1, 0),
  tinyint: decimalType(3, 0),
  smallint: decimalType(5, 0),
  int: decimalType(10, 0),
  bigint: decimalType(20, 0),
  float: decimalType(14, 7),
  double: decimalType(30, 15),
};

/** The decimal type that a value of `type` becomes where a decimal is needed. */
export function decimalFormOf(type: SqlType): DecimalType {
  return type.kind === 'decimal' ? type : (DECIMAL_FORMS[type.kind] ?? decimalType(38, 18));
}

export function wholeDigits({ precision, scale }: DecimalType): number {
  return precision - scale;
}

export function isExactNumeric(type: SqlType): boolean {
  return isIntegral(type) || type.kind === 'decimal';
}

function holds(wide: DecimalType, narrow: DecimalType): boolean {
  return wholeDigits(wide) >= wholeDigits(narrow) && wide.scale >= narrow.scale;
}

function alwaysFits(from: SqlType, to: DecimalType): boolean {
  if (from.kind === 'decimal' && wholeDigits(to) > wholeDigits(from)) return true;
  return (isExactNumeric(from) || from.kind === 'boolean') && holds(to, decimalFormOf(from));
}

/** Whether a schema has to allow for NULL from a value that is not. ANSI mode makes no difference. */
export function castMayGiveNull(from: SqlType, to: SqlType): boolean {
  if (from.kind === 'void' || to.kind === 'string' || sameType(from, to)) return false;
  if (from.kind === 'string') return to.kind !== 'binary';
  if (to.kind === 'date') return from.kind !== 'timestamp';
  if (from.kind === 'date') return to.kind !== 'timestamp';
  if (to.kind === 'decimal') return !alwaysFits(from, to);
  if (to.kind === 'timestamp') return isFloating(from);
  if (from.kind === 'timestamp') return isIntegral(to) && to.kind !== 'bigint';
  return isIntegral(to) && isNumeric(from) && !isIntegral(from);
}

/** Spark's "up cast", which cannot fail. */
export function castsLosslessly(from: SqlType, to: SqlType): boolean {
  if (from.kind === 'void' || sameType(from, to)) return true;
  if (isNested(from)) {
    const [members, targets] = [childTypes(from), childTypes(to)];
    const alike = from.kind === to.kind && members.length === targets.length;
    return alike && members.every((member, at) => castsLosslessly(member, targets[at]));
  }
  if (to.kind === 'string') return true;
  if (isNumeric(from) && isNumeric(to)) {
    if (from.kind !== 'decimal' && to.kind !== 'decimal') {
      return NUMERIC_ORDER.indexOf(from.kind) < NUMERIC_ORDER.indexOf(to.kind);
    }
    const exact = isExactNumeric(from) && isExactNumeric(to);
    return exact && holds(decimalFormOf(to), decimalFormOf(from));
  }
  if (isDatetime(from) && isDatetime(to)) return to.kind !== 'date';
  if (isAnsiInterval(from)) return from.kind === to.kind;
  const kinds = [from.kind, to.kind];
  return kinds.includes('timestamp') && kinds.includes('bigint');
}
