// Dates moved by days or months.
import { AnalysisException, SparkError } from '../../errors/spark-error';
import type { Expression } from '../../plan/expression';
import { floorMod, WEEKDAY_NAMES, weekdayOf } from '../../types/calendar';
import { DATE, INT, STRING } from '../../types/sql-type';
import { i32, i64 } from '../../wasm/instructions';
import type { I32 } from '../../wasm/node';
import type { ResolveContext, Resolver, ScalarFunction } from '../definition';
import { checkArity, coerce, signature } from '../signature';
import { civilOf, monthEnd, plusMonths } from './calendar-code';
import { DAY_COUNT } from './operators/resolve';
import { narrowDate } from './range';

/** With ANSI off, Spark takes a string for a number of days only if it is a constant integer. */
function dayCount(args: readonly Expression[], context: ResolveContext): Expression {
  const days = args[1];
  if (days.type.kind === 'string') {
    if (context.settings.ansi) return context.cast(days, INT);
    const text = context.constant(days);
    if (typeof text === 'string' && !/^\s*[-+]?\d+\s*$/.test(text)) {
      throw new AnalysisException(
        'SECOND_FUNCTION_ARGUMENT_NOT_INTEGER',
        `\`${context.name}\` needs a whole number of days, but was given '${text}'.`,
      );
    }
    if (text !== undefined) return context.with({ ansi: true }).cast(days, INT);
  }
  return context.cast(coerce(args, 1, DAY_COUNT, context), INT);
}

const dateAndDays: Resolver = (args, context) => {
  checkArity(args, context, 2);
  return { args: [coerce(args, 0, DATE, context), dayCount(args, context)], type: DATE };
};

export const dateArithmeticFunctions: ScalarFunction[] = [
  {
    name: 'date_add',
    aliases: ['dateadd'],
    docs: {
      usage: 'date_add(date, days)',
      summary: 'The date that many days later.',
      example: ["date_add(DATE '2024-02-27', 3)", '2024-03-01'],
    },
    resolve: dateAndDays,
    display: (args) => `date_add(${args.join(', ')})`,
    emit: () => (_, date: I32, days: I32) => i32.add(date, days),
  },
  {
    name: 'date_sub',
    docs: {
      usage: 'date_sub(date, days)',
      summary: 'The date that many days earlier.',
      example: ["date_sub(DATE '2024-03-01', 3)", '2024-02-27'],
    },
    resolve: dateAndDays,
    emit: () => (_, date: I32, days: I32) => i32.sub(date, days),
  },
  {
    name: 'datediff',
    aliases: ['date_diff'],
    docs: {
      usage: 'datediff(end, start)',
      summary: 'The number of days from `start` to `end`.',
      example: ["datediff(DATE '2024-03-01', DATE '2024-02-27')", '3'],
    },
    resolve: signature([DATE, DATE], INT),
    emit: () => (_, end: I32, start: I32) => i32.sub(end, start),
  },
  {
    name: 'add_months',
    docs: {
      usage: 'add_months(date, months)',
      summary: 'The same day that many months later, or the last day of a month that is too short.',
      example: ["add_months(DATE '2024-01-31', 1)", '2024-02-29'],
    },
    resolve: signature([DATE, INT], DATE),
    emit: () => (code, date: I32, months: I32) =>
      narrowDate(code, plusMonths(code, i64.extend_i32_s(date), i64.extend_i32_s(months))),
  },
  {
    name: 'last_day',
    docs: {
      usage: 'last_day(date)',
      summary: "The last day of the date's month.",
      example: ["last_day(DATE '2024-02-10')", '2024-02-29'],
    },
    resolve: signature([DATE], DATE),
    emit: () => (code, date: I32) => {
      const { year, month } = civilOf(code, i64.extend_i32_s(date));
      return narrowDate(code, monthEnd(code, year, month));
    },
  },
  {
    name: 'next_day',
    docs: {
      usage: 'next_day(date, weekday)',
      summary: 'The first later date on that day of the week, named in full or by 2 or 3 letters.',
      example: ["next_day(DATE '2024-08-15', 'Mon')", '2024-08-19'],
    },
    resolve: signature([DATE, STRING], DATE, { nullable: true }),
    evaluate:
      ({ settings }) =>
      (date: number, name: string) => {
        const lower = name.toLowerCase();
        const wanted = WEEKDAY_NAMES.findIndex((full) =>
          [2, 3, full.length].some((length) => full.slice(0, length).toLowerCase() === lower),
        );
        if (wanted >= 0) return (date + 1 + floorMod(wanted - weekdayOf(date + 1), 7)) | 0;
        if (!settings.ansi) return null;
        throw new SparkError(
          'ILLEGAL_DAY_OF_WEEK',
          `'${name}' is not a day of the week, such as 'Mon'.`,
        );
      },
  },
];
