// Which operation an operator stands for when it meets a date, a timestamp or an interval.
import type { Expression } from '../../../plan/expression';
import { flag } from '../../../plan/settings';
import { widerType } from '../../../types/coercion';
import { nanosecondsMade } from '../../../types/nanoseconds';
import {
  BIGINT,
  CALENDAR_INTERVAL,
  DATE,
  DAY_TIME,
  DOUBLE,
  INT,
  isAnsiInterval,
  isDatetime,
  isIntegral,
  isNanoTimestamp,
  sameType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  typeSql,
  YEAR_MONTH,
  type SqlType,
} from '../../../types/sql-type';
import type { ResolveContext } from '../../definition';
import { coerce, mismatch, NUMERIC, typeClass } from '../../signature';
import { ANY_TIMESTAMP } from '../wall-clock';
import type { Rule } from './operation';

export interface Choice {
  readonly rule: Rule;
  readonly args: readonly Expression[];
  readonly type: SqlType;
}

type Chooser = (left: Expression, right: Expression, context: ResolveContext) => Choice | undefined;

export const DAY_COUNT = typeClass(
  'an INT, SMALLINT or TINYINT',
  (type) => isIntegral(type) && type.kind !== 'bigint',
  INT,
);
const DAY_INTERVAL: SqlType = { kind: 'dayTimeInterval', start: 'day', end: 'day' };

export function isInterval(type: SqlType): boolean {
  return isAnsiInterval(type) || type.kind === 'calendarInterval';
}

function isTimestamp({ type }: Expression): boolean {
  return (isDatetime(type) && type.kind !== 'date') || isNanoTimestamp(type);
}

function both(rule: Rule, args: Expression[], type: SqlType, context: ResolveContext): Choice {
  return { rule, args: args.map((arg) => context.cast(arg, type)), type };
}

/** Two intervals of one kind. */
const sum: Chooser = (left, right, context) => {
  const type = widerType(left.type, right.type, { ansi: true, strings: false });
  return type && isAnsiInterval(type) ? both('sum', [left, right], type, context) : undefined;
};

/** A point in time and an interval. */
const shift: Chooser = (start, interval, context) => {
  const [from, by] = [start.type, interval.type];
  if (!isInterval(by) || (by.kind === 'yearMonthInterval' && !isDatetime(from))) return undefined;
  const args = [start, interval];
  if (by.kind === 'calendarInterval' && from.kind === by.kind)
    return { rule: 'sum', args, type: by };
  if (from.kind === 'date') {
    if (by.kind !== 'dayTimeInterval' || by.end === 'day')
      return { rule: 'shift', args, type: DATE };
    return { rule: 'shift', args: [context.cast(start, TIMESTAMP), interval], type: TIMESTAMP };
  }
  if (from.kind === 'void') {
    throw mismatch(context, 'CAST_WITHOUT_SUGGESTION', 'needs a typed NULL beside this interval');
  }
  return { rule: 'shift', args: [coerce(args, 0, ANY_TIMESTAMP, context), interval], type: from };
};

/** Spark moves a nanosecond timestamp only by months: for less, it casts the result back to its type. */
const shiftNanos: Chooser = (start, interval) => {
  const { type } = start;
  if (!isNanoTimestamp(type)) return undefined;
  if (['dayTimeInterval', 'void'].includes(interval.type.kind)) throw nanosecondsMade();
  return interval.type.kind === 'yearMonthInterval'
    ? { rule: 'shift', args: [start, interval], type }
    : undefined;
};

/** A point in time and an untyped NULL. */
const shiftByNull: Chooser = (start, by, context) =>
  isDatetime(start.type) && by.type.kind === 'void'
    ? shift(start, context.cast(by, DAY_TIME), context)
    : undefined;

const addDays: Chooser = (date, days, context) => {
  if (date.type.kind !== 'date') return undefined;
  const count = context.cast(coerce([date, days], 1, DAY_COUNT, context), INT);
  return { rule: 'addDays', args: [date, count], type: DATE };
};

