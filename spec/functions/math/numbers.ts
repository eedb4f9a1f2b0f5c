// Random numbers of each exact type, and a way to run one call on columns of them.
import { expect } from 'chai';
import fc from 'fast-check';
import { SparkError } from '../../../lib/errors/spark-error';
import { compile } from '../../../lib/evaluator/compile';
import { environmentOf } from '../../../lib/evaluator/constant';
import { expandRewrites } from '../../../lib/evaluator/expand';
import { newAttribute } from '../../../lib/plan/expression';
import { decimalType, INTEGRAL_BITS } from '../../../lib/types/sql-type';
import { vectorOf } from '../../../lib/vector/build';
import { reader } from '../../../lib/vector/read';

export const SEEDED = { seed: 2718, numRuns: 60 };

export const ten = (exponent) => 10n ** BigInt(exponent);
export const size = (value) => (value < 0n ? -value : value);

export const integerTypes = fc.constantFrom(
  ...Object.keys(INTEGRAL_BITS).map((kind) => ({ kind })),
);
export const decimalTypes = fc
  .oneof(fc.integer({ min: 1, max: 38 }), fc.constantFrom(17, 18, 19, 37, 38))
  .chain((precision) => fc.nat(precision).map((scale) => decimalType(precision, scale)));

export function rangeOf(type) {
  if (type.kind === 'decimal')
    return { min: 1n - ten(type.precision), max: ten(type.precision) - 1n };
  const limit = 1n << BigInt(INTEGRAL_BITS[type.kind] - 1);
  return { min: -limit, max: limit - 1n };
}

export function fits(value, type) {
  const { min, max } = rangeOf(type);
  return value >= min && value <= max;
}

/** Unscaled values of every length, with the limits, ties and powers of two among them. */
export function valuesOf(type) {
  const { min, max } = rangeOf(type);
  const landmarks = fc.oneof(
    fc.constantFrom(0n, min, max),
    fc.nat(127).map((bits) => 1n << BigInt(bits)),
    fc.tuple(fc.nat(37), fc.bigInt(1n, 35n)).map(([zeros, digits]) => digits * ten(zeros)),
    fc.tuple(fc.bigInt(min, max), fc.nat(127)).map(([value, bits]) => value >> BigInt(bits)),
    fc.bigInt(min, max),
  );
  return fc
    .tuple(landmarks, fc.constantFrom(1n, -1n), fc.constantFrom(0n, 0n, 1n, -1n))
    .map(([value, sign, nudge]) => value * sign + nudge)
    .map((value) => (fits(value, type) ? value : value % max));
}

export function rowsOf(...columns) {
  const cells = columns.map((values) => fc.option(values, { freq: 12 }));
  return fc.array(fc.tuple(...cells), { minLength: 20, maxLength: 40 });
}

/** `dividend / divisor`, with a tie going away from zero. */
export function halfUp(dividend, divisor) {
  const rounded = (2n * size(dividend) + size(divisor)) / (2n * size(divisor));
  return dividend < 0n === divisor < 0n ? rounded : -rounded;
}

export function environment(ansi, conf = {}) {
  return environmentOf({ ansi, timeZone: 'UTC', caseSensitive: false, conf });
}

const isSmall = ({ kind }) => ['tinyint', 'smallint', 'int'].includes(kind);

/**
 * Builds a call on columns of `types`, and checks each row against `model`, which is given the row's
 * values and the call's type. All integers are bigints here, and a failure is `{ error }`.
 */
export function expectModel(types, build, rows, model) {
  const columns = types.map((type) => newAttribute({ name: 'c', type, nullable: true }));
  const call = build(...columns);
  const kernel = compile(expandRewrites(call, 0n), columns);
  const run = (batch) => {
    const vectors = types.map((type, at) =>
      vectorOf(
        type,
        batch.map((row) => (row[at] !== null && isSmall(type) ? Number(row[at]) : row[at])),
      ),
    );
    const read = reader(kernel({ length: batch.length, columns: vectors }));
    return batch.map((_, at) =>
      read(at) !== null && isSmall(call.type) ? BigInt(read(at)) : read(at),
    );
  };
  const wanted = (row) => (row.includes(null) ? null : model(...row, call.type));
  const passing = rows.filter((row) => !wanted(row)?.error);
  run(passing).forEach((got, at) => expect(got, `on ${passing[at]}`).to.eql(wanted(passing[at])));
  for (const row of rows.filter((each) => wanted(each)?.error)) {
    expect(() => run([row]), `on ${row}`).to.throw(SparkError, wanted(row).error);
  }
}
