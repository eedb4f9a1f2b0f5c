// Spans of time to group by. The analyzer turns a call of one into the steps in `time-window-plan.ts`.
import { AnalysisException, SparkError } from '../../errors/spark-error';
import { intLiteral, literal, type Call, type Expression } from '../../plan/expression';
import { floorDivide, MICROS_PER_DAY } from '../../types/calendar';
import { parseCalendarInterval } from '../../types/interval-text';
import {
  BIGINT,
  CALENDAR_INTERVAL,
  DAY_TIME,
  field,
  STRING,
  structType,
  type SqlType,
} from '../../types/sql-type';
import { i64 } from '../../wasm/instructions';
import type { I64 } from '../../wasm/node';
import type { Builder, ResolveContext, Resolver, ScalarFunction } from '../definition';
import { checkArity, coerce, exactly, mismatch, oneOf } from '../signature';
import { exceeds } from './calendar-code';
import { implementedBy, madeByRewrite } from './fast-path';
import { checkTimestamp } from './range';
import { ANY_TIMESTAMP } from './wall-clock';
import { SAFE_MICROS } from './zone-code';

/** The most sliding windows that one row may fall in. */
const MAX_OVERLAP = 1_000_000n;

function spanType(type: SqlType): SqlType {
  return structType([field('start', type), field('end', type)]);
}

export function spanOf(start: Expression, end: Expression, build: Builder): Expression {
  const span = build.call(
    'named_struct',
    literal('start', STRING),
    start,
    literal('end', STRING),
    end,
  );
  return { ...span, type: spanType(start.type) };
}

/** Whether an expression may be the column that `window` or `session_window` gave. */
function isSpan({ kind, type }: Expression): boolean {
  if (kind !== 'attribute' || type.kind !== 'struct') return false;
  const described = type.fields.map((each) => `${each.name} ${each.type.kind}`).join();
  return /^start (timestamp\w*),end \1$/.test(described);
}

/** A window of windows goes by the last instant of each. */
function timeOf(args: readonly Expression[], context: ResolveContext): Expression {
  return isSpan(args[0])
    ? context.call('window_time', args[0])
    : coerce(args, 0, ANY_TIMESTAMP, context);
}

function durationOf(arg: Expression, context: ResolveContext): bigint {
  const value = ['string', 'int', 'bigint'].includes(arg.type.kind) ? context.constant(arg) : null;
  if (typeof value === 'number' || typeof value === 'bigint') return BigInt(value);
  if (typeof value !== 'string') {
    throw mismatch(
      context,
      'NON_FOLDABLE_INPUT',
      "needs each duration as a constant such as '5 minutes'",
    );
  }
  const interval = parseCalendarInterval(value);
  if (interval?.months === 0)
    return checkTimestamp(BigInt(interval.days) * MICROS_PER_DAY + interval.micros);
  const message = `'${value}' is not a duration in weeks or smaller units, such as '5 minutes'.`;
  throw new AnalysisException('CANNOT_PARSE_INTERVAL', message);
}

const resolveWindow: Resolver = (args, context) => {
  checkArity(args, context, 2, 4);
  const time = timeOf(args, context);
  const [length, slide = length, offset = 0n] = args
    .slice(1)
    .map((arg) => durationOf(arg, context));
  if (length <= 0n || slide <= 0n)
    throw mismatch(context, 'VALUE_OUT_OF_RANGE', 'needs durations above zero');
  if (slide > length || offset >= slide || -offset >= slide) {
    const why =
      'needs a slide no longer than the window, and a start that is shorter than the slide';
    throw mismatch(context, 'PARAMETER_CONSTRAINT_VIOLATION', why);
  }
  if (length / slide > MAX_OVERLAP) {
    const message = `A row would fall in more than ${MAX_OVERLAP} windows. Use a longer slide.`;
    throw new SparkError('COLLECTION_SIZE_LIMIT_EXCEEDED.FUNCTION', message);
  }
  const durations = [length, slide, offset].map((micros) => literal(micros, BIGINT));
  return { args: [time, ...durations], type: spanType(time.type), nullable: false };
};

