// A field of a date, a timestamp or an interval, chosen by its name.
import { AnalysisException } from '../../errors/spark-error';
import { literal, type Call, type Expression } from '../../plan/expression';
import { MICROS_PER_DAY, MICROS_PER_HOUR, MICROS_PER_MINUTE } from '../../types/calendar';
import {
  DOUBLE,
  INT,
  isAnsiInterval,
  isNanoTimestamp,
  TINYINT,
  typeSql,
  type SqlType,
} from '../../types/sql-type';
import type { CalendarInterval } from '../../types/value';
import { i32, i64 } from '../../wasm/instructions';
import type { I32, I64 } from '../../wasm/node';
import type { Builder, Resolver, ScalarFunction } from '../definition';
import { checkArity } from '../signature';
import { widened } from './calendar-code';
import { madeByRewrite } from './fast-path';
import { isInterval } from './operators/resolve';
import { SECONDS_TYPE } from './time-parts';

/** The function that gives a field of a date or timestamp, and the field's names. */
const FIELD_NAMES: Readonly<Record<string, string>> = {
  year: 'YEAR Y YEARS YR YRS',
  year_of_week: 'YEAROFWEEK',
  quarter: 'QUARTER QTR',
  month: 'MONTH MON MONS MONTHS',
  weekofyear: 'WEEK W WEEKS',
  day: 'DAY D DAYS',
  dayofweek: 'DAYOFWEEK DOW',
  iso_day_of_week: 'DAYOFWEEK_ISO DOW_ISO',
  dayofyear: 'DOY',
  hour: 'HOUR H HOURS HR HRS',
  minute: 'MINUTE M MIN MINS MINUTES',
  second: 'SECOND S SEC SECONDS SECS',
};

/** A field of an interval is its months or microseconds, less whole `cycle`s, in `unit`s. */
interface IntervalField {
  readonly name: string;
  readonly type: SqlType;
  readonly unit: bigint;
  readonly cycle?: bigint;
}

const INTERVAL_FIELDS: readonly IntervalField[] = [
  { name: 'year', type: INT, unit: 12n },
  { name: 'month', type: TINYINT, unit: 1n, cycle: 12n },
  { name: 'day', type: INT, unit: MICROS_PER_DAY },
  { name: 'hour', type: TINYINT, unit: MICROS_PER_HOUR, cycle: MICROS_PER_DAY },
  { name: 'minute', type: TINYINT, unit: MICROS_PER_MINUTE, cycle: MICROS_PER_HOUR },
  { name: 'second', type: SECONDS_TYPE, unit: 1n, cycle: MICROS_PER_MINUTE },
];

function positionOf(field: string): number {
  return INTERVAL_FIELDS.findIndex(({ name }) => name === field);
}

function hasField(type: SqlType, field: string): boolean {
  const position = positionOf(field);
  if (isAnsiInterval(type))
    return position >= positionOf(type.start) && position <= positionOf(type.end);
  return position >= 0 || !isInterval(type);
}

function datetimeField(field: string, source: Expression, build: Builder): Expression {
  if (field !== 'second') return build.call(field, source);
  return build.call(
    isNanoTimestamp(source.type) ? 'second_with_nanos' : 'second_with_fraction',
    source,
  );
}

const resolve: Resolver = (args, context) => {
  checkArity(args, context, 2);
  const [name, source] = args;
  const written = ['string', 'void'].includes(name.type.kind) ? context.constant(name) : undefined;
  if (written === undefined) {
    const message = `\`${context.name}\` needs a constant string as the name of the field.`;
    throw new AnalysisException('NON_FOLDABLE_ARGUMENT', message);
  }
  if (written === null) return { args, type: DOUBLE, nullable: true };
  const upper = (written as string).toUpperCase();
  const field = Object.keys(FIELD_NAMES).find((key) => FIELD_NAMES[key].split(' ').includes(upper));
  if (!field || !hasField(source.type, field)) {
    const known = Object.keys(FIELD_NAMES).filter((key) => hasField(source.type, key));
    const listed = known.map((key) => FIELD_NAMES[key].split(' ')[0]).join(', ');
    const message = `${typeSql(source.type)} has no field ${upper}. Its fields are ${listed}.`;
    throw new AnalysisException('INVALID_EXTRACT_FIELD', message);
  }
  const { type, nullable } = isInterval(source.type)
    ? { ...source, type: INTERVAL_FIELDS[positionOf(field)].type }
    : datetimeField(field, source, context);
  return { args, type, nullable, options: field };
};

function rewrite(call: Call, build: Builder): Expression {
  const [, source] = call.args;
  if (call.options === undefined) return literal(null, DOUBLE);
  if (!isInterval(source.type)) return datetimeField(call.options as string, source, build);
  return { ...call, name: 'interval_field', args: [source] };
}

function intervalFieldOf({ options }: Call): IntervalField {
  return INTERVAL_FIELDS[positionOf(options as string)];
}

export const extractFunctions: ScalarFunction[] = [
  {
    name: 'extract',
    aliases: ['date_part', 'datepart'],
    docs: {
      usage: 'extract(field FROM source)',
      summary:
        'A field of a date, timestamp or interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW, DOW_ISO, DOY, HOUR, MINUTE or SECOND.',
      example: ["extract(MONTH FROM DATE '2024-08-15')", '8'],
    },
    resolve,
    display: (args, { name }) => `${name}(${args.join(name === 'date_part' ? ', ' : ' FROM ')})`,
    rewrite,
  },
  {
    name: 'interval_field',
    resolve: madeByRewrite,
    emit(call) {
      const { unit, cycle, type } = intervalFieldOf(call);
      return (_, interval: I32 | I64) => {
        const amount = widened(interval);
        const count = i64.div_s(cycle ? i64.rem_s(amount, Number(cycle)) : amount, Number(unit));
        return type.kind === 'decimal' ? count : i32.wrap_i64(count);
      };
    },
    evaluate(call) {
      const { name, unit, cycle, type } = intervalFieldOf(call);
      return ({ months, days, micros }: CalendarInterval) => {
        const amount = name === 'year' || name === 'month' ? BigInt(months) : micros;
        const count = (cycle ? amount % cycle : amount) / unit;
        if (type.kind === 'decimal') return count;
        return (Number(count) + (name === 'day' ? days : 0)) | 0;
      };
    },
  },
];
