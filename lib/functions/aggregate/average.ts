import { SparkError } from '../../errors/spark-error';
import type { AggregateCall, Call, Expression } from '../../plan/expression';
import {
  DAY_TIME,
  decimalType,
  DOUBLE,
  isAnsiInterval,
  MAX_PRECISION,
  typeSql,
  YEAR_MONTH,
  type DecimalType,
  type SqlType,
} from '../../types/sql-type';
import { f64 } from '../../wasm/instructions';
import type { F64, I64 } from '../../wasm/node';
import type { Builder, FunctionDefinition, RowFunction } from '../definition';
import { signature } from '../signature';
import { SUMMABLE } from './sum';

function averageType(type: SqlType): SqlType {
  if (isAnsiInterval(type)) return type.kind === 'yearMonthInterval' ? YEAR_MONTH : DAY_TIME;
  if (type.kind !== 'decimal') return DOUBLE;
  const bounded = (digits: number): number => Math.min(digits + 4, MAX_PRECISION);
  return decimalType(bounded(type.precision), bounded(type.scale));
}

function rewriteAverage(call: AggregateCall, build: Builder): Expression {
  const { name, type, origin, distinct } = call;
  const [value] = call.args;
  const tries = name === 'try_avg';
  // Under DISTINCT, values that become one DOUBLE still count apart, so they are summed exactly.
  const exact = distinct && value.type.kind === 'bigint';
  const term = exact
    ? build.cast(value, decimalType(20, 0))
    : type.kind === 'double'
      ? build.cast(value, DOUBLE)
      : value;
  const total = build.call(tries ? 'try_sum' : 'sum', term);
  const count = build.call('count', distinct ? term : value);
  if (isAnsiInterval(type)) return build.call('/', total, count);
  const settings = { ...call.settings, ansi: call.settings.ansi && !tries };
  const args = [exact ? build.cast(total, DOUBLE) : total, count];
  return { kind: 'call', name: 'average_of', args, type, nullable: true, settings, origin };
}

function decimalAverage({ args, settings }: Call, type: DecimalType): RowFunction {
  const shift = 10n ** BigInt(type.scale - (args[0].type as DecimalType).scale);
  const bound = 10n ** BigInt(type.precision);
  return (total: bigint, count: bigint) => {
    const sign = total < 0n ? -1n : 1n;
    const rounded = (2n * sign * total * shift + count) / (2n * count);
    if (rounded < bound) return sign * rounded;
    if (!settings.ansi) return null;
    throw new SparkError(
      'NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION',
      `The average does not fit in ${typeSql(type)}. Use try_avg to get NULL instead.`,
    );
  };
}

const averaging = {
  kind: 'aggregate',
  resolve: signature([SUMMABLE], averageType),
  rewrite: rewriteAverage,
} as const;

export const averages: readonly FunctionDefinition[] = [
  {
    ...averaging,
    name: 'avg',
    aliases: ['mean'],
    docs: {
      usage: 'avg(x)',
      summary: 'The mean of the numbers or intervals in a group, or NULL if there are none.',
      example: ['SELECT avg(x) FROM VALUES (4), (NULL), (7) t(x)', '5.5'],
    },
  },
  {
    ...averaging,
    name: 'try_avg',
    docs: {
      usage: 'try_avg(x)',
      summary: 'Like `avg`, but NULL where the total or the mean overflows.',
      example: ['SELECT try_avg(x) FROM VALUES (4), (7) t(x)', '5.5'],
    },
  },
  {
    name: 'average_of',
    resolve: signature([], DOUBLE),
    emit: ({ type }) =>
      type.kind === 'double'
        ? (_code, total: F64, count: I64) => f64.div(total, f64.convert_i64_s(count))
        : undefined,
    evaluate: (call) => decimalAverage(call, call.type as DecimalType),
  },
];
