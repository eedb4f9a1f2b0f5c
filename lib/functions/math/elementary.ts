// Functions of doubles. Most have Spark's digits; `sin`, `cos`, `tan`, `cbrt`, `hypot`, `pow` and
// those built on them may differ from the JVM's in the last bit.
import { literal } from '../../plan/expression';
import { DOUBLE } from '../../types/sql-type';
import { f64 } from '../../wasm/instructions';
import type { F64 } from '../../wasm/node';
import type { Documentation, ScalarFunction } from '../definition';
import type { Emitter } from '../emitter';
import { checkArity, signature } from '../signature';
import { power } from './power';

type Implementation = Pick<ScalarFunction, 'emit' | 'evaluate' | 'rewrite'>;

/** Spark shows these in lower case, and the rest in capitals. */
const LOWER_CASE = new Set(['ln', 'pow', 'rint']);
/** What StrictMath gives for `exp(1)`, where V8 makes an exception and gives `Math.E`. */
const EXP_OF_ONE = 2.7182818284590455;

const computed = (evaluate: (...values: number[]) => number | null): Implementation => ({
  evaluate: () => evaluate,
});
const compiled = (emit: Emitter): Implementation => ({ emit: () => emit });
const logarithm = (log: (value: number) => number, bound = 0): Implementation =>
  computed((value) => (value <= bound ? null : log(value)));

/** `usage` gives the name and the number of parameters. */
function ofDoubles(
  usage: string,
  summary: string,
  example: Documentation['example'],
  implementation: Implementation,
): ScalarFunction {
  const [name, ...parameters] = usage.match(/\w+/g) as string[];
  const shown = LOWER_CASE.has(name) ? name : name.toUpperCase();
  const types = parameters.map(() => DOUBLE);
  const nullable = parameters.length === 1 || name === 'log' || undefined;
  return {
    name,
    docs: { usage, summary, example },
    resolve: signature(types, DOUBLE, { nullable }),
    display: (args) => `${shown}(${args.join(', ')})`,
    ...implementation,
  };
}

function constant(name: string, value: number, summary: string): ScalarFunction {
  const rewrite = (): ReturnType<typeof literal> => literal(value, DOUBLE);
  return ofDoubles(`${name}()`, summary, [`${name}()`, String(value)], { rewrite });
}

const e = constant('e', Math.E, 'The base of the natural logarithm.');

const logToBase = ofDoubles(
  'log(base, x)',
  'The logarithm to a base, or to e with one argument. NULL unless both are positive.',
  ['log(4, 16)', '2.0'],
  computed((base, x) => (base <= 0 || x <= 0 ? null : Math.log(x) / Math.log(base))),
);

const log: ScalarFunction = {
  ...logToBase,
  resolve(args, context) {
    checkArity(args, context, 1, 2);
    return logToBase.resolve(args.length === 1 ? [context.call('e'), ...args] : args, context);
  },
};

const powerNamed = (name: string): ScalarFunction =>
  ofDoubles(`${name}(x, y)`, '`x` to the power `y`.', [`${name}(3, 4)`, '81.0'], computed(power));

const times = (factor: number): Implementation => compiled((_, x: F64) => f64.mul(x, factor));

