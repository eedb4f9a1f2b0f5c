import { expect } from 'chai';
import { failureOf, session } from '../support/answers';

const ENDLESS = 'SELECT sum(id % 7) FROM range(1000000000000)';

describe('worker threads', () => {
  const expectToWork = async (spark) =>
    expect(await spark.range(1_000_000).filter('id % 4 = 0').count()).to.equal(250_000);

  it("hand back an error with its class and its place in the user's SQL", async () => {
    const spark = session({ 'flintframe.threads': '2' });
    const error = await failureOf(() =>
      spark.sql('SELECT sum(1 div (id - 900000)) FROM range(1000000)').collect(),
    );
    expect(error.errorClass).to.equal('DIVIDE_BY_ZERO');
    expect(error.message).to.include('1 div (id - 900000)');
    await expectToWork(spark);
  });

  it('stop when the signal aborts', async () => {
    const spark = session({ 'flintframe.threads': '2' });
    const error = await failureOf(() =>
      spark.sql(ENDLESS).collect({ signal: AbortSignal.timeout(50) }),
    );
    expect(error.errorClass).to.equal('OPERATION_CANCELED');
    await expectToWork(spark);
  });

  it('are replaced when one dies', async () => {
    // More threads than any other spec uses, so that one is started here.
    const spark = session({ 'flintframe.threads': '4' });
    const started = new Promise((resolve) => process.once('worker', resolve));
    const failure = failureOf(() => spark.sql(ENDLESS).collect());
    await (await started).terminate();
    expect((await failure).errorClass).to.equal('EXECUTOR_LOST');
    await expectToWork(spark);
  });

  it('finish groups of many collected values in the order that one thread does', async () => {
    const sql = 'SELECT id % 100 AS k, median(id) AS m FROM range(2200000) GROUP BY k';
    const [one, three] = await Promise.all(
      ['1', '3'].map((threads) =>
        session({ 'flintframe.threads': threads }).sql(sql).collect({ bigint: 'number' }),
      ),
    );
    expect(three).to.eql(one);
    expect(one.map(({ k, m }) => m - k)).to.eql(Array(100).fill(1_099_950));
  });

  it('report progress up to the total', async () => {
    const reports = [];
    const onProgress = (progress) => reports.push(progress);
    await session({ 'flintframe.threads': '2' })
      .range(1_000_000)
      .selectExpr('id + 1')
      .toArrow({ onProgress });
    const { completedTasks, totalTasks } = reports.at(-1);
    expect(totalTasks).to.be.above(1);
    expect(completedTasks).to.equal(totalTasks);
  });
});
