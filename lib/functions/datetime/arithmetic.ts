// What the arithmetic operators do with dates, timestamps and intervals.
import { internalError } from '../../errors/spark-error';
import type { Call, Expression } from '../../plan/expression';
import { isDatetime, isNanoTimestamp, TIMESTAMP } from '../../types/sql-type';
import type { Builder, Resolution, ResolveContext, ScalarFunction } from '../definition';
import { attempted } from '../conditional/attempt';
import { implementedBy, madeByRewrite, type Implementation } from './fast-path';
import { withNanos } from './nanoseconds';
import { ANSI_INTERVAL_RULES } from './operators/ansi-interval';
import { CALENDAR_INTERVAL_RULES } from './operators/calendar-interval';
import { operationOf, type Operation, type Rule } from './operators/operation';
import { chooseBinary, chooseUnary, isInterval } from './operators/resolve';
import { difference, shift } from './operators/shift';
import { orNull } from './range';

const TRY_FORMS: Readonly<Record<string, string | undefined>> = {
  try_add: '+',
  try_subtract: '-',
  try_multiply: '*',
  try_divide: '/',
};

function isTemporal(call: Call): boolean {
  return (call.options as Partial<Operation> | undefined)?.temporal !== undefined;
}

/** A string that a `try_` form cannot read gives NULL too. */
function asTryCast(arg: Expression, written: readonly Expression[]): Expression {
  const added = arg.kind === 'call' && !written.includes(arg);
  return added ? { ...arg, name: 'try_cast', nullable: true } : arg;
}

/**
 * Resolves `abs`, a negation or a binary operator, named by `context`, if one of its arguments is a
 * date, a timestamp or an interval.
 */
export function resolveTemporal(
  written: readonly Expression[],
  context: ResolveContext,
): Resolution | undefined {
  const hasTime = written.some(
    ({ type }) => isDatetime(type) || isInterval(type) || isNanoTimestamp(type),
  );
  if (!hasTime) return undefined;
  const operator = TRY_FORMS[context.name] ?? context.name;
  const lenient = operator !== context.name;
  const { rule, args, type } =
    written.length === 1
      ? chooseUnary(operator === 'abs' ? 'abs' : 'negate', written[0], context)
      : chooseBinary(operator, written, context);
  const swapped = lenient && !isFrom(args[0], written[0]);
  const options: Operation = { temporal: rule, subtracts: operator === '-', lenient, swapped };
  const mayBeNull = rule === 'quotient' || (type.kind === 'calendarInterval' && isScaling(rule));
  return {
    args: lenient ? args.map((arg) => asTryCast(arg, written)) : args,
    type,
    nullable: lenient || mayBeNull || undefined,
    options,
  };
}

function isFrom(coerced: Expression, written: Expression): boolean {
  return coerced === written || (coerced.kind === 'call' && coerced.args[0] === written);
}

function isScaling(rule: Rule): boolean {
  return rule === 'multiply' || rule === 'divide';
}

/** The column name of a call that `resolveTemporal` resolved, where it is not the operator's usual. */
export function displayTemporal([left, right]: readonly string[], call: Call): string | undefined {
  if (!isTemporal(call)) return undefined;
  const { temporal, subtracts, lenient, swapped } = operationOf(call);
  if (lenient) return swapped ? `${call.name}(${right}, ${left})` : undefined;
  if (temporal === 'addDays') return `date_${subtracts ? 'sub' : 'add'}(${left}, ${right})`;
  if (isScaling(temporal) && call.type.kind === 'calendarInterval') {
    return `${temporal}_interval(${left}, ${right})`;
  }
  if (temporal !== 'shift') return undefined;
  if (call.type.kind !== 'date' || call.args[1].type.kind !== 'dayTimeInterval') {
    return `${left} ${subtracts ? '-' : '+'} ${right}`;
  }
  const days = `extractansiintervaldays(${right})`;
  return `date_add(${left}, ${subtracts ? `(- ${days})` : days})`;
}

/** The implementation of a call that `resolveTemporal` resolved. */
export function rewriteTemporal(call: Call, build: Builder): Expression | undefined {
  if (!isTemporal(call)) return undefined;
  const { temporal, subtracts, lenient } = operationOf(call);
  const args = lenient ? call.args.map(attempted) : call.args;
  if (temporal === 'addDays') return build.call(subtracts ? 'date_sub' : 'date_add', ...args);
  const settings = lenient ? { ...call.settings, ansi: true } : call.settings;
  if (isNanoTimestamp(call.type)) {
    const [start, interval] = call.args;
    const cut = [build.cast(start, TIMESTAMP), interval];
    return withNanos({ ...call, args: cut, type: TIMESTAMP }, build, start);
  }
  const type = call.type.kind === 'string' ? TIMESTAMP : call.type;
  return build.cast({ ...call, name: 'temporal_operator', args, type, settings }, call.type);
}

function implement(call: Call): Implementation {
  const { temporal, lenient } = operationOf(call);
  const onCalendar = call.args[0].type.kind === 'calendarInterval';
  const rules = {
    shift,
    difference,
    ...(onCalendar ? CALENDAR_INTERVAL_RULES : ANSI_INTERVAL_RULES),
  };
  const found = rules[temporal]?.(call);
  if (!found) throw internalError(`No implementation of the operation ${temporal}`);
  return lenient ? { ...found, evaluate: orNull(found.evaluate) } : found;
}

export const temporalOperator: ScalarFunction = {
  name: 'temporal_operator',
  resolve: madeByRewrite,
  ...implementedBy(implement),
};