function latestStart(time: bigint, slide: bigint, offset: bigint): bigint {
  return checkTimestamp(offset + floorDivide(time - offset, slide) * slide);
}

/** The latest window that holds the time. */
function rewriteWindow(call: Call, build: Builder): Expression {
  const [time, length, slide, offset] = call.args;
  const boundary = (distance: Expression): Expression => ({
    ...call,
    name: 'window_boundary',
    args: [time, slide, offset, distance],
    type: time.type,
    nullable: time.nullable,
  });
  return spanOf(boundary(literal(0n, BIGINT)), boundary(length), build);
}

export const timeWindowFunctions: ScalarFunction[] = [
  {
    name: 'window',
    docs: {
      usage: 'window(time, duration[, slide[, start]])',
      summary:
        'The windows of that duration that hold the time, each as a row with a struct of `start` and `end`. They begin every `slide`, counted from `start` after 1970 in UTC.',
      example: [
        "window(TIMESTAMP '2024-08-15 17:42:09', '15 minutes')",
        '{2024-08-15 17:30:00, 2024-08-15 17:45:00}',
      ],
    },
    resolve: resolveWindow,
    rewrite: rewriteWindow,
  },
  {
    name: 'window_boundary',
    resolve: madeByRewrite,
    ...implementedBy(() => ({
      evaluate: (time: bigint, slide: bigint, offset: bigint, distance: bigint) =>
        checkTimestamp(latestStart(time, slide, offset) + distance),
      fast(code, giveUpIf, time: I64, slide: I64, offset: I64, distance: I64) {
        for (const each of [time, slide, distance]) giveUpIf(exceeds(each, SAFE_MICROS));
        const rest = code.let(i64.rem_s(i64.sub(time, offset), slide));
        const sinceStart = i64.add(rest, i64.and(i64.shr_s(rest, 63), slide));
        return i64.add(i64.sub(time, sinceStart), distance);
      },
    })),
  },
  {
    name: 'sliding_windows',
    resolve: madeByRewrite,
    generator: true,
    evaluate: () => (time: bigint, length: bigint, slide: bigint, offset: bigint) => {
      const rows = [];
      for (let start = latestStart(time, slide, offset); start + length > time; start -= slide) {
        rows.push([[start, start + length].map(checkTimestamp)]);
      }
      return rows;
    },
  },
  {
    name: 'session_window',
    docs: {
      usage: 'session_window(time, gap)',
      summary:
        'As a grouping key, the `start` and `end` of each run of rows that come within `gap` of the one before.',
      example: [
        "SELECT session_window.end FROM VALUES ('2024-08-15 17:00:00'), ('2024-08-15 17:08:00') AS visits(at) GROUP BY session_window(at, '10 minutes')",
        '2024-08-15 17:18:00',
      ],
    },
    resolve(args, context) {
      checkArity(args, context, 2);
      const time = timeOf(args, context);
      const gap = coerce(args, 1, oneOf(exactly(STRING), CALENDAR_INTERVAL), context);
      return {
        args: [time, context.cast(gap, CALENDAR_INTERVAL)],
        type: spanType(time.type),
        nullable: false,
      };
    },
  },
  {
    name: 'window_time',
    docs: {
      usage: 'window_time(window)',
      summary: 'The last instant of a window that `window` or `session_window` gave.',
      example: [
        "window_time(window(TIMESTAMP '2024-08-15 17:42:09', '1 hour'))",
        '2024-08-15 17:59:59.999999',
      ],
    },
    resolve(args, context) {
      checkArity(args, context, 1);
      if (isSpan(args[0])) return { args, type: endOf(args[0], context).type, nullable: true };
      throw mismatch(
        context,
        'UNEXPECTED_INPUT_TYPE',
        'needs a column that window() or session_window() gave',
      );
    },
    rewrite: ({ args }, build) => build.call('-', endOf(args[0], build), literal(1n, DAY_TIME)),
  },
];

function endOf(span: Expression, build: Builder): Expression {
  return build.call('get_field', span, intLiteral(1));
}
