import { expect } from 'chai';
import { coalesce, lit } from '../../../lib';
import { itGives, itRefuses, tables } from '../../support/frames';

describe('statistics', () => {
  itGives(
    'describes numbers and strings',
    ({ people }) => people.describe().filter("summary != 'stddev'"),
    'summary:string,id:string,name:string,score:string',
    [
      ['count', '3', '3', '3'],
      ['mean', '2.3333333333333335', '7.0', 'NaN'],
      ['min', '1', '7', '1.5'],
      ['max', '4', 'ann', 'NaN'],
    ],
  );
  itGives(
    'describes no rows',
    ({ sales }) => sales.limit(0).describe('n'),
    'summary:string,n:string',
    [
      ['count', '0'],
      ['mean', null],
      ['stddev', null],
      ['min', null],
      ['max', null],
    ],
  );
  itGives(
    'describes no columns',
    ({ sales }) => sales.select(lit(true)).describe(),
    'summary:string',
    [['count'], ['mean'], ['stddev'], ['min'], ['max']],
  );
  itGives(
    'gives the statistics named',
    ({ sales }) => sales.select('city', 'amount').summary('count_distinct', '75%', 'MAX'),
    'summary:string,city:string,amount:string',
    [
      ['count_distinct', '2', '4'],
      ['75%', null, '30'],
      ['MAX', 'b', '40'],
    ],
  );
  itRefuses(
    'refuses an unknown statistic',
    ({ sales }) => sales.summary('bad'),
    'UNRECOGNIZED_STATISTIC',
  );
  itRefuses(
    'refuses to correlate strings',
    ({ sales }) => sales.corr('city', 'n'),
    'NOT_NUMERIC_COLUMNS',
    'city',
  );
  itGives(
    'cross-tabulates, nulls too',
    ({ people }) => people.crosstab('name', 'ok').orderBy('name_ok'),
    'name_ok:string,false:bigint,null:bigint,true:bigint',
    [
      ['7', 1, 0, 0],
      ['ann', 0, 0, 2],
      ['null', 0, 2, 0],
    ],
  );

  it('counts NULL as 0 in corr and cov', async () => {
    const pairs = tables().people.select('id', coalesce('id', lit(3)).alias('d'));
    expect(await pairs.corr('id', 'd')).to.be.closeTo(0.36689969285267143, 1e-12);
    expect(await pairs.stat.cov('id', 'd')).to.be.closeTo(0.7, 1e-12);
  });

  it('has no correlation with a constant, and no covariance in one row', async () => {
    const { sales } = tables();
    expect(await sales.withColumn('c', lit(1)).corr('n', 'c')).to.eql(NaN);
    expect(await sales.limit(1).cov('n', 'amount')).to.equal(0);
  });

  it('finds quantiles', async () => {
    const { sales, people } = tables();
    expect(await sales.approxQuantile('amount', [0, 0.5, 1], 0)).to.eql([10, 20, 40]);
    expect(await people.approxQuantile(['id', 'score'], [0.5, 1], 0.1)).to.eql([
      [2, 4],
      [1.5, 4],
    ]);
    expect(await sales.limit(0).approxQuantile('amount', [0.5], 0)).to.eql([]);
  });

  it('finds frequent items, NULL among them', async () => {
    const row = await tables().people.freqItems(['id', 'name'], 0.3).first();
    expect(row.id_freqItems).to.eql([null]);
    expect(row.name_freqItems).to.have.members(['ann', null]);
  });

  it('samples each stratum at its fraction', async () => {
    const strata = tables().spark.range(3000).selectExpr('int(id % 3) AS key');
    const sample = strata.sampleBy(
      'key',
      new Map([
        [0, 1],
        [1, 0.5],
      ]),
      7,
    );
    const [whole, half, ...others] = await sample
      .groupBy('key')
      .count()
      .orderBy('key')
      .collect({ bigint: 'number' });
    expect([whole.count, others]).to.eql([1000, []]);
    expect(half.count).to.be.within(400, 600);
  });
});
