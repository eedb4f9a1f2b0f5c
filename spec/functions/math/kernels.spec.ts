import fc from 'fast-check';
import { resolveCall } from '../../../lib/functions/resolve';
import { intLiteral } from '../../../lib/plan/expression';
import { DOUBLE, INTEGRAL_BITS } from '../../../lib/types/sql-type';
import {
  decimalTypes,
  environment,
  expectModel,
  fits,
  halfUp,
  integerTypes,
  rowsOf,
  SEEDED,
  size,
  ten,
  valuesOf,
} from './numbers';

const TRY_FORMS = {
  '+': 'try_add',
  '-': 'try_subtract',
  '*': 'try_multiply',
  '/': 'try_divide',
  '%': 'try_mod',
};

const EXACT = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '%': (a, b) => a % b,
  div: (a, b) => a / b,
  pmod: (a, b, wrap = (sum) => sum) => (a % b < 0n ? wrap((a % b) + b) % b : a % b),
};

const modesOf = (operator) =>
  fc.constantFrom('ansi', 'legacy', ...(TRY_FORMS[operator] ? ['try'] : []));
const failure = (mode, error) => (mode === 'ansi' ? { error } : null);
const divides = (operator) => !['+', '-', '*'].includes(operator);
const withRows = (types) => fc.tuple(fc.constant(types), rowsOf(...types.map(valuesOf)));
const calling =
  (operator, mode, conf = {}) =>
  (...args) =>
    resolveCall(
      mode === 'try' ? TRY_FORMS[operator] : operator,
      args,
      environment(mode !== 'legacy', conf),
    );

function fitted(value, type, mode) {
  if (fits(value, type)) return value;
  if (type.kind === 'decimal') return failure(mode, 'NUMERIC_VALUE_OUT_OF_RANGE');
  return mode === 'legacy'
    ? BigInt.asIntN(INTEGRAL_BITS[type.kind], value)
    : failure(mode, 'ARITHMETIC_OVERFLOW');
}

describe('arithmetic kernels against a BigInt model', () => {
  for (const operator of Object.keys(EXACT)) {
    it(`computes ${operator} on integers`, () => {
      const cases = integerTypes.chain((type) => withRows([type, type]));
      const property = fc.property(cases, modesOf(operator), ([types, rows], mode) =>
        expectModel(types, calling(operator, mode), rows, (a, b, type) => {
          if (b === 0n && divides(operator)) return failure(mode, '_BY_ZERO');
          const wrap = (sum) => BigInt.asIntN(type.kind === 'bigint' ? 64 : 32, sum);
          return fitted(EXACT[operator](a, b, wrap), type, mode);
        }),
      );
      fc.assert(property, { ...SEEDED, numRuns: SEEDED.numRuns / 4 });
    });
  }

  for (const operator of [...Object.keys(EXACT), '/']) {
    it(`computes ${operator} on decimals`, () => {
      const cases = fc.tuple(decimalTypes, decimalTypes).chain(withRows);
      const property = fc.property(
        cases,
        modesOf(operator),
        fc.boolean(),
        ([types, rows], mode, loss) => {
          const conf = { 'spark.sql.decimalOperations.allowPrecisionLoss': String(loss) };
          expectModel(types, calling(operator, mode, conf), rows, (left, right, type) => {
            if (right === 0n && divides(operator)) return failure(mode, '_BY_ZERO');
            const [a, b] = [left, right].map((value, at) => value * ten(38 - types[at].scale));
            if (operator === 'div') {
              const isTooLong = a / b >= ten(38) || a / b <= -ten(38);
              return isTooLong
                ? failure(mode, 'NUMERIC_VALUE_OUT_OF_RANGE')
                : BigInt.asIntN(64, a / b);
            }
            const [over, under] =
              operator === '/' ? [a, b] : [EXACT[operator](a, b), ten(operator === '*' ? 76 : 38)];
            return fitted(halfUp(over * ten(type.scale), under), type, mode);
          });
        },
      );
      fc.assert(property, SEEDED);
    });
  }

  const oneColumn = fc.oneof(integerTypes, decimalTypes).chain((type) => withRows([type]));
  const ansiOrNot = fc.constantFrom('ansi', 'legacy');

  it('negates, and drops the sign, within the 34 digits that Spark keeps', () => {
    const property = fc.property(
      oneColumn,
      ansiOrNot,
      fc.constantFrom('abs', '-'),
      ([types, rows], mode, name) =>
        expectModel(
          types,
          calling(name, mode),
          rows.filter(([value]) => size(value) < ten(34)),
          (value, type) => fitted(name === 'abs' ? size(value) : -value, type, mode),
        ),
    );
    fc.assert(property, SEEDED);
  });

  const floor = (value, unit) => (value - (((value % unit) + unit) % unit)) / unit;
  const ROUNDED = {
    round: halfUp,
    bround: (value, unit) =>
      2n * size(value % unit) === unit ? 2n * halfUp(value, 2n * unit) : halfUp(value, unit),
    floor,
    ceil: (value, unit) => -floor(-value, unit),
  };

  for (const [name, rounded] of Object.entries(ROUNDED)) {
    it(`computes ${name} to a scale`, () => {
      const scales = fc.oneof(fc.integer({ min: -40, max: 40 }), fc.integer({ min: -4, max: 4 }));
      const property = fc.property(oneColumn, ansiOrNot, scales, ([types, rows], mode, scale) => {
        const build = (column) => calling(name, mode)(column, intLiteral(scale));
        expectModel(types, build, rows, (value, type) => {
          const units = rounded(value * ten(40 - (types[0].scale ?? 0)), ten(40 - scale));
          const result = (units * ten(40 - scale)) / ten(40 - (type.scale ?? 0));
          return fitted(result, type, type.kind === 'decimal' ? 'ansi' : mode);
        });
      });
      fc.assert(property, SEEDED);
    });
  }

  it('rounds a double by the digits that it is written with', () => {
    const digits = fc.oneof(fc.bigInt(-99999n, 99999n), fc.bigInt(-ten(15), ten(15)));
    const cases = fc.tuple(
      fc.array(digits, { minLength: 30 }),
      fc.nat(8),
      fc.integer({ min: -2, max: 3 }),
    );
    const property = fc.property(
      cases,
      fc.constantFrom('round', 'bround'),
      ([all, scale, more], name) => {
        const written = new Map(
          all.map((unscaled) => [Number(`${unscaled}e${-scale - more}`), unscaled]),
        );
        const build = (column) => calling(name, 'ansi')(column, intLiteral(scale));
        expectModel(
          [DOUBLE],
          build,
          [...written.keys()].map((value) => [value]),
          (value) => Number(`${ROUNDED[name](written.get(value) * 100n, ten(more + 2))}e${-scale}`),
        );
      },
    );
    fc.assert(property, SEEDED);
  });
});
