// The precision and scale of the result of an operator on decimals.
import { flag, type Settings } from '../../../plan/settings';
import { wholeDigits } from '../../../types/cast-safety';
import { decimalType, MAX_PRECISION, type DecimalType } from '../../../types/sql-type';
import type { Operator } from './operation';

/** A quotient has at least this scale, and a result that is too long keeps this much of its own. */
const LEAST_SCALE = 6;

/** The type that the result would have if there were no limit of 38 digits. */
export function unlimitedType(
  operator: Operator,
  left: DecimalType,
  right: DecimalType,
): DecimalType {
  if (operator === '*') {
    return decimalType(left.precision + right.precision + 1, left.scale + right.scale);
  }
  if (operator === '/') {
    const scale = Math.max(LEAST_SCALE, left.scale + right.precision + 1);
    return decimalType(wholeDigits(left) + right.scale + scale, scale);
  }
  const scale = Math.max(left.scale, right.scale);
  const wholes = [wholeDigits(left), wholeDigits(right)];
  const adds = operator === '+' || operator === '-';
  return decimalType((adds ? Math.max(...wholes) + 1 : Math.min(...wholes)) + scale, scale);
}

export function boundedDecimal(precision: number, scale: number): DecimalType {
  return decimalType(Math.min(precision, MAX_PRECISION), Math.min(scale, MAX_PRECISION));
}

/** Without precision loss, the two sides of a quotient's point share the digits that must go. */
function sharingLoss(quotient: DecimalType): DecimalType {
  const scale = Math.min(quotient.scale, MAX_PRECISION);
  const excess = Math.min(wholeDigits(quotient), MAX_PRECISION) + scale - MAX_PRECISION;
  return decimalType(MAX_PRECISION, excess > 0 ? scale - (excess >> 1) - 1 : scale);
}

export function decimalResultType(
  operator: Operator,
  left: DecimalType,
  right: DecimalType,
  settings: Settings,
): DecimalType {
  const type = unlimitedType(operator, left, right);
  if (type.precision <= MAX_PRECISION) return type;
  if (!flag(settings, 'spark.sql.decimalOperations.allowPrecisionLoss', true)) {
    return operator === '/' ? sharingLoss(type) : boundedDecimal(type.precision, type.scale);
  }
  const scale = Math.max(MAX_PRECISION - wholeDigits(type), Math.min(type.scale, LEAST_SCALE));
  return decimalType(MAX_PRECISION, scale);
}
