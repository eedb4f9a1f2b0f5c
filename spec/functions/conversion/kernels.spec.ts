import fc from 'fast-check';
import { valueCaster } from '../../../lib/functions/conversion';
import { castCall } from '../../../lib/functions/resolve';
import { DOUBLE, FLOAT, INTEGRAL_BITS, STRING } from '../../../lib/types/sql-type';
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
} from '../math/numbers';

const exactTypes = fc.oneof(integerTypes, decimalTypes);
const exactColumns = exactTypes.chain((type) =>
  fc.tuple(fc.constant(type), rowsOf(valuesOf(type))),
);
const modes = fc.constantFrom('ansi', 'legacy', 'try');
const nameOf = (mode) => (mode === 'try' ? 'try_cast' : 'cast');
const casting = (to, mode) => (column) =>
  castCall(nameOf(mode), column, to, environment(mode !== 'legacy'));

function textOf(unscaled, scale = 0) {
  const fraction = scale ? `.${String(size(unscaled) % ten(scale)).padStart(scale, '0')}` : '';
  return `${unscaled < 0n ? '-' : ''}${size(unscaled) / ten(scale)}${fraction}`;
}

/** The cast of a single JavaScript value, in the terms of `expectModel`. */
function byValue(from, to, mode) {
  const cast = valueCaster(from, to, environment(mode !== 'legacy').settings, nameOf(mode));
  return (value) => {
    try {
      const result = cast(value);
      return result !== null && to.kind in INTEGRAL_BITS ? BigInt(result) : result;
    } catch ({ errorClass }) {
      return { error: errorClass };
    }
  };
}

describe('cast kernels', () => {
  it('casts among integers and decimals as a BigInt model does', () => {
    const property = fc.property(exactColumns, exactTypes, modes, ([from, rows], to, mode) => {
      const model = (value) => {
        const [unit, decimal] = [ten(from.scale ?? 0), to.kind === 'decimal'];
        const result = decimal ? halfUp(value * ten(to.scale), unit) : value / unit;
        if (fits(result, to)) return result;
        if (mode === 'ansi')
          return { error: decimal ? 'NUMERIC_VALUE_OUT_OF_RANGE' : 'CAST_OVERFLOW' };
        return mode === 'try' || decimal ? null : BigInt.asIntN(INTEGRAL_BITS[to.kind], result);
      };
      expectModel([from], casting(to, mode), rows, model);
      expectModel([from], casting(to, mode), rows, byValue(from, to, mode));
    });
    fc.assert(property, SEEDED);
  });

  it('gives the text, the nearest double and the nearest float of an exact number', () => {
    const property = fc.property(exactColumns, ([from, rows]) => {
      expectModel([from], casting(STRING, 'ansi'), rows, (value) => textOf(value, from.scale));
      expectModel([from], casting(DOUBLE, 'ansi'), rows, (value) =>
        Number(textOf(value, from.scale)),
      );
      expectModel([from], casting(FLOAT, 'ansi'), rows, byValue(from, FLOAT, 'ansi'));
    });
    fc.assert(property, SEEDED);
  });

  it('casts a column of doubles as it casts each value', () => {
    const written = fc.tuple(fc.bigInt(-ten(17), ten(17)), fc.nat(17), fc.nat(9));
    const doubles = fc.oneof(
      fc.double(),
      written.map(([digits, cut, scale]) => Number(`${digits / ten(cut)}e-${scale}`)),
      fc
        .tuple(
          fc.constantFrom(7, 15, 31, 63),
          fc.constantFrom(1, -1),
          fc.constantFrom(-1, -0.5, 0, 0.5, 1),
        )
        .map(([bits, sign, nudge]) => sign * 2 ** bits + nudge),
    );
    const property = fc.property(rowsOf(doubles), exactTypes, modes, (rows, to, mode) =>
      expectModel([DOUBLE], casting(to, mode), rows, byValue(DOUBLE, to, mode)),
    );
    fc.assert(property, SEEDED);
  });

  it('casts a column of text as it casts each value', () => {
    const texts = fc.oneof(
      fc.stringMatching(/^-?\d{1,12}(\.\d{1,9})?$/),
      fc.stringMatching(/^[-+. e\d]{0,5}$/),
    );
    const targets = fc.oneof(exactTypes, fc.constant(DOUBLE));
    const property = fc.property(rowsOf(texts), targets, modes, (rows, to, mode) =>
      expectModel([STRING], casting(to, mode), rows, byValue(STRING, to, mode)),
    );
    fc.assert(property, SEEDED);
  });
});
