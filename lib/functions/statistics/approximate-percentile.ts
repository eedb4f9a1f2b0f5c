import { intLiteral } from '../../plan/expression';
import { DOUBLE } from '../../types/sql-type';
import type { Accumulator, AggregateFunction } from '../definition';
import { INTEGRAL, signature } from '../signature';
import { checkRange, presentConstant } from './arguments';
import { doubleReader, MEASURABLE } from './doubles';
import { PERCENTAGE, percentileResult, readPercentages } from './percentages';
import { emptySummary, insert, mergeSummaries, quantiles, type Summary } from './quantile-summary';

interface Options {
  readonly fractions: readonly number[];
  readonly error: number;
}

const check = signature([MEASURABLE, PERCENTAGE], DOUBLE, {
  optional: [[INTEGRAL, intLiteral(10_000)]],
});

export const approximatePercentile: AggregateFunction = {
  kind: 'aggregate',
  name: 'percentile_approx',
  aliases: ['approx_percentile'],
  docs: {
    usage: 'percentile_approx(x, percentage[, accuracy])',
    summary: 'A value whose rank is within a fraction of 1 / accuracy of the percentile.',
    example: ['SELECT percentile_approx(x, 0.5) FROM VALUES (4), (7), (30) t(x)', '7'],
  },
  resolve(written, context) {
    const { args } = check(written, context);
    const { fractions, type } = readPercentages(args, args[0].type, context);
    const accuracy = Number(presentConstant(args, 2, context));
    const error = 1 / checkRange('an accuracy', accuracy, [1, 2 ** 31 - 1], context);
    return { args, type, options: { fractions, error } satisfies Options };
  },
  accumulate({ args, type, options }): Accumulator<Summary> {
    const { fractions, error } = options as Options;
    const asDouble = doubleReader(args[0].type);
    return {
      initial: emptySummary,
      update: (summary, value: number | bigint) => insert(summary, asDouble(value), error),
      merge: (summary, other) => mergeSummaries(summary, other, error),
      finish: (summary) => percentileResult(quantiles(summary, fractions, error), type),
    };
  },
};
