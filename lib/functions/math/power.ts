// `Math.pow` misses even some powers of ten (10^-4), so whole powers are computed in twice the precision.

/** A double, and what it lacks of the number that it stands for. */
type Pair = readonly [rounded: number, rest: number];

/** Within these bounds no step overflows, and no rest is too small to hold. */
const [LEAST, GREATEST] = [1e-280, 1e280];
const MAX_EXPONENT = 2 ** 16;

/** Two halves of 26 bits, whose products are exact. */
function split(value: number): Pair {
  const spread = value * (2 ** 27 + 1);
  const high = spread - (spread - value);
  return [high, value - high];
}

function multiply([left, leftRest]: Pair, [right, rightRest]: Pair): Pair {
  const [[a, b], [c, d]] = [split(left), split(right)];
  const product = left * right;
  const rest = a * c - product + a * d + b * c + b * d + (left * rightRest + leftRest * right);
  const rounded = product + rest;
  return [rounded, rest - (rounded - product)];
}

function raise(base: Pair, exponent: number): Pair {
  if (exponent === 1) return base;
  const root = raise(base, exponent >> 1);
  const square = multiply(root, root);
  return exponent & 1 ? multiply(square, base) : square;
}

export function power(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  const estimate = base ** exponent;
  const times = Math.abs(exponent);
  const moderate = Math.abs(estimate) > LEAST && Math.abs(estimate) < GREATEST;
  if (!moderate || !Number.isInteger(times) || times < 2 || times > MAX_EXPONENT) return estimate;
  const raised = raise([base, 0], times);
  if (exponent > 0) return raised[0];
  const [nearlyOne, rest] = multiply(raised, [estimate, 0]);
  return estimate + estimate * (1 - nearlyOne - rest);
}
