// The operators on two decimals, in generated code. What outgrows 128 bits goes to JavaScript.
import { wholeDigits } from '../../../types/cast-safety';
import {
  decimalType,
  MAX_NARROW_PRECISION,
  MAX_PRECISION,
  type DecimalType,
} from '../../../types/sql-type';
import { i32, i64, select } from '../../../wasm/instructions';
import type { I32, I64 } from '../../../wasm/node';
import type { Wide } from '../../../wasm/operand';
import type { Emitter, RowCode } from '../../emitter';
import {
  appendZeros,
  changePrecision,
  exceedsDigits,
  type Reject,
  type Unscaled,
} from '../rescale';
import {
  addWide,
  exceedsLong,
  isNegative,
  isWide,
  isZero,
  lowOf,
  multiplyLongs,
  multiplyWide,
  negateWideIf,
  spareBits,
  subtractWide,
  widen,
} from '../wide';
import { divideWords, multiplyToWords, truncateWords, wideOf, wordsOf } from '../words';
import { decimalTypes, evaluateDecimals } from './decimals';
import { positiveRemainder } from './integers';
import { divides, overflow, rejecting, zeroDivisor, type Operation } from './operation';

/** A value, with a type that is sure to hold it. */
interface Term {
  readonly value: Unscaled;
  readonly type: DecimalType;
}

interface Row extends Operation {
  readonly code: RowCode;
  /** Leaves the row to JavaScript. */
  readonly leave: Reject;
}

/** A product is below 2^126, and so has at most 38 digits, if its factors spare this many bits. */
const SPARE_BITS_OF_FACTORS = 130;

/** The term's digits at a greater scale, as an operand for `precision` digits. */
function aligned({ code, leave }: Row, term: Term, scale: number, precision: number): Unscaled {
  const zeros = scale - term.type.scale;
  if (term.type.precision + zeros > precision) {
    leave(exceedsDigits(code, term.value, Math.max(0, precision - zeros)));
  }
  return appendZeros(code, term.value, zeros, precision);
}

function sum(row: Row, terms: readonly Term[]): Term {
  const { code, operator, leave } = row;
  const scale = Math.max(...terms.map(({ type }) => type.scale));
  const digits = Math.max(...terms.map(({ type }) => wholeDigits(type))) + scale + 1;
  const type = decimalType(Math.min(digits, MAX_PRECISION), scale);
  const [left, right] = terms.map((term) => aligned(row, term, scale, type.precision));
  const value = isWide(left)
    ? (operator === '+' ? addWide : subtractWide)(code, left, right as Wide)
    : code.let((operator === '+' ? i64.add : i64.sub)(left, right as I64));
  if (digits > MAX_PRECISION) leave(exceedsDigits(code, value, MAX_PRECISION));
  return { value, type };
}

/** A product of up to 256 bits, cut down to `scale`. */
function truncatedProduct({ code, leave }: Row, terms: readonly Term[], scale: number): Term {
  const signs = terms.map(({ value }) => code.let(isNegative(value)));
  const [left, right] = terms.map(({ value }, at) =>
    negateWideIf(code, signs[at], widen(code, value)),
  );
  const dropped = terms[0].type.scale + terms[1].type.scale - scale;
  const words = truncateWords(code, multiplyToWords(code, left, right), dropped);
  leave(i64.ne(i64.or(i64.or(words[0], words[1]), i64.shr_u(words[2], 63)), 0));
  const value = negateWideIf(code, code.let(i32.xor(signs[0], signs[1])), wideOf(words));
  return { value, type: decimalType(MAX_PRECISION + 1, scale) };
}

function product(row: Row, [left, right]: readonly Term[], result: DecimalType): Term {
  const { code, leave } = row;
  // One more digit than the result has is enough to round it.
  const rounds = left.type.scale + right.type.scale > result.scale;
  if (rounds) return truncatedProduct(row, [left, right], result.scale + 1);
  const digits = left.type.precision + right.type.precision;
  const type = decimalType(Math.min(digits, MAX_PRECISION), left.type.scale + right.type.scale);
  const [first, second] = [lowOf(left.value), lowOf(right.value)];
  if (digits <= MAX_NARROW_PRECISION) return { value: code.let(i64.mul(first, second)), type };
  const short = multiplyLongs(code, first, second);
  const long = [left.value, right.value].filter(isWide).map(exceedsLong);
  if (long.length === 0) return { value: short, type };
  const high = code.let(short.high);
  code.if(
    long.reduce((one, other) => i32.or(one, other)),
    () => {
      const [one, other] = [widen(code, left.value), widen(code, right.value)];
      if (digits > MAX_PRECISION) {
        const spare = i64.add(spareBits(code, one), spareBits(code, other));
        leave(i64.lt_u(spare, SPARE_BITS_OF_FACTORS));
      }
      code.set(high, multiplyWide(code, one, other).high);
    },
  );
  return { value: { low: short.low, high }, type };
}

function quotient(row: Row, [left, right]: readonly Term[], { scale }: DecimalType): Term {
  const { code, leave } = row;
  if (isWide(right.value)) leave(exceedsLong(right.value));
  const dividend = aligned(row, left, scale + right.type.scale, MAX_PRECISION) as Wide;
  const signed = lowOf(right.value);
  const [below, opposed]: I32[] = [code.let(isNegative(dividend)), code.let(isNegative(signed))];
  const divisor = code.let(select(opposed, i64.sub(0, signed), signed));
  const half = { low: code.let(i64.shr_u(divisor, 1)), high: i64.const(0) };
  const biased = addWide(code, negateWideIf(code, below, dividend), half);
  const size = wideOf(divideWords(code, wordsOf(biased), divisor));
  const value = negateWideIf(code, code.let(i32.xor(below, opposed)), size);
  return { value, type: decimalType(MAX_PRECISION, scale) };
}

/** `%`, `pmod` and `div`, which are rare on long values. */
function wholeDivision(row: Row, terms: readonly Term[]): Term {
  const { code, operator } = row;
  const scale = Math.max(...terms.map(({ type }) => type.scale));
  const [left, right] = terms.map((term) => aligned(row, term, scale, MAX_NARROW_PRECISION) as I64);
  const value =
    operator === 'pmod'
      ? positiveRemainder(code, left, right, 'bigint')
      : code.let((operator === 'div' ? i64.div_s : i64.rem_s)(left, right));
  return { value, type: decimalType(MAX_NARROW_PRECISION, scale) };
}

export function emitDecimals(operation: Operation): Emitter | undefined {
  const { operator, call } = operation;
  const [first, second, result] = decimalTypes(operation);
  const appended = result.scale + second.scale - first.scale;
  if (operator === '/' && (appended < 0 || appended >= MAX_PRECISION)) return undefined;
  return (code, left: Unscaled, right: Unscaled) => {
    const leave: Reject = (condition) => code.evaluateIf(condition, evaluateDecimals(operation));
    const row = { ...operation, code, leave };
    const terms = [
      { value: left, type: first },
      { value: right, type: second },
    ];
    if (divides(operator)) rejecting(code, zeroDivisor, call)(isZero(right));
    const compute = { '+': sum, '-': sum, '*': product, '/': quotient }[operator as string];
    const { value, type } = (compute ?? wholeDivision)(row, terms, result);
    if (operator === 'div') return value;
    return changePrecision(code, value, type, result, rejecting(code, overflow, call));
  };
}
