import { expect } from 'chai';
import fc from 'fast-check';
import { col } from '../../lib';
import { session, textRows } from '../support/answers';
import { QueryWriter, VIEWS } from './random-queries';

function withViews(enabled) {
  const spark = session({ 'flintframe.optimizer.enabled': String(enabled) });
  for (const [name, sql] of Object.entries(VIEWS)) spark.sql(sql).createOrReplaceTempView(name);
  return spark;
}

describe('optimize', () => {
  it('gives the same rows as a plan that is only lowered', async () => {
    const sessions = [withViews(true), withViews(false)];
    const choices = fc.array(fc.noBias(fc.nat(419)), {
      minLength: 20,
      maxLength: 200,
      size: 'max',
    });
    const queries = choices.map((each) => new QueryWriter(each).query(2));
    const property = fc.asyncProperty(queries, async (sql) => {
      const [on, off] = await Promise.all(sessions.map((spark) => textRows(spark.sql(sql))));
      expect(on.map(String).sort()).to.eql(off.map(String).sort());
    });
    await fc.assert(property, { seed: 11, numRuns: 60 });
  });

  it('does not multiply an expression that each step uses twice', async () => {
    let frame = session().range(1, 3);
    for (let step = 0; step < 1000; step++)
      frame = frame.withColumn('id', col('id').plus(col('id')).mod(7));
    expect(await textRows(frame.filter('id > 2'))).to.eql([['4']]);
  });
});
