// Unsigned integers of several 64-bit words in generated code, the most significant first.
import { powerOfTen } from '../../types/decimal';
import { MAX_NARROW_PRECISION } from '../../types/sql-type';
import type { Code } from '../../wasm/code';
import { i32, i64, type Input } from '../../wasm/instructions';
import type { I64 } from '../../wasm/node';
import type { Wide } from '../../wasm/operand';
import { routine } from '../../wasm/routine';
import { addWide, LOW_HALF, multiplyWide } from './wide';

/** `high:low / divisor`, all unsigned, where `high < divisor`: long division in base 2^32. */
const divideTwoWords = routine(
  'divide_two_words',
  ['i64', 'i64', 'i64'],
  'i64',
  (code, high, low, divisor) => {
    // With the divisor's top bit set, a digit estimated from its top half is at most 2 too great.
    const shift = code.let(i64.clz(divisor));
    code.set(divisor, i64.shl(divisor, shift));
    code.set(high, i64.or(i64.shl(high, shift), i64.shr_u(i64.shr_u(low, 1), i64.sub(63, shift))));
    code.set(low, i64.shl(low, shift));
    const top = code.let(i64.shr_u(divisor, 32));
    const nextDigit = (brought: I64): I64 => {
      const digit = code.let(i64.div_u(high, top));
      const rest = code.let(i64.sub(high, i64.mul(digit, top)));
      const owed = i64.mul(digit, i64.and(divisor, LOW_HALF));
      const tooGreat = i64.gt_u(owed, i64.or(i64.shl(rest, 32), brought));
      code.while(i32.and(i64.le_u(rest, LOW_HALF), tooGreat), () => {
        code.set(digit, i64.sub(digit, 1));
        code.set(rest, i64.add(rest, top));
      });
      code.set(high, i64.sub(i64.or(i64.shl(high, 32), brought), i64.mul(digit, divisor)));
      return digit;
    };
    const first = nextDigit(i64.shr_u(low, 32));
    return i64.or(i64.shl(first, 32), nextDigit(i64.and(low, LOW_HALF)));
  },
);

export function wordsOf({ high, low }: Wide): I64[] {
  return [high, low];
}

/** The last two words. */
export function wideOf(words: readonly I64[]): Wide {
  const [high, low] = words.slice(-2);
  return { high, low };
}

/** The quotient by an unsigned divisor that is not zero, rounded down. */
export function divideWords(code: Code, words: readonly I64[], divisor: Input<'i64'>): I64[] {
  const rest = code.let(i64.const(0));
  return words.map((word) => {
    const quotient = code.let(i64.const(0));
    code.if(
      i64.eqz(rest),
      () => code.if(i64.ge_u(word, divisor), () => code.set(quotient, i64.div_u(word, divisor))),
      () => code.set(quotient, divideTwoWords(rest, word, divisor)),
    );
    code.set(rest, i64.sub(word, i64.mul(quotient, divisor)));
    return quotient;
  });
}

/** The quotient by `10^digits`, rounded down. */
export function truncateWords(code: Code, words: readonly I64[], digits: number): readonly I64[] {
  if (digits === 0) return words;
  const step = Math.min(digits, MAX_NARROW_PRECISION);
  return truncateWords(code, divideWords(code, words, powerOfTen(step)), digits - step);
}

/** The four words of the product of two unsigned 128-bit integers. */
export function multiplyToWords(code: Code, left: Wide, right: Wide): I64[] {
  const alone = (word: I64): Wide => ({ low: word, high: i64.const(0) });
  // A product of two words has room for two more words to be added to it.
  const step = (one: I64, other: I64, ...carries: I64[]): Wide =>
    carries.reduce(
      (sum, carry) => addWide(code, sum, alone(carry)),
      multiplyWide(code, alone(one), alone(other)),
    );
  const last = step(left.low, right.low);
  const crossed = step(left.high, right.low, last.high);
  const third = step(left.low, right.high, crossed.low);
  return [...wordsOf(step(left.high, right.high, crossed.high, third.high)), third.low, last.low];
}
