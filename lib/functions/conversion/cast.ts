import { internalError, SparkError } from '../../errors/spark-error';
import { literal, type Call, type Expression } from '../../plan/expression';
import { parseSpecial } from '../../types/datetime-text';
import {
  isDatetime,
  isNested,
  isNumeric,
  sameType,
  typeSql,
  type SqlType,
} from '../../types/sql-type';
import type { Bytes } from '../../wasm/operand';
import { convertDatetime } from '../datetime/wall-clock';
import type { Builder, ScalarFunction } from '../definition';
import type { Emitter } from '../emitter';
import type { Conversion } from './conversion';
import { emitBetweenNumbers } from './emit-numbers';
import { emitFromText, emitToText } from './emit-text';
import { castMode, type CastName } from './rules';
import { casterOf } from './value-caster';

function conversionOf({ name, args, type, settings }: Call): Conversion {
  return { from: args[0].type, to: type, settings, mode: castMode(name, settings) };
}

/** A constant may be a word such as `today`, which the values of a column may not. */
function specialDatetime({ args, type, settings }: Call, build: Builder): Expression | undefined {
  try {
    const text = build.constant(args[0]);
    if (typeof text !== 'string') return undefined;
    const value = parseSpecial(text, type.kind as 'date', settings.timeZone, build.now);
    return value === undefined ? undefined : literal(value, type);
  } catch (error) {
    // The error belongs to the rows that reach the cast, if any do.
    if (error instanceof SparkError) return undefined;
    throw error;
  }
}

function rewriteCast(call: Call, build: Builder): Expression | undefined {
  const [value] = call.args;
  if (sameType(value.type, call.type)) return value;
  if (value.kind === 'literal' && value.value === null) return literal(null, call.type);
  if (!isDatetime(call.type)) return undefined;
  if (value.type.kind === 'string') return specialDatetime(call, build);
  const compiled = isDatetime(value.type) && call.name === 'cast';
  return compiled ? convertDatetime(value, call.type, build) : undefined;
}

function emitCast(call: Call): Emitter | undefined {
  const conversion = conversionOf(call);
  const both = (test: (type: SqlType) => boolean): boolean =>
    test(conversion.from) && test(conversion.to);
  if (both((type) => isNumeric(type) || type.kind === 'boolean')) {
    return emitBetweenNumbers(conversion);
  }
  if (both(({ kind }) => kind === 'string' || kind === 'binary')) return (_, bytes: Bytes) => bytes;
  if (conversion.to.kind === 'string') return emitToText(conversion);
  return conversion.from.kind === 'string' ? emitFromText(conversion) : undefined;
}

/** The target is the call's type, so these are built by `castCall` and have no call by name. */
function castFunction(name: CastName): ScalarFunction {
  return {
    name,
    resolve() {
      throw internalError(`A ${name} was built without its type`);
    },
    display: ([value], { type }) =>
      isNested(type) ? value : `${name.toUpperCase()}(${value} AS ${typeSql(type)})`,
    rewrite: rewriteCast,
    emit: emitCast,
    // The argument still runs, since it may be a `raise_error`.
    emitBranches: ({ args, type }) =>
      args[0].type.kind === 'void' ? (code, value) => (value(), code.null(type)) : undefined,
    evaluate: (call) => casterOf(conversionOf(call)),
  };
}

export const cast = castFunction('cast');
export const tryCast = castFunction('try_cast');