// prettier-ignore
export const elementaryFunctions = [
  e,
  constant('pi', Math.PI, 'The circumference of a circle over its diameter.'),
  powerNamed('pow'),
  powerNamed('power'),
  log,
  ofDoubles('sqrt(x)', 'The square root, or NaN of a negative number.', ['sqrt(6.25)', '2.5'],
    compiled((_, x: F64) => f64.sqrt(x))),
  ofDoubles('cbrt(x)', 'The cube root.', ['cbrt(-64)', '-4.0'], computed(Math.cbrt)),
  ofDoubles('hypot(x, y)', 'The distance of a point from the origin.', ['hypot(6, 8)', '10.0'],
    computed(Math.hypot)),
  ofDoubles('rint(x)', 'The nearest whole number, or the even one of two.', ['rint(6.5)', '6.0'],
    compiled((_, x: F64) => f64.nearest(x))),
  ofDoubles('exp(x)', 'e to the power `x`.', ['exp(2)', '7.38905609893065'],
    computed((x) => (x === 1 ? EXP_OF_ONE : Math.exp(x)))),
  ofDoubles('expm1(x)', '`exp(x) - 1`, accurate near zero.', ['expm1(1e-20)', '1.0E-20'],
    computed(Math.expm1)),
  ofDoubles('ln(x)', 'The natural logarithm, or NULL unless `x` is positive.', ['ln(e())', '1.0'],
    logarithm(Math.log)),
  ofDoubles('log10(x)', 'The logarithm to base 10, or NULL unless `x` is positive.', ['log10(1e6)', '6.0'],
    logarithm(Math.log10)),
  ofDoubles('log2(x)', 'The logarithm to base 2, or NULL unless `x` is positive.', ['log2(64)', '6.0'],
    logarithm((x) => Math.log(x) / Math.LN2)),
  ofDoubles('log1p(x)', '`ln(1 + x)`, accurate near zero.', ['log1p(1e-20)', '1.0E-20'],
    logarithm(Math.log1p, -1)),
  ofDoubles('degrees(radians)', 'An angle in degrees.', ['degrees(pi() / 2)', '90.0'],
    times(180 / Math.PI)),
  ofDoubles('radians(degrees)', 'An angle in radians.', ['radians(90)', '1.5707963267948966'],
    times(Math.PI / 180)),
  ofDoubles('sin(radians)', 'The sine.', ['sin(pi() / 2)', '1.0'], computed(Math.sin)),
  ofDoubles('cos(radians)', 'The cosine.', ['cos(pi())', '-1.0'], computed(Math.cos)),
  ofDoubles('tan(radians)', 'The tangent.', ['tan(1)', '1.5574077246549023'], computed(Math.tan)),
  ofDoubles('csc(radians)', 'One over the sine.', ['csc(pi() / 2)', '1.0'],
    computed((x) => 1 / Math.sin(x))),
  ofDoubles('sec(radians)', 'One over the cosine.', ['sec(pi())', '-1.0'],
    computed((x) => 1 / Math.cos(x))),
  ofDoubles('cot(radians)', 'One over the tangent.', ['cot(0)', 'Infinity'],
    computed((x) => 1 / Math.tan(x))),
  ofDoubles('asin(x)', 'The angle in radians that has this sine.', ['degrees(asin(1))', '90.0'],
    computed(Math.asin)),
  ofDoubles('acos(x)', 'The angle in radians that has this cosine.', ['degrees(acos(-1))', '180.0'],
    computed(Math.acos)),
  ofDoubles('atan(x)', 'The angle in radians that has this tangent.', ['degrees(atan(1))', '45.0'],
    computed(Math.atan)),
  // Adding zero turns -0.0 into 0.0.
  ofDoubles('atan2(y, x)', 'The angle in radians from the x axis to a point.', ['degrees(atan2(1, -1))', '135.0'],
    computed((y, x) => Math.atan2(y + 0, x + 0))),
  ofDoubles('sinh(x)', 'The hyperbolic sine.', ['sinh(1)', '1.1752011936438014'], computed(Math.sinh)),
  ofDoubles('cosh(x)', 'The hyperbolic cosine.', ['cosh(1)', '1.543080634815244'],
    computed((x) => (Math.abs(x) === 1 ? EXP_OF_ONE / 2 + 0.5 / EXP_OF_ONE : Math.cosh(x)))),
  ofDoubles('tanh(x)', 'The hyperbolic tangent.', ['tanh(50)', '1.0'], computed(Math.tanh)),
  ofDoubles('asinh(x)', 'The inverse of `sinh`.', ['asinh(1)', '0.881373587019543'], computed(Math.asinh)),
  ofDoubles('acosh(x)', 'The inverse of `cosh`.', ['acosh(0.5)', 'NaN'], computed(Math.acosh)),
  ofDoubles('atanh(x)', 'The inverse of `tanh`.', ['atanh(1)', 'Infinity'],
    computed((x) => (Math.log1p(x) - Math.log1p(-x)) / 2)),
];
