// Dates and timestamps from text: by a pattern, or without one as a cast reads them.
import { SparkError } from '../../errors/spark-error';
import type { Call, Expression } from '../../plan/expression';
import { MICROS_PER_SECOND } from '../../types/calendar';
import { microsOfParsed, patternParser } from '../../types/datetime-pattern';
import {
  BIGINT,
  DATE,
  isDatetime,
  isNumeric,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  type SqlType,
} from '../../types/sql-type';
import { i64 } from '../../wasm/instructions';
import type { I64 } from '../../wasm/node';
import type { Builder, Documentation, Resolver, ScalarFunction } from '../definition';
import { exactly, oneOf, signature, typeClass, type TypeClass } from '../signature';
import { madeByRewrite } from './fast-path';
import { orCutToMicros } from './nanoseconds';
import { DEFAULT_PATTERN, perPattern } from './patterns';
import { checkTimestamp, fails, fallible } from './range';
import { convertDatetime, defaultTimestampType, reinterpret, zoneFor } from './wall-clock';

const TEXT_OR_DATETIME = oneOf(STRING, DATE, TIMESTAMP, TIMESTAMP_NTZ);
const TEXT_DATETIME_OR_NUMBER = oneOf(TEXT_OR_DATETIME, typeClass('a number', isNumeric));
const EXACTLY_TEXT_OR_DATETIME = typeClass(
  'a string, date or timestamp',
  (type) => type.kind === 'string' || isDatetime(type),
  STRING,
);

/** The pattern is ignored for a date or timestamp, whose instant or reading is taken as it is. */
function byPattern(call: Call, type: SqlType, build: Builder): Expression {
  const [value] = call.args;
  if (value.type.kind === 'string') {
    const settings = { ...call.settings, ansi: fails(call) };
    return { ...call, name: 'parse_timestamp', type, settings };
  }
  const micros = value.type.kind === 'date' ? convertDatetime(value, TIMESTAMP, build) : value;
  return reinterpret(micros, type, build);
}

function rewriteConversion(call: Call, build: Builder): Expression {
  const { args, type } = call;
  if (args.length === 1) return build.with({ ansi: fails(call) }).cast(args[0], type);
  if (type.kind !== 'date') return byPattern(call, type, build);
  return convertDatetime(byPattern(call, TIMESTAMP, build), DATE, build);
}

function conversion(
  name: string,
  fixedType: SqlType | undefined,
  summary: string,
  example: Documentation['example'],
): ScalarFunction {
  const resolve: Resolver = (args, context) => {
    const type = fixedType ?? defaultTimestampType(context.settings);
    const takesSeconds = type.kind === 'timestamp' && args.length === 1;
    const input: TypeClass = takesSeconds ? TEXT_DATETIME_OR_NUMBER : TEXT_OR_DATETIME;
    const resolved = signature([input], type, { optional: [STRING] })(args, context);
    const parses = resolved.args[0].type.kind === 'string';
    return { ...resolved, nullable: parses || !fails(context) || undefined };
  };
  return {
    name,
    docs: { usage: `${name}(text[, pattern])`, summary, example },
    resolve,
    rewrite: rewriteConversion,
  };
}

const resolveSeconds = fallible(
  signature([orCutToMicros(EXACTLY_TEXT_OR_DATETIME)], BIGINT, {
    optional: [[exactly(STRING), DEFAULT_PATTERN]],
  }),
);

function rewriteSeconds(call: Call, build: Builder): Expression {
  return build.call('whole_seconds', byPattern(call, TIMESTAMP, build));
}

export const parseFunctions: ScalarFunction[] = [
  conversion('to_date', DATE, 'Reads a date, by a Java datetime pattern or as a cast does.', [
    "to_date('15/08/2024', 'dd/MM/yyyy')",
    '2024-08-15',
  ]),
  conversion('try_to_date', DATE, 'Reads a date, or gives NULL.', [
    "try_to_date('2024-02-30')",
    'NULL',
  ]),
  conversion(
    'to_timestamp',
    undefined,
    'Reads a timestamp, by a Java datetime pattern or as a cast does.',
    ["to_timestamp('15 Aug 2024 5pm', 'd MMM y ha')", '2024-08-15 17:00:00'],
  ),
  conversion('try_to_timestamp', undefined, 'Reads a timestamp, or gives NULL.', [
    "try_to_timestamp('noon')",
    'NULL',
  ]),
  conversion(
    'to_timestamp_ltz',
    TIMESTAMP,
    "Reads an instant, in the session's time zone unless the text has its own.",
    ["to_timestamp_ltz('2024-08-15 17:00:00+02:00')", '2024-08-15 15:00:00'],
  ),
  conversion(
    'to_timestamp_ntz',
    TIMESTAMP_NTZ,
    'Reads a wall clock time, ignoring any zone in the text.',
    ["to_timestamp_ntz('2024-08-15 17:00:00+02:00')", '2024-08-15 17:00:00'],
  ),
  {
    name: 'to_unix_timestamp',
    docs: {
      usage: 'to_unix_timestamp(time[, pattern])',
      summary: 'The seconds from the start of 1970 in UTC to a text, date or timestamp.',
      example: ["to_unix_timestamp('02.01.1970', 'dd.MM.yyyy')", '86400'],
    },
    resolve: resolveSeconds,
    rewrite: rewriteSeconds,
  },
  {
    name: 'unix_timestamp',
    docs: {
      usage: 'unix_timestamp([time[, pattern]])',
      summary: 'The seconds from the start of 1970 in UTC to a text, date or timestamp, or to now.',
      example: ["unix_timestamp('1970-01-01 00:01:30')", '90'],
    },
    resolve: (args, context) =>
      resolveSeconds(args.length > 0 ? args : [context.call('current_timestamp')], context),
    rewrite: rewriteSeconds,
  },
  {
    name: 'whole_seconds',
    resolve: signature([TIMESTAMP], BIGINT),
    emit: () => (_, micros: I64) => i64.div_s(micros, Number(MICROS_PER_SECOND)),
  },
  {
    name: 'parse_timestamp',
    resolve: madeByRewrite,
    evaluate(call) {
      const zone = zoneFor(call.type, call.settings);
      const parserOf = perPattern(call, patternParser);
      return (text: string, pattern: string) => {
        const parsed = parserOf(pattern)(text);
        if (parsed) return checkTimestamp(microsOfParsed(parsed, zone));
        if (!call.settings.ansi) return null;
        throw new SparkError(
          'CANNOT_PARSE_TIMESTAMP',
          `'${text}' is not a date or time of the pattern '${pattern}'. Use try_to_timestamp or try_to_date to get NULL instead.`,
        );
      };
    },
  },
];
