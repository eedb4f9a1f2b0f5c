// How two variables go together. A row counts only if neither is NULL.
import { literal, type AggregateCall } from '../../plan/expression';
import { BIGINT, DOUBLE } from '../../types/sql-type';
import { f64, i32, select } from '../../wasm/instructions';
import type { F64 } from '../../wasm/node';
import type { AggregateFunction, Builder, Documentation } from '../definition';
import type { AggregateEmitter, RowCode } from '../emitter';
import { NUMERIC, signature } from '../signature';
import { centralMoments } from './central-moments';
import { coMoments, type CoMoments } from './co-moments';
import { unlessUndefined } from './formula';

function declared(
  name: string,
  summary: string,
  result: string,
): { kind: 'aggregate'; name: string; docs: Documentation } {
  const sql = `SELECT ${name}(y, x) FROM VALUES (3, 1), (7, 3), (9, NULL) t(y, x)`;
  return {
    kind: 'aggregate',
    name,
    docs: { usage: `${name}(y, x)`, summary, example: [sql, result] },
  };
}

const resolve = signature([DOUBLE, DOUBLE], DOUBLE);

function correlationOf({ xy, xx, yy }: CoMoments): F64 {
  return f64.div(xy, f64.sqrt(f64.mul(xx, yy)));
}

function slopeOf(code: RowCode, { xy, xx }: CoMoments): F64 {
  code.nullIf(f64.eq(xx, 0));
  return f64.div(xy, xx);
}

function squaresOf(argument: number): () => AggregateEmitter {
  return () => centralMoments(2, (_code, [, , m2]) => m2, argument);
}

function meanOf(argument: number): Pick<AggregateFunction, 'resolve' | 'rewrite'> {
  const meanFor = ({ args }: Pick<AggregateCall, 'args'>, build: Builder): AggregateCall => {
    const [value, other] = [args[argument], args[1 - argument]];
    const paired = build.call('if', build.call('isnull', other), literal(null, value.type), value);
    return build.call('avg', paired) as AggregateCall;
  };
  return {
    resolve(written, context) {
      const resolution = signature([NUMERIC, NUMERIC], DOUBLE)(written, context);
      return { ...resolution, type: meanFor(resolution, context).type };
    },
    rewrite: meanFor,
  };
}

export const regressionFunctions: readonly AggregateFunction[] = [
  {
    ...declared('covar_pop', 'The covariance of a whole population.', '2.0'),
    resolve,
    emit: () => coMoments('correlation', (_code, { xy, count }) => f64.div(xy, count)),
  },
  {
    ...declared('covar_samp', 'The covariance of a sample, or NULL for a single pair.', '4.0'),
    resolve,
    emit: ({ settings }) =>
      coMoments('correlation', (code, { xy, count }) =>
        unlessUndefined(code, settings, f64.eq(count, 1), f64.div(xy, f64.sub(count, 1))),
      ),
  },
  {
    ...declared('corr', "Pearson's correlation, or NULL if either variable never changes.", '1.0'),
    resolve,
    emit: ({ settings }) =>
      coMoments('correlation', (code, moments) => {
        const { count, xx, yy } = moments;
        code.nullIf(i32.and(f64.gt(count, 1), f64.eq(f64.mul(xx, yy), 0)));
        return unlessUndefined(code, settings, f64.eq(count, 1), correlationOf(moments));
      }),
  },
  {
    ...declared('regr_r2', 'The share of the variance of y that the fitted line explains.', '1.0'),
    resolve,
    emit: () =>
      coMoments('correlation', (code, moments) => {
        const { xx: dependent, yy: independent } = moments;
        code.nullIf(f64.eq(independent, 0));
        const correlation = code.let(correlationOf(moments));
        return select(f64.ne(dependent, 0), f64.mul(correlation, correlation), 1);
      }),
  },
  {
    ...declared('regr_slope', 'The slope of the least-squares line.', '2.0'),
    resolve,
    emit: () => coMoments('line', slopeOf),
  },
  {
    ...declared('regr_intercept', 'The y of the least-squares line where x is 0.', '1.0'),
    resolve,
    emit: () =>
      coMoments('line', (code, moments) =>
        f64.sub(moments.yMean, f64.mul(slopeOf(code, moments), moments.xMean)),
      ),
  },
  {
    ...declared('regr_sxy', 'The sum of the products of the deviations of x and y.', '4.0'),
    resolve,
    emit: () => coMoments('correlation', (_code, { xy }) => xy),
  },
  {
    ...declared('regr_sxx', 'The sum of the squared deviations of x.', '2.0'),
    resolve,
    emit: squaresOf(1),
  },
  {
    ...declared('regr_syy', 'The sum of the squared deviations of y.', '8.0'),
    resolve,
    emit: squaresOf(0),
  },
  { ...declared('regr_avgx', 'The mean of x over the pairs with no NULL.', '2.0'), ...meanOf(1) },
  { ...declared('regr_avgy', 'The mean of y over the pairs with no NULL.', '5.0'), ...meanOf(0) },
  {
    ...declared('regr_count', 'The number of pairs with no NULL.', '2'),
    resolve: signature([NUMERIC, NUMERIC], BIGINT, { nullable: false }),
    rewrite: ({ args }, build) => build.call('count', ...args),
  },
];
