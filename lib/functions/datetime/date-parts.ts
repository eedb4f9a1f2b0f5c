// The fields of a date.
import { MONTH_NAMES, WEEKDAY_NAMES } from '../../types/calendar';
import { DATE, INT, STRING } from '../../types/sql-type';
import type { Code } from '../../wasm/code';
import { i32, i64 } from '../../wasm/instructions';
import type { I32, I64 } from '../../wasm/node';
import type { Bytes } from '../../wasm/operand';
import type { ScalarFunction } from '../definition';
import { signature } from '../signature';
import { civilOf, monthStart, weekday } from './calendar-code';

type Part = (code: Code, days: I64) => I32;

const month: Part = (code, days) => civilOf(code, days).month;
const sinceMonday: Part = (code, days) => i32.wrap_i64(weekday(code, days));

const dayOfYear: Part = (code, days) =>
  i32.add(i32.wrap_i64(i64.sub(days, monthStart(code, civilOf(code, days).year, 1))), 1);

/** An ISO week belongs to the year that has its Thursday. */
function thursday(code: Code, days: I64): I64 {
  return code.let(i64.add(i64.sub(days, weekday(code, days)), 3));
}

function documented(name: string, summary: string, result: string): Pick<ScalarFunction, 'docs'> {
  return {
    docs: { usage: `${name}(date)`, summary, example: [`${name}(DATE '2024-08-15')`, result] },
  };
}

function datePart(
  name: string,
  part: Part,
  ...docs: [] | [summary: string, result: string]
): ScalarFunction {
  return {
    name,
    ...(docs.length === 2 && documented(name, ...docs)),
    resolve: signature([DATE], INT),
    emit: () => (code, date: I32) => part(code, i64.extend_i32_s(date)),
  };
}

/** The first three letters of the name at the index that `part` gives. */
function shortName(
  name: string,
  names: readonly string[],
  part: Part,
  ...docs: [summary: string, result: string]
): ScalarFunction {
  return {
    name,
    ...documented(name, ...docs),
    resolve: signature([DATE], STRING),
    emit: () => (code, date: I32) => {
      const table = code.parameter<Bytes>(names.map((each) => each.slice(0, 3)).join(''), STRING);
      const index = part(code, i64.extend_i32_s(date));
      return { start: i32.add(table.start, i32.mul(index, 3)), length: i32.const(3) };
    },
  };
}

export const datePartFunctions: ScalarFunction[] = [
  datePart('year', (code, days) => civilOf(code, days).year, 'The year.', '2024'),
  datePart(
    'quarter',
    (code, days) => i32.div_u(i32.add(month(code, days), 2), 3),
    'The quarter of the year, from 1 to 4.',
    '3',
  ),
  datePart('month', month, 'The month, from 1 to 12.', '8'),
  {
    ...datePart(
      'dayofmonth',
      (code, days) => civilOf(code, days).day,
      'The day of the month.',
      '15',
    ),
    aliases: ['day'],
  },
  datePart('dayofyear', dayOfYear, 'The day of the year, from 1.', '228'),
  datePart('weekday', sinceMonday, 'The day of the week, from 0 for Monday to 6 for Sunday.', '3'),
  datePart(
    'dayofweek',
    (code, days) => i32.add(sinceMonday(code, i64.add(days, 1)), 1),
    'The day of the week, from 1 for Sunday to 7 for Saturday.',
    '5',
  ),
  datePart(
    'weekofyear',
    (code, days) => i32.div_u(i32.add(dayOfYear(code, thursday(code, days)), 6), 7),
    'The ISO week: weeks start on Monday, and week 1 has the first Thursday.',
    '33',
  ),
  datePart('year_of_week', (code, days) => civilOf(code, thursday(code, days)).year),
  datePart('iso_day_of_week', (code, days) => i32.add(sinceMonday(code, days), 1)),
  shortName('dayname', WEEKDAY_NAMES, sinceMonday, 'The day of the week, in three letters.', 'Thu'),
  shortName(
    'monthname',
    MONTH_NAMES,
    (code, days) => i32.sub(month(code, days), 1),
    'The month, in three letters.',
    'Aug',
  ),
];
