// The spread and shape of one variable.
import type { Settings } from '../../plan/settings';
import { DOUBLE } from '../../types/sql-type';
import { f64 } from '../../wasm/instructions';
import type { F64 } from '../../wasm/node';
import type { AggregateFunction } from '../definition';
import type { RowCode } from '../emitter';
import { signature } from '../signature';
import { centralMoments, type Moments, type Order } from './central-moments';
import { product, unlessUndefined } from './formula';

type Statistic = (code: RowCode, moments: Moments, settings: Settings) => F64;

const ofPopulation: Statistic = (_code, [count, , m2]) => f64.div(m2, count);

const ofSample: Statistic = (code, [count, , m2], settings) =>
  unlessUndefined(code, settings, f64.eq(count, 1), f64.div(m2, f64.sub(count, 1)));

const skewness: Statistic = (code, [count, , m2, m3], settings) => {
  const value = f64.div(f64.mul(f64.sqrt(count), m3), f64.sqrt(product(m2, m2, m2)));
  return unlessUndefined(code, settings, f64.eq(m2, 0), value);
};

const kurtosis: Statistic = (code, [count, , m2, , m4], settings) => {
  const value = f64.sub(f64.div(f64.mul(count, m4), f64.mul(m2, m2)), 3);
  return unlessUndefined(code, settings, f64.eq(m2, 0), value);
};

function rootOf(variance: Statistic): Statistic {
  return (...args) => f64.sqrt(variance(...args));
}

function ofMoments(
  [name, ...aliases]: readonly string[],
  order: Order,
  statistic: Statistic,
  summary: string,
  result: string,
): AggregateFunction {
  const example = [`SELECT ${name}(x) FROM VALUES (1), (5) t(x)`, result] as const;
  return {
    kind: 'aggregate',
    name,
    aliases,
    docs: { usage: `${name}(x)`, summary, example },
    resolve: signature([DOUBLE], DOUBLE),
    emit: ({ settings }) =>
      centralMoments(order, (code, moments) => statistic(code, moments, settings)),
  };
}

export const spreadFunctions: readonly AggregateFunction[] = [
  ofMoments(
    ['var_samp', 'variance'],
    2,
    ofSample,
    'The variance of a sample, or NULL for a single value.',
    '8.0',
  ),
  ofMoments(['var_pop'], 2, ofPopulation, 'The variance of a whole population.', '4.0'),
  ofMoments(
    ['stddev_samp', 'stddev', 'std'],
    2,
    rootOf(ofSample),
    'The standard deviation of a sample, or NULL for a single value.',
    '2.8284271247461903',
  ),
  ofMoments(
    ['stddev_pop'],
    2,
    rootOf(ofPopulation),
    'The standard deviation of a whole population.',
    '2.0',
  ),
  ofMoments(
    ['skewness'],
    3,
    skewness,
    'How lopsided the values are, or NULL if all are equal.',
    '0.0',
  ),
  ofMoments(
    ['kurtosis'],
    4,
    kurtosis,
    'How much heavier the tails are than normal ones, or NULL if all values are equal.',
    '-2.0',
  ),
];
