import type { Origin } from '../errors/origin';
import { internalError, locating } from '../errors/spark-error';
import type { AggregateCall, Call, Expression } from '../plan/expression';
import type { Settings } from '../plan/settings';
import { makesNanoseconds, nanosecondsMade } from '../types/nanoseconds';
import { sameType, type SqlType } from '../types/sql-type';
import { findFunction, isDeterministic } from './catalogue';
import { castIsNullable } from './conversion/rules';
import type { Builder, CallSyntax } from './definition';

/** What building an expression needs from its surroundings. */
export interface Environment extends Pick<Builder, 'settings' | 'constant' | 'now'> {
  readonly origin?: Origin;
  /** Given to every aggregate that is built. */
  readonly inherited?: Pick<CallSyntax, 'distinct' | 'filter'>;
}

/**
 * A cast, which is the function `cast` or `try_cast` with its target as the call's type. It is not
 * checked here: see `checkCast` in `conversion/`.
 */
export function castCall(
  name: 'cast' | 'try_cast',
  value: Expression,
  type: SqlType,
  { settings, origin }: Pick<Environment, 'settings' | 'origin'>,
): Call {
  if (makesNanoseconds(value.type, type)) throw nanosecondsMade();
  const nullable = castIsNullable(name, value, type);
  return { kind: 'call', name, args: [value], type, nullable, settings, origin };
}

export function builderOf(environment: Environment): Builder {
  const { settings, constant, now, inherited } = environment;
  return {
    settings,
    constant,
    now,
    isDeterministic,
    call: (name, ...args) => resolveCall(name, args, environment, inherited),
    cast: (value, type) =>
      sameType(value.type, type)
        ? value
        : { ...castCall('cast', value, type, environment), implicit: true },
    with: (changes: Partial<Settings>) =>
      builderOf({ ...environment, settings: { ...settings, ...changes } }),
  };
}

/** A checked call of the function with this lower-case name, which must be in the catalogue. */
export function resolveCall(
  name: string,
  written: readonly Expression[],
  environment: Environment,
  syntax: CallSyntax = {},
): Call | AggregateCall {
  const definition = findFunction(name);
  if (!definition) throw internalError(`The catalogue has no function ${name}`);
  const { settings, origin } = environment;
  const context = { ...builderOf(environment), ...syntax, name };
  const { args, type, nullable, options } = locating(origin, () =>
    definition.resolve(written, context),
  );
  const call = { name, args, type, settings, options, origin };
  if (definition.kind !== 'aggregate') {
    return { kind: 'call', ...call, nullable: nullable ?? args.some((arg) => arg.nullable) };
  }
  const { distinct = false, filter } = syntax;
  return { kind: 'aggregate', ...call, nullable: nullable ?? true, distinct, filter };
}
