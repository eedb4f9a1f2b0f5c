import { expect } from 'chai';
import { randomUUID } from 'node:crypto';
import {
  SparkSession,
  bitmap_bit_position,
  bitmap_bucket_number,
  bitmap_construct_agg,
  bitmap_count,
  bitmap_or_agg,
  sum,
} from '../../lib';
import { LocalBackend } from '../../lib/local/local-backend';
import { FOR_SPECS, startServer } from '../spark/server.mjs';
import { failureOf } from '../support/answers';

const VISITS =
  'SELECT id % 7 AS day, id % 2 AS site, id * id % 100003 AS visitor FROM range(0, 200000, 1, 4)';

function distinctVisitors(spark) {
  return spark
    .sql(VISITS)
    .groupBy('site', 'day', bitmap_bucket_number('visitor').alias('bucket'))
    .agg(bitmap_construct_agg(bitmap_bit_position('visitor')).alias('seen'))
    .groupBy('site', 'bucket')
    .agg(bitmap_count(bitmap_or_agg('seen')).alias('visitors'))
    .groupBy('site')
    .agg(sum('visitors').alias('visitors'))
    .orderBy('site')
    .collect();
}

describe('a cluster of two executor processes, behind a token', function () {
  this.timeout(400_000);
  const token = randomUUID();
  let server;
  before(async () => {
    server = await startServer({
      ...FOR_SPECS,
      'spark.master': 'local-cluster[2,1,1024]',
      'spark.executor.extraJavaOptions': FOR_SPECS['spark.driver.extraJavaOptions'],
      'spark.sql.shuffle.partitions': 4,
      'spark.cores.max': 2,
      'spark.scheduler.minRegisteredResourcesRatio': 1,
      'spark.scheduler.maxRegisteredResourcesWaitingTime': '200s',
      'spark.connect.authenticate.token': token,
    });
  });
  after(() => server?.stop());
  const sessionWith = (given) =>
    SparkSession.builder().remote(`${server.url}/;token=${given}`).create();

  it('counts distinct values with bitmaps as this process does', async () => {
    const spark = sessionWith(token);
    const local = new SparkSession(new LocalBackend());
    const expected = await distinctVisitors(local);
    expect(
      await local
        .sql(
          `SELECT site, count(DISTINCT visitor) AS visitors FROM (${VISITS}) GROUP BY 1 ORDER BY 1`,
        )
        .collect(),
    ).to.eql(expected);
    expect(await distinctVisitors(spark)).to.eql(expected);
    // Each executor works in a folder of its own.
    const folders =
      "SELECT DISTINCT reflect('java.lang.System', 'getProperty', 'user.dir') FROM range(0, 8, 1, 8)";
    expect(await spark.sql(folders).count()).to.equal(2);
  });

  it('refuses another token', async () => {
    const { errorClass } = await failureOf(() => sessionWith('wrong').range(1).count());
    expect(errorClass).to.equal('CONNECT_UNAUTHENTICATED');
  });
});
