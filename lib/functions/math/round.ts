// `round`, `bround`, `ceil` and `floor`.
import { AnalysisException } from '../../errors/spark-error';
import { intLiteral, type Call, type Expression } from '../../plan/expression';
import { decimalFormOf } from '../../types/cast-safety';
import type { Rounding } from '../../types/decimal';
import { BIGINT, INT, isIntegral, type SqlType } from '../../types/sql-type';
import { f64, i32, i64 } from '../../wasm/instructions';
import type { F32, F64 } from '../../wasm/node';
import type { Documentation, Resolution, ResolveContext, ScalarFunction } from '../definition';
import type { Emitter } from '../emitter';
import {
  checkArity,
  coerce,
  constantArgument,
  NUMERIC,
  signature,
  type TypeClass,
} from '../signature';
import { overflow, rejecting } from './arithmetic/operation';
import {
  emitRounding,
  evaluateRounding,
  FARTHEST_SCALE,
  roundedDecimalType,
  type RoundingOptions,
} from './rounding';
import { asDouble } from './widths';

const ANY_DECIMAL: TypeClass = {
  description: NUMERIC.description,
  admit: (type, ansi) => NUMERIC.admit(type, ansi) && decimalFormOf(type),
};

function roundingTo(args: readonly Expression[], digits: number, rounding: Rounding): Resolution {
  const [{ type: given }] = args;
  const scale = Math.max(-FARTHEST_SCALE, Math.min(digits, FARTHEST_SCALE));
  const type: SqlType = given.kind === 'decimal' ? roundedDecimalType(given, scale) : given;
  return { args, type, nullable: true, options: { scale, rounding } satisfies RoundingOptions };
}

function toNearest(
  name: string,
  rounding: Rounding,
  docs: Omit<Documentation, 'usage'>,
): ScalarFunction {
  const coerceArguments = signature([NUMERIC], INT, { optional: [[INT, intLiteral(0)]] });
  return {
    name,
    docs: { usage: `${name}(x[, scale])`, ...docs },
    resolve(written, context) {
      const { args } = coerceArguments(written, context);
      return roundingTo(args, Number(constantArgument(args, 1, context)), rounding);
    },
    emit: emitRounding,
    evaluate: evaluateRounding,
  };
}

function resolveWhole(
  written: readonly Expression[],
  rounding: Rounding,
  context: ResolveContext,
): Resolution {
  const value = coerce(written, 0, NUMERIC, context);
  const { type } = value;
  if (type.kind !== 'decimal') return { args: [value], type: BIGINT, nullable: true };
  return { ...roundingTo([value], 0, rounding), ...(type.scale === 0 && { type }) };
}

function emitWhole(call: Call, instruction: 'ceil' | 'floor'): Emitter {
  return (code, value: F32 | F64) => {
    const whole = code.let(f64[instruction](asDouble(value)));
    if (call.settings.ansi) {
      rejecting(code, overflow, call)(i32.or(f64.ge(whole, 2 ** 63), f64.lt(whole, -(2 ** 63))));
    }
    return i64.trunc_sat_f64_s(whole);
  };
}

function directed(name: 'ceil' | 'floor', docs: Omit<Documentation, 'usage'>): ScalarFunction {
  const rounding = name === 'ceil' ? 'ceiling' : name;
  return {
    name,
    docs: { usage: `${name}(x[, scale])`, ...docs },
    resolve(written, context) {
      checkArity(written, context, 1, 2);
      if (written.length === 1) return resolveWhole(written, rounding, context);
      const scale = written[1].type.kind === 'int' ? context.constant(written[1]) : undefined;
      if (typeof scale !== 'number') {
        const message = `The scale of \`${context.name}\` must be a constant INT that is not NULL.`;
        throw new AnalysisException('NON_FOLDABLE_ARGUMENT', message);
      }
      return roundingTo([coerce(written, 0, ANY_DECIMAL, context), written[1]], scale, rounding);
    },
    display: (args, call) =>
      `${args.length === 1 && call.name === name ? name.toUpperCase() : call.name}(${args.join(', ')})`,
    rewrite: ({ args: [value] }, build) =>
      isIntegral(value.type) ? build.cast(value, BIGINT) : undefined,
    emit: (call) => (call.type.kind === 'decimal' ? emitRounding(call) : emitWhole(call, name)),
    evaluate: evaluateRounding,
  };
}

export const roundingFunctions: readonly ScalarFunction[] = [
  toNearest('round', 'halfUp', {
    summary: 'The nearest number with `scale` digits after the point. A tie goes away from zero.',
    example: ['round(7.245, 2)', '7.25'],
  }),
  toNearest('bround', 'halfEven', {
    summary:
      'The nearest number with `scale` digits after the point. A tie goes to the even digit.',
    example: ['bround(7.245, 2)', '7.24'],
  }),
  {
    ...directed('ceil', {
      summary: 'Rounds up, to a whole number or to `scale` digits after the point.',
      example: ['ceil(7.241, 2)', '7.25'],
    }),
    aliases: ['ceiling'],
  },
  directed('floor', {
    summary: 'Rounds down, to a whole number or to `scale` digits after the point.',
    example: ['floor(-7.2)', '-8'],
  }),
];
