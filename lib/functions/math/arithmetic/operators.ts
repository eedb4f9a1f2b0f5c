// The binary arithmetic operators and their `try_` forms.
import type { Call } from '../../../plan/expression';
import { isFloating, isIntegral } from '../../../types/sql-type';
import { displayTemporal, resolveTemporal, rewriteTemporal } from '../../datetime/arithmetic';
import type { Builder, Documentation, ScalarFunction } from '../../definition';
import { checkArity } from '../../signature';
import { evaluateDecimals } from './decimals';
import { emitDecimals } from './emit-decimals';
import { emitFloats, floatLanes, floatRemainder } from './floats';
import { emitIntegers, integerLanes } from './integers';
import { divides, modeOf, type Operation, type Operator } from './operation';
import { resolveNumbers } from './resolve';
import { emitUnary, resolveUnary } from './unary';

/** Where a zero divisor gives NULL, Spark does not evaluate a dividend that could fail. */
function sparingDividend({ operator, mode, call }: Operation, build: Builder): Call | undefined {
  const [dividend, divisor] = call.args;
  const spares = divides(operator) && mode === 'try' && call.settings.ansi && !call.options;
  if (!spares || dividend.kind !== 'call') return undefined;
  const nonZero = build.cast(build.call('nullifzero', divisor), divisor.type);
  return { ...call, args: [dividend, nonZero], options: { spared: true } };
}

function binary(
  name: string,
  operator: Operator,
  summary: string,
  example: Documentation['example'],
): Required<Pick<ScalarFunction, 'emit' | 'emitLanes' | 'display'>> & ScalarFunction {
  const infix = name === operator && name !== 'pmod';
  const operationOf = (call: Call): Operation => ({ operator, mode: modeOf(call), call });
  return {
    name,
    docs: { usage: infix ? `left ${name} right` : `${name}(left, right)`, summary, example },
    resolve(args, context) {
      checkArity(args, context, 2);
      const remainder = operator === '%' || operator === 'pmod';
      const temporal = remainder ? undefined : resolveTemporal(args, context);
      return temporal ?? resolveNumbers(operator, args, context);
    },
    display: (args, call) =>
      displayTemporal(args, call) ??
      (infix ? `(${args.join(` ${name} `)})` : `${name}(${args.join(', ')})`),
    backwards: divides(operator),
    rewrite: (call, build) =>
      rewriteTemporal(call, build) ?? sparingDividend(operationOf(call), build),
    emit(call) {
      const [{ type }] = call.args;
      if (isIntegral(type)) return emitIntegers(operationOf(call), type.kind);
      return (isFloating(type) ? emitFloats : emitDecimals)(operationOf(call));
    },
    emitLanes(call) {
      const [{ type }] = call.args;
      if (isIntegral(type)) return integerLanes(operationOf(call), type.kind);
      return isFloating(type) ? floatLanes(operationOf(call)) : undefined;
    },
    evaluate: (call) =>
      (isFloating(call.type) ? floatRemainder : evaluateDecimals)(operationOf(call)),
  };
}

const subtract = binary('-', '-', 'The difference or, before one operand, its negation.', [
  '10 - 2.5',
  '7.5',
]);

const negates = ({ args }: Call): boolean => args.length === 1;

const minus: ScalarFunction = {
  ...subtract,
  resolve: (args, context) => (args.length === 1 ? resolveUnary : subtract.resolve)(args, context),
  display: (args, call) => (negates(call) ? `(- ${args[0]})` : subtract.display(args, call)),
  emit: (call) => (negates(call) ? emitUnary('neg', call) : subtract.emit(call)),
  emitLanes: (call) => (negates(call) ? undefined : subtract.emitLanes(call)),
};

export const operators = [
  binary('+', '+', 'The sum of numbers or intervals, or a later date or time.', ['40 + 2', '42']),
  minus,
  binary('*', '*', 'The product of a number and a number or an interval.', ['1.5 * 1.5', '2.25']),
  binary('/', '/', 'The quotient. That of two integers is a DOUBLE.', ['9 / 4', '2.25']),
  binary('%', '%', 'The remainder, with the sign of `left`.', ['-9 % 4', '-1']),
  binary('mod', '%', 'The remainder, with the sign of `left`.', ['mod(9, 4)', '1']),
  binary('pmod', 'pmod', 'The remainder, not negative if `right` is positive.', [
    'pmod(-9, 4)',
    '3',
  ]),
  binary('div', 'div', 'The quotient without its fraction, as a BIGINT.', ['9 div 4', '2']),
  binary('try_add', '+', '`left + right`, or NULL on overflow.', ['try_add(100Y, 100Y)', 'NULL']),
  binary('try_subtract', '-', '`left - right`, or NULL on overflow.', ['try_subtract(9, 4)', '5']),
  binary('try_multiply', '*', '`left * right`, or NULL on overflow.', ['try_multiply(9, 4)', '36']),
  binary('try_divide', '/', '`left / right`, or NULL on overflow or a zero divisor.', [
    'try_divide(9, 0)',
    'NULL',
  ]),
  binary('try_mod', '%', '`left % right`, or NULL for a zero divisor.', ['try_mod(9, 0)', 'NULL']),
];
