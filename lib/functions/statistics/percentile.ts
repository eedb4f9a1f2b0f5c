// Exact percentiles.
import { intLiteral, literal, type AggregateCall, type Expression } from '../../plan/expression';
import { DAY_TIME, DOUBLE, isNumeric, YEAR_MONTH } from '../../types/sql-type';
import type { Value } from '../../types/value';
import { vectorOf } from '../../vector/build';
import type {
  Accumulator,
  AggregateFunction,
  Collector,
  Documentation,
  Resolution,
  ResolveContext,
} from '../definition';
import { checkArity, INTEGRAL, signature } from '../signature';
import { refuseDistinct, soleOrdering } from './arguments';
import { NUMBER_OR_INTERVAL } from './doubles';
import { PERCENTAGE, percentileResult, readPercentages } from './percentages';
import { rankWeighted, Selection, weigh, type Ranks, type Weighted } from './ranks';

interface Method {
  /** Takes one of the values, and does not interpolate. */
  readonly discrete?: boolean;
  readonly descending?: boolean;
}

interface Options extends Method {
  readonly fractions: readonly number[];
  readonly weighted: boolean;
}

const ONCE = intLiteral(1);

function resolvePercentile(
  written: readonly Expression[],
  context: ResolveContext,
  method: Method = {},
): Resolution {
  const check = signature([NUMBER_OR_INTERVAL, PERCENTAGE], DOUBLE, {
    optional: [[INTEGRAL, ONCE]],
  });
  const [value, percentage, frequency] = check(written, context).args;
  const interval = value.type.kind === 'yearMonthInterval' ? YEAR_MONTH : DAY_TIME;
  const element = isNumeric(value.type) ? DOUBLE : interval;
  const args = [element === DOUBLE ? context.cast(value, DOUBLE) : value, percentage, frequency];
  const { fractions, type } = readPercentages(args, element, context);
  const weighted = frequency.kind !== 'literal' || Number(frequency.value) !== 1;
  return { args, type, options: { ...method, fractions, weighted } satisfies Options };
}

function percentileOf(ranks: Ranks, fraction: number, { discrete, descending }: Method): number {
  const { count } = ranks;
  const at = (rank: number): number => ranks.at(descending ? count - 1 - rank : rank);
  if (discrete) return at(Math.max(Math.ceil(count * fraction) - 1, 0));
  const position = (count - 1) * fraction;
  const [below, above] = [Math.floor(position), Math.ceil(position)];
  const low = at(below);
  const high = above === below ? low : at(above);
  return low === high || above === below
    ? low
    : (above - position) * low + (position - below) * high;
}

function resultOf({ options, type }: AggregateCall, ranks: Ranks): Value {
  if (ranks.count === 0) return null;
  const found = (options as Options).fractions.map((fraction) =>
    percentileOf(ranks, fraction, options as Options),
  );
  return percentileResult(found, type);
}

function collect(call: AggregateCall): Collector | undefined {
  const { weighted, fractions } = call.options as Options;
  if (weighted) return undefined;
  return {
    finish({ values }, { starts, ends }) {
      const selection = new Selection(2 * fractions.length);
      const doubles =
        values instanceof Float64Array ? values : Float64Array.from(values as Int32Array, Number);
      const results: Value[] = [];
      for (let at = 0; at < starts.length; at++)
        results.push(resultOf(call, selection.load(doubles, starts[at], ends[at])));
      return vectorOf(call.type, results);
    },
  };
}

function accumulate(call: AggregateCall): Accumulator {
  return {
    initial: () => [],
    update: (state, value: number | bigint, _percentage: Value, weight: number | bigint) =>
      weigh(state, Number(value), Number(weight)),
    merge: (state, other) => other.reduce((merged, entry) => weigh(merged, ...entry), state),
    finish: (state) => resultOf(call, rankWeighted(state)),
  } satisfies Accumulator<Weighted>;
}

/** Drops the constants that the options already hold, so that no row has to read them. */
function rewrite(call: AggregateCall): AggregateCall | undefined {
  const lean = (call.options as Options).weighted || call.args.length === 1;
  return lean ? undefined : { ...call, args: [call.args[0]] };
}

const exact = { kind: 'aggregate', rewrite, collect, accumulate } as const;

function inverseDistribution(
  name: string,
  discrete: boolean,
  docs: Documentation,
): AggregateFunction {
  return {
    ...exact,
    name,
    docs,
    clauses: ['withinGroup'],
    resolve(written, context) {
      checkArity(written, context, 1);
      refuseDistinct(context);
      const { expression, descending } = soleOrdering(context);
      return resolvePercentile([expression, ...written], context, { discrete, descending });
    },
    display: ([value, percentage], { options }) =>
      `${name}(${percentage}) WITHIN GROUP (ORDER BY ${value}${(options as Options).descending ? ' DESC' : ''})`,
  };
}

export const percentileFunctions: readonly AggregateFunction[] = [
  {
    ...exact,
    name: 'percentile',
    docs: {
      usage: 'percentile(x, percentage[, frequency])',
      summary:
        'The exact, interpolated percentile for a fraction from 0 to 1, or for each in an array.',
      example: ['SELECT percentile(x, array(0.25, 1)) FROM VALUES (4), (8) t(x)', '[5.0, 8.0]'],
    },
    resolve: resolvePercentile,
  },
  {
    ...exact,
    name: 'median',
    docs: {
      usage: 'median(x)',
      summary: 'The middle value, or the mean of the two in the middle.',
      example: ['SELECT median(x) FROM VALUES (4), (7), (30) t(x)', '7.0'],
    },
    resolve(written, context) {
      checkArity(written, context, 1);
      return resolvePercentile([...written, literal(0.5, DOUBLE)], context);
    },
    display: ([value]) => `median(${value})`,
  },
  inverseDistribution('percentile_cont', false, {
    usage: 'percentile_cont(percentage) WITHIN GROUP (ORDER BY x)',
    summary: 'The percentile in the given order, interpolated between two values.',
    example: [
      'SELECT percentile_cont(0.25) WITHIN GROUP (ORDER BY x DESC) FROM VALUES (4), (8) t(x)',
      '7.0',
    ],
  }),
  inverseDistribution('percentile_disc', true, {
    usage: 'percentile_disc(percentage) WITHIN GROUP (ORDER BY x)',
    summary: 'The first value in the given order by which that fraction of the values is reached.',
    example: [
      'SELECT percentile_disc(0.25) WITHIN GROUP (ORDER BY x) FROM VALUES (4), (8) t(x)',
      '4.0',
    ],
  }),
];
