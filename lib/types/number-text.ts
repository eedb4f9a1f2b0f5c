// Doubles and floats as Java writes and reads them.
import { magnitudeOf, parseDecimal, powerOfTen, type Decimal } from './decimal';

const PLAIN_NUMBER = /^([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?)[fd]?$/i;
const HEX_NUMBER = /^([-+]?)0x([\da-f]*)(?:\.([\da-f]*))?p([-+]?\d+)[fd]?$/i;
const INFINITY_WORD = /^[-+]?inf(?:inity)?$/i;
const NAN_WORD = /^(?:[nN][aA][nN]|[-+]NaN)$/;
const FLOAT_DIGITS = 9;
const FLOAT_LIMIT = 2 ** 128;
const LEAST_NORMAL_FLOAT = 2 ** -126;

/** `digits` is the double nearest to the digits that are to be shown. */
function layOut(digits: number): string {
  const size = Math.abs(digits);
  if (size >= 1e-3 && size < 1e7) return Number.isInteger(digits) ? `${digits}.0` : `${digits}`;
  if (size === 0) return Object.is(digits, 0) ? '0.0' : '-0.0';
  if (!Number.isFinite(digits)) return `${digits}`;
  // Java shows at least two digits, and takes the pair that is nearest.
  const shortest = digits.toExponential();
  const text = shortest.includes('.') ? shortest : digits.toExponential(1);
  return text.replace(/e\+?/, 'E');
}

/** The shortest text that reads back the same, as from Java 19 on: `100.0`, `1.0E7`. */
export function formatDouble(value: number): string {
  return layOut(value);
}

/** The double with the fewest digits that stands for this float: 0.1 for the float nearest 0.1. */
export function shortestOfFloat(value: number): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  // Six digits always survive in a normal float, so any shorter form shows as trailing zeros.
  const fewest = Math.abs(value) < LEAST_NORMAL_FLOAT ? 2 : 6;
  for (let digits = fewest; digits < FLOAT_DIGITS; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return Number(value.toPrecision(FLOAT_DIGITS));
}

export function formatFloat(value: number): string {
  return layOut(shortestOfFloat(value));
}

/** Drops spaces and control characters from both ends. Some of Spark's casts drop DEL as well. */
export function trimControls(text: string, alsoDelete = false): string {
  const blank = (code: number): boolean => code <= 0x20 || (alsoDelete && code === 0x7f);
  let [start, end] = [0, text.length];
  while (start < end && blank(text.charCodeAt(start))) start++;
  while (end > start && blank(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

function parseUnusual(text: string): number | undefined {
  if (INFINITY_WORD.test(text)) return text[0] === '-' ? -Infinity : Infinity;
  if (NAN_WORD.test(text)) return NaN;
  const [, sign, whole, fraction = '', exponent] = HEX_NUMBER.exec(text) ?? [];
  if (!whole && !fraction) return undefined;
  const significand = Number(`0x${whole}${fraction}`);
  // In two steps, since the whole power may be out of range when the product is not.
  const power = Number(exponent) - 4 * fraction.length;
  const half = Math.trunc(power / 2);
  const size = significand && significand * 2 ** half * 2 ** (power - half);
  return sign === '-' ? -size : size;
}

/** Reads what Spark casts to DOUBLE: Java's forms (`1e3`, `2.5f`, `0x1p3`), `inf` and `nan`. */
export function parseDouble(text: string): number | undefined {
  const trimmed = trimControls(text);
  const plain = PLAIN_NUMBER.exec(trimmed);
  return plain ? Number(plain[1]) : parseUnusual(trimmed);
}

/** The float nearest to a number, given the double nearest to it, which may be a tie of two floats. */
export function nearestFloat(double: number, exact: () => Decimal | undefined): number {
  const float = Math.fround(double);
  // For rounding, infinity is the float after the greatest.
  const other = 2 * double - Math.max(-FLOAT_LIMIT, Math.min(float, FLOAT_LIMIT));
  if (float === double || !Number.isFinite(other) || Math.fround(other) !== other) return float;
  const decimal = exact();
  if (!decimal) return float;
  // Every tie is a multiple of 2^-150.
  const written = (magnitudeOf(decimal.unscaled) << 150n) * powerOfTen(Math.max(0, -decimal.scale));
  const tie = BigInt(Math.abs(double) * 2 ** 150) * powerOfTen(Math.max(0, decimal.scale));
  if (written === tie) return float;
  return written > tie === Math.abs(other) > Math.abs(float) ? other : float;
}

/** Reads what Spark casts to FLOAT. */
export function parseFloat32(text: string): number | undefined {
  const double = parseDouble(text);
  if (double === undefined) return undefined;
  return nearestFloat(double, () => parseDecimal(trimControls(text).replace(/[fd]$/i, '')));
}
