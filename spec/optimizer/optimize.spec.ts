import { expect } from 'chai';
import fc from 'fast-check';
import { col } from '../../lib';
import { session, textRows } from '../support/answers';
import { QueryWriter, viewsOver } from './random-queries';

function withViews(conf) {
  const spark = session(conf);
  // Thirty rows in tiny batches are enough work for the workers.
  const scanned = conf['flintframe.batchSize'] ? 30 : 5000;
  for (const [name, sql] of Object.entries(viewsOver(scanned)))
    spark.sql(sql).createOrReplaceTempView(name);
  return spark;
}

async function expectSameRows(settings, numRuns) {
  const sessions = settings.map(withViews);
  const choices = fc.array(fc.noBias(fc.nat(419)), { minLength: 20, maxLength: 200, size: 'max' });
  const queries = choices.map((each) => new QueryWriter(each).query(2));
  const property = fc.asyncProperty(queries, async (sql) => {
    const [first, ...others] = await Promise.all(sessions.map((spark) => textRows(spark.sql(sql))));
    for (const rows of others) expect(rows.map(String).sort()).to.eql(first.map(String).sort());
  });
  await fc.assert(property, { seed: 11, numRuns });
}

describe('a random query', () => {
  it('gives the same rows on any number of threads and at any batch size', () =>
    expectSameRows(
      [
        { 'flintframe.threads': '1' },
        { 'flintframe.threads': '1', 'flintframe.batchSize': '1' },
        { 'flintframe.threads': '2', 'flintframe.batchSize': '3' },
        { 'flintframe.threads': '3', 'flintframe.batchSize': '2' },
      ],
      60,
    ));
});

describe('optimize', () => {
  it('gives the same rows as a plan that is only lowered', () =>
    expectSameRows([{}, { 'flintframe.optimizer.enabled': 'false' }], 60));

  it('does not multiply an expression that each step uses twice', async () => {
    let frame = session().range(1, 3);
    for (let step = 0; step < 1000; step++)
      frame = frame.withColumn('id', col('id').plus(col('id')).mod(7));
    expect(await textRows(frame.filter('id > 2'))).to.eql([['4']]);
  });
});
