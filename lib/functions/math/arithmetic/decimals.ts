// The operators on two decimals of any size, with BigInt.
import { divideRounding, fitsPrecision, rescale } from '../../../types/decimal';
import { MAX_PRECISION, type DecimalType } from '../../../types/sql-type';
import type { RowFunction } from '../../definition';
import { divides, overflow, refuse, zeroDivisor, type Operation, type Operator } from './operation';

type Binary = (left: bigint, right: bigint) => bigint;

/** On unscaled values that have one scale. */
const ALIGNED: Readonly<Record<Exclude<Operator, '*' | '/'>, Binary>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '%': (left, right) => left % right,
  pmod: (left, right) => (left % right < 0n ? ((left % right) + right) % right : left % right),
  div: (left, right) => left / right,
};

export function decimalTypes({ call }: Operation): DecimalType[] {
  return [...call.args, call].map(({ type }) => type as DecimalType);
}

function unscaledResult(operation: Operation): Binary {
  const { operator } = operation;
  const [first, second, result] = decimalTypes(operation);
  if (operator === '*') {
    return (left, right) => rescale(left * right, first.scale + second.scale, result.scale);
  }
  if (operator === '/') {
    const scale = Math.max(first.scale, second.scale + result.scale);
    return (left, right) =>
      divideRounding(
        rescale(left, first.scale, scale),
        rescale(right, second.scale, scale - result.scale),
        'halfUp',
      );
  }
  const scale = Math.max(first.scale, second.scale);
  const exact: Binary = (left, right) =>
    ALIGNED[operator](rescale(left, first.scale, scale), rescale(right, second.scale, scale));
  return operator === 'div'
    ? exact
    : (left, right) => rescale(exact(left, right), scale, result.scale);
}

export function evaluateDecimals(operation: Operation): RowFunction {
  const { operator, call } = operation;
  const { type } = call;
  const compute = unscaledResult(operation);
  return (left: bigint, right: bigint) => {
    if (right === 0n && divides(operator)) return refuse(zeroDivisor, call, left, right);
    const result = compute(left, right);
    const isDecimal = type.kind === 'decimal';
    if (!fitsPrecision(result, isDecimal ? type.precision : MAX_PRECISION))
      return refuse(overflow, call, left, right);
    // The quotient of `div` has to fit a decimal, of which Spark then keeps the low 64 bits.
    return isDecimal ? result : BigInt.asIntN(64, result);
  };
}
