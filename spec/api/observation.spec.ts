import { expect } from 'chai';
import {
  col,
  collect_set,
  count,
  count_distinct,
  max,
  Observation,
  sort_array,
  sum,
} from '../../lib';
import { failureOf, session } from '../support/answers';
import { itRefuses, tables } from '../support/frames';

describe('an Observation', () => {
  it('measures the rows at its place in the plan, not those of the result', async () => {
    const seen = new Observation();
    const observed = session()
      .range(100_000)
      .observe(seen, count('*').alias('n'), sum('id').alias('total'));
    expect(await observed.filter('id < 10').count()).to.equal(10);
    expect(seen.get).to.eql({ n: 100_000n, total: 4_999_950_000n });
  });

  it('gives values as collect does, and leaves the rows and their qualifiers alone', async () => {
    const { sales } = tables();
    const seen = new Observation('cities');
    const metrics = [
      sort_array(collect_set('city')).alias('all'),
      max(col('n').cast('decimal(4,1)')).alias('most'),
    ];
    expect(await sales.observe(seen, metrics).select('t.n').collect()).to.eql(
      await sales.select('n').collect(),
    );
    expect(seen.get).to.eql({ all: ['a', 'b'], most: '3.0' });
  });

  it('measures no rows', async () => {
    const seen = new Observation();
    await session().range(5).filter('id > 9').observe(seen, max('id').alias('top')).collect();
    expect(seen.get).to.eql({ top: null });
  });

  it('is complete when a limit stops the rows early @in-process', async () => {
    const seen = new Observation();
    await session().range(1e9).observe(seen, count('*').alias('n')).take(3);
    expect(Number(seen.get.n)).to.be.within(3, 1e8);
  });

  it('has no metrics before an action or after one that failed, and serves one DataFrame', async () => {
    const seen = new Observation();
    const failing = session().range(3).selectExpr('1 div id AS x').observe(seen, sum('x'));
    expect((await failureOf(() => failing.collect())).errorClass).to.equal('DIVIDE_BY_ZERO');
    expect(() => seen.get).to.throw('NO_OBSERVE_BEFORE_GET');
    expect(() => failing.observe(seen, sum('x'))).to.throw('REUSE_OBSERVATION');
  });

  itRefuses(
    'refuses DISTINCT',
    ({ sales }) => sales.observe('x', count_distinct('n')),
    'INVALID_OBSERVED_METRICS.AGGREGATE_EXPRESSION_WITH_DISTINCT_UNSUPPORTED',
  );

  itRefuses(
    'fails the action when a metric fails @in-process',
    ({ spark }) => spark.range(100_000).observe(new Observation(), sum(col('id').divide(0))),
    'DIVIDE_BY_ZERO',
  );
});
