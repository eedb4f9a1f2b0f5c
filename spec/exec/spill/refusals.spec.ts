import { expect } from 'chai';
import { failureOf, session } from '../../support/answers';

const limited = () => session({ 'flintframe.memoryLimit': '1m', 'flintframe.threads': '2' });
const MANY = 'range(400000)';

describe('what cannot spill', () => {
  const REFUSED = [
    ['The result', (spark) => spark.range(1e12).collect()],
    ['The result', (spark) => spark.sql('SELECT * FROM range(10000000), range(10000)').toArrow()],
    ['A cached DataFrame', (spark) => spark.range(1e12).cache().count()],
    [
      'One group of an aggregation',
      (spark) =>
        spark
          .sql(`SELECT size(collect_list(id)) FROM range(600000) GROUP BY if(id < 50, id, 0)`)
          .collect(),
    ],
    [
      'One partition of a window',
      (spark) =>
        spark
          .sql(
            `SELECT max(n) FROM (SELECT rank() OVER (PARTITION BY id > 9 ORDER BY id) n FROM ${MANY})`,
          )
          .collect(),
    ],
    [
      'One key of a join',
      (spark) =>
        spark
          .sql(`SELECT max(a.id + b.id) FROM ${MANY} a JOIN ${MANY} b ON sign(a.id) = sign(b.id)`)
          .collect(),
    ],
    [
      'The smaller side of a join with no equality',
      (spark) =>
        spark.sql(`SELECT count(*) FROM ${MANY} a JOIN ${MANY} b ON a.id < b.id`).collect(),
    ],
  ];

  for (const [what, action] of REFUSED) {
    it(`${what} is refused, with the name of the setting`, async () => {
      const spark = limited();
      const { errorClass, message } = await failureOf(() => action(spark));
      expect(errorClass).to.equal('UNABLE_TO_ACQUIRE_MEMORY');
      expect(message).to.include(`${what} needs more memory than flintframe.memoryLimit`);
      expect(await spark.range(1e6).count()).to.equal(1e6);
    });
  }
});

describe('a task with more rows than may wait', () => {
  const EXPLODING =
    'SELECT id * 100 + n AS id FROM range(10000) LATERAL VIEW explode(sequence(0, 99)) AS n';
  const exploding = (spark) => (
    spark.conf.set('flintframe.batchSize', '1000'),
    spark.sql(EXPLODING)
  );

  it('gives them in order, while its reader runs other queries', async () => {
    const spark = limited();
    let [next, batches] = [0n, 0];
    for await (const batch of exploding(spark).toArrowBatches()) {
      expect(batch.getChildAt(0).get(0)).to.equal(next);
      next += BigInt(batch.numRows);
      if (++batches % 20 === 0) expect(await spark.range(20000).count()).to.equal(20000);
    }
    expect([next, batches > 20]).to.eql([1000000n, true]);
  });
});