const difference: Chooser = (left, right, context) => {
  const { ansi } = context.settings;
  const args = [left, right];
  const legacy = flag(context.settings, 'spark.sql.legacy.interval.enabled', false);
  if (args.some(isTimestamp)) {
    const met = widerType(left.type, right.type, { ansi, strings: ansi });
    if (!met) throw mismatch(context, 'UNEXPECTED_INPUT_TYPE', 'needs two dates or timestamps');
    if (isNanoTimestamp(met)) {
      const [end, start] = args.map((arg) => context.cast(context.cast(arg, met), TIMESTAMP));
      return difference(end, start, context);
    }
    // Beside a TIMESTAMP_NTZ, Spark reads a TIMESTAMP as its wall clock.
    const mixed = args.every(isTimestamp) && left.type.kind !== right.type.kind;
    return {
      ...both('difference', args, mixed ? TIMESTAMP_NTZ : met, context),
      type: legacy ? CALENDAR_INTERVAL : DAY_TIME,
    };
  }
  const { kind } = right.type;
  const readsAsDate = kind === 'void' || (kind === 'string' && ansi);
  if (kind !== 'date' && !(left.type.kind === 'date' && readsAsDate)) return undefined;
  const dates = args.map((_, index) => coerce(args, index, DATE, context));
  return { rule: 'difference', args: dates, type: legacy ? CALENDAR_INTERVAL : DAY_INTERVAL };
};

const calendarMinusNull: Chooser = (left, right, context) =>
  left.type.kind === 'calendarInterval' && right.type.kind === 'void'
    ? both('sum', [left, right], left.type, context)
    : undefined;

function scale(rule: Rule): Chooser {
  return (interval, factor, context) => {
    const { kind } = interval.type;
    if (!isInterval(interval.type)) return undefined;
    const calendar = kind === 'calendarInterval';
    const args = [interval, coerce([interval, factor], 1, calendar ? DOUBLE : NUMERIC, context)];
    const type = calendar ? CALENDAR_INTERVAL : kind === 'dayTimeInterval' ? DAY_TIME : YEAR_MONTH;
    return { rule, args, type };
  };
}

const quotient: Chooser = (left, right, context) => {
  const met = sum(left, right, context);
  return met && { rule: 'quotient', args: met.args, type: BIGINT };
};

function eitherWay(choose: Chooser): Chooser[] {
  return [choose, (left, right, context) => choose(right, left, context)];
}

/** For each operator, the first that applies is taken. */
const CHOOSERS: Readonly<Record<string, readonly Chooser[]>> = {
  '+': [sum, ...[shiftNanos, shift, shiftByNull, addDays].flatMap(eitherWay)],
  '-': [sum, shiftNanos, shift, calendarMinusNull, difference, addDays],
  '*': eitherWay(scale('multiply')),
  '/': [scale('divide')],
  div: [quotient],
};

export function chooseBinary(
  operator: string,
  [left, right]: readonly Expression[],
  context: ResolveContext,
): Choice {
  for (const choose of CHOOSERS[operator] ?? []) {
    const choice = choose(left, right, context);
    if (choice) return choice;
  }
  const promoted =
    context.settings.ansi && [left, right].some(({ type }) => type.kind === 'string');
  const alike = promoted
    ? widerType(left.type, right.type, context.settings)
    : sameType(left.type, right.type);
  const why = `has no meaning for ${typeSql(left.type)} and ${typeSql(right.type)}`;
  throw mismatch(context, alike ? 'BINARY_OP_WRONG_TYPE' : 'BINARY_OP_DIFF_TYPES', why);
}

export function chooseUnary(rule: Rule, value: Expression, context: ResolveContext): Choice {
  const { type } = value;
  if (rule === 'abs' ? isAnsiInterval(type) : isInterval(type))
    return { rule, args: [value], type };
  throw mismatch(context, 'UNEXPECTED_INPUT_TYPE', `has no meaning for ${typeSql(type)}`);
}
