// Key columns with few values, so that rows collide, and Spark's order for them as a model.
import fc from 'fast-check';

const LONG = 'a shared prefix longer than sixteen bytes ';

export const KEYS = {
  boolean: fc.boolean(),
  tinyint: fc.constantFrom(-128, -1, 0, 1, 127),
  int: fc.integer({ min: -20, max: 20 }),
  bigint: fc.constantFrom(
    -(2n ** 63n),
    -(2n ** 32n),
    -1n,
    0n,
    5n,
    2n ** 31n,
    2n ** 32n,
    2n ** 63n - 1n,
  ),
  float: fc.constantFrom(NaN, -Infinity, -1.5, -0, 0, 2),
  double: fc.constantFrom(NaN, -Infinity, -1 - 1e-15, -1, -0, 0, 1, 1 + 1e-15, Infinity),
  string: fc.constantFrom(
    '',
    '\0',
    'a',
    'abc',
    'abc\0',
    'abcd',
    'abcdefgh',
    'é',
    `${LONG}1`,
    `${LONG}2`,
    LONG,
  ),
};

export const keyType = fc.constantFrom(...Object.keys(KEYS));

/** NULL first and NaN last. */
export function compareKeys(a, b) {
  if (a === null || b === null) return Number(b === null) - Number(a === null);
  if (typeof a === 'string') return Buffer.compare(Buffer.from(a), Buffer.from(b));
  return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

/** Rows that know their own position as `id`. */
export const numbered = (rows) => rows.map((row, id) => ({ ...row, id }));
