// The operators on two integers of one type.
import type { IntegralKind } from '../../../types/sql-type';
import { i16x8, i32, i32x4, i64, i64x2, i8x16, select } from '../../../wasm/instructions';
import type { I64 } from '../../../wasm/node';
import type { Emitter, LaneEmitter, RowCode } from '../../emitter';
import { exceedsLong, multiplyLongs } from '../wide';
import { asLong, wrapTo, type Integer } from '../widths';
import { divides, overflow, rejecting, zeroDivisor, type Operation } from './operation';

const WRAPPING = { '+': 'add', '-': 'sub', '*': 'mul' } as const;
const SHAPES = { tinyint: i8x16, smallint: i16x8, int: i32x4, bigint: i64x2 };
const LEAST_LONG = -(2n ** 63n);

function checkedLong(code: RowCode, left: I64, right: I64, { operator, call }: Operation): I64 {
  const reject = rejecting(code, overflow, call);
  if (operator === '*') {
    const product = multiplyLongs(code, left, right);
    reject(exceedsLong(product));
    return product.low;
  }
  const result = code.let(operator === '+' ? i64.add(left, right) : i64.sub(left, right));
  const other = operator === '+' ? i64.xor(right, result) : i64.xor(left, right);
  reject(i64.lt_s(i64.and(i64.xor(left, result), other), 0));
  return result;
}

function divide(code: RowCode, left: I64, right: I64, { mode, call }: Operation): I64 {
  const traps = code.let(i32.and(i64.eq(left, LEAST_LONG), i64.eq(right, -1)));
  if (mode !== 'legacy') rejecting(code, overflow, call)(traps);
  return i64.div_s(left, select(traps, i64.const(1), right));
}

/** As in Java, the sum of two INTs or two BIGINTs wraps, and that of narrower types does not. */
export function positiveRemainder(code: RowCode, left: I64, right: I64, kind: IntegralKind): I64 {
  const result = code.let(i64.rem_s(left, right));
  const sum = code.let(i64.add(result, right));
  const wrapped = kind === 'int' ? i64.extend32_s(sum) : sum;
  code.set(result, select(i64.lt_s(result, 0), sum, result));
  code.if(i32.and(i64.lt_s(right, 0), i64.eq(result, sum)), () =>
    code.set(result, i64.rem_s(wrapped, right)),
  );
  return result;
}

export function emitIntegers(operation: Operation, kind: IntegralKind): Emitter {
  const { operator, mode, call } = operation;
  return (code, first: Integer, second: Integer) => {
    const [left, right] = [asLong(first), asLong(second)];
    if (divides(operator)) rejecting(code, zeroDivisor, call)(i64.eqz(right));
    if (operator === 'div' || operator === '/') return divide(code, left, right, operation);
    if (operator === '%') return wrapTo(kind, i64.rem_s(left, right));
    if (operator === 'pmod') return wrapTo(kind, positiveRemainder(code, left, right, kind));
    const exact = i64[WRAPPING[operator]](left, right);
    if (mode === 'legacy') return wrapTo(kind, exact);
    if (kind === 'bigint') return checkedLong(code, left, right, operation);
    const held = code.let(exact);
    const result = code.let(wrapTo(kind, held));
    rejecting(code, overflow, call)(i64.ne(asLong(result), held));
    return result;
  };
}

/** Only arithmetic that wraps has no way to fail. */
export function integerLanes(
  { operator, mode }: Operation,
  kind: IntegralKind,
): LaneEmitter | undefined {
  if (mode !== 'legacy') return undefined;
  if (operator === '+' || operator === '-') return SHAPES[kind][WRAPPING[operator]];
  return operator === '*' && kind === 'int' ? i32x4.mul : undefined;
}
