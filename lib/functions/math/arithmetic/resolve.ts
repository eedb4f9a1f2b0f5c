// The types that the operands of an arithmetic operator are cast to, and that of its result.
import type { Expression } from '../../../plan/expression';
import { flag, type Settings } from '../../../plan/settings';
import { decimalFormOf, isExactNumeric } from '../../../types/cast-safety';
import { widerType } from '../../../types/coercion';
import { digitCount } from '../../../types/decimal';
import {
  BIGINT,
  decimalType,
  DOUBLE,
  isFloating,
  isNumeric,
  sameType,
  typeSql,
  type DecimalType,
  type SqlType,
} from '../../../types/sql-type';
import type { Resolution, ResolveContext } from '../../definition';
import { mismatch } from '../../signature';
import { decimalResultType } from './decimal-type';
import { divides, modeOf, type Operator } from './operation';

/** Beside a decimal, an integer literal has only the digits that it needs. A TINYINT keeps three. */
export function decimalFormBeside(operand: Expression, settings: Settings): DecimalType {
  const { kind } = operand.type;
  const shrinks =
    operand.kind === 'literal' &&
    operand.value !== null &&
    (kind === 'smallint' || kind === 'int' || kind === 'bigint') &&
    flag(settings, 'spark.sql.legacy.literal.pickMinimumPrecision', true);
  if (!shrinks) return decimalFormOf(operand.type);
  return decimalType(digitCount(BigInt(operand.value as number | bigint)), 0);
}

/** What a string or an untyped NULL stands for beside the other operand. */
function inferred(type: SqlType, other: SqlType, operator: Operator, { ansi }: Settings): SqlType {
  if (type.kind === 'string') return ansi ? (widerType(type, other, { ansi }) ?? type) : DOUBLE;
  if (type.kind !== 'void') return type;
  if (other.kind === 'void') return operator === 'div' ? BIGINT : DOUBLE;
  return other.kind === 'string' && !ansi ? DOUBLE : other;
}

function operandTypes(
  operator: Operator,
  [left, right]: readonly Expression[],
  context: ResolveContext,
): SqlType[] {
  const { settings } = context;
  const types = [
    inferred(left.type, right.type, operator, settings),
    inferred(right.type, left.type, operator, settings),
  ];
  if (!types.every(operator === 'div' ? isExactNumeric : isNumeric)) {
    // Beside a decimal, or a string under ANSI, a float has become a DOUBLE by the time that Spark checks.
    const widens = (type: SqlType): boolean =>
      type.kind === 'decimal' || (type.kind === 'string' && settings.ansi);
    const promoted = types.some(isFloating) && [left.type, right.type].some(widens);
    const kind =
      promoted || sameType(types[0], types[1]) ? 'BINARY_OP_WRONG_TYPE' : 'BINARY_OP_DIFF_TYPES';
    const wanted = operator === 'div' ? 'integers or decimals' : 'numbers';
    const given = `${typeSql(left.type)} and ${typeSql(right.type)}`;
    throw mismatch(context, kind, `needs ${wanted}, but was given ${given}`);
  }
  const common = widerType(types[0], types[1], settings) as SqlType;
  if (common.kind === 'decimal' && (operator !== '/' || left.type.kind !== 'void')) {
    return [left, right].map((operand, at) =>
      types[at].kind === 'decimal' ? types[at] : decimalFormBeside(operand, settings),
    );
  }
  const type = operator === '/' ? DOUBLE : operator === 'div' ? BIGINT : common;
  return [type, type];
}

export function resolveNumbers(
  operator: Operator,
  written: readonly Expression[],
  context: ResolveContext,
): Resolution {
  const { settings } = context;
  const mode = modeOf(context);
  const [left, right] = operandTypes(operator, written, context);
  const args = [left, right].map((type, at): Expression => {
    const given = written[at].type;
    if (given.kind !== 'string' || !settings.ansi) return context.cast(written[at], type);
    // Beside an integer, a string has to be one too, even for `/`.
    const read = context.cast(
      written[at],
      inferred(given, written[1 - at].type, operator, settings),
    );
    const isLenient = mode === 'try' && read.kind === 'call';
    return context.cast(isLenient ? { ...read, name: 'try_cast' } : read, type);
  });
  const decimal = left.kind === 'decimal' && right.kind === 'decimal';
  const type =
    operator === 'div'
      ? BIGINT
      : decimal
        ? decimalResultType(operator, left, right, settings)
        : left;
  const mayBeNull = mode === 'try' || divides(operator) || (decimal && mode === 'legacy');
  return { args, type, nullable: mayBeNull || undefined };
}
