// Turns the digits of a number into its value without making a string or a BigInt.

const [MINUS, POINT, ZERO] = [0x2d, 0x2e, 0x30];
/** A double holds any whole number of this many digits, and powers of ten up to the last here. */
const EXACT_DIGITS = 15;
const POWERS = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17,
  1e18, 1e19, 1e20, 1e21, 1e22,
];
const MOST_DIGITS = 19;
/** Safely below 2^63, even after rounding. */
const LARGEST_WHOLE = 9.2e18;
const WORD = 2 ** 32;

function upperHalf(value: number): number {
  const spread = value * (2 ** 27 + 1);
  return spread - (spread - value);
}

/** Exactly what rounding loses of `left * right`, by Dekker's method. */
function productError(left: number, right: number): number {
  const [leftHigh, rightHigh] = [upperHalf(left), upperHalf(right)];
  const [leftLow, rightLow] = [left - leftHigh, right - rightHigh];
  const rough = leftHigh * rightHigh - left * right + leftHigh * rightLow + leftLow * rightHigh;
  return rough + leftLow * rightLow;
}

/** Stores a whole number of up to 53 bits as the 64-bit integer at `row`. */
export function storeWhole(words: Int32Array, row: number, value: number): void {
  words[2 * row] = value;
  words[2 * row + 1] = Math.floor(value / WORD);
}

/**
 * The number `sign * (leading * 10^trailingDigits + trailing) / 10^scale`. Each conversion takes
 * the common cases, and leaves the rest to a caller that has the text.
 */
export class Numeral {
  private sign = 1;
  private leading = 0.5;
  private trailing = 0.5;
  private trailingDigits = 0;
  private scale = 0;

  /** Takes in `-?digits[.digits]` of up to 19 digits, and tells whether the bytes were that. */
  read(bytes: Uint8Array, start: number, end: number): boolean {
    this.sign = bytes[start] === MINUS ? -1 : 1;
    let leading = 0;
    let trailing = 0;
    let digits = 0;
    let point = -1;
    for (let at = this.sign < 0 ? start + 1 : start; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >>> 0 > 9) {
        if (bytes[at] !== POINT || point >= 0) return false;
        point = digits;
      } else if (digits++ < EXACT_DIGITS) leading = 10 * leading + digit;
      else trailing = 10 * trailing + digit;
    }
    this.leading = leading;
    this.trailing = trailing;
    this.trailingDigits = Math.max(0, digits - EXACT_DIGITS);
    this.scale = point < 0 ? 0 : digits - point;
    return digits > 0 && digits <= MOST_DIGITS;
  }

  /** The nearest double, or NaN if it lies too close to a tie to tell. */
  toDouble(): number {
    const { sign, leading, trailingDigits } = this;
    const divisor = POWERS[this.scale];
    if (trailingDigits === 0) return (sign * leading) / divisor;
    const high = leading * POWERS[trailingDigits];
    const low = productError(leading, POWERS[trailingDigits]) + this.trailing;
    const quotient = high / divisor;
    const rest = (high - quotient * divisor - productError(quotient, divisor) + low) / divisor;
    const nearest = quotient + rest * (1 + 2 ** -40);
    return nearest === quotient + rest * (1 - 2 ** -40) ? sign * nearest : NaN;
  }

  /** The value times `10^scale`, or NaN unless that is whole and of up to 15 digits. */
  toScaled(scale: number): number {
    if (this.trailingDigits > 0 || scale < this.scale || scale > EXACT_DIGITS) return NaN;
    const size = this.leading * POWERS[scale - this.scale];
    return size < POWERS[EXACT_DIGITS] ? this.sign * size : NaN;
  }

  /** Stores a whole number as the 64-bit integer at `row`, unless it is near the limit or past it. */
  storeLong(words: Int32Array, row: number): boolean {
    const { sign, leading, trailing } = this;
    const power = POWERS[this.trailingDigits];
    const size = leading * power + trailing;
    if (this.scale > 0 || size > LARGEST_WHOLE) return false;
    const low = (sign * (Math.imul(leading, power) + trailing)) >>> 0;
    words[2 * row] = low;
    words[2 * row + 1] = Math.round((sign * size - low) / WORD);
    return true;
  }
}
