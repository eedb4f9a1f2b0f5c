import { expect } from 'chai';
import { temporaryPaths } from '../io/scanning';
import { session, textRows } from '../support/answers';
import { planOf } from './plans';

const operatorsIn = (plan) => plan.match(/Aggregate|Join \w+/g);

describe('aggregating before a join', () => {
  const [plain, optimized] = ['false', 'true'].map((enabled) => {
    const spark = session({ 'flintframe.optimizer.enabled': enabled });
    const rows = Array.from({ length: 3000 }, (_, at) => [
      at % 50 === 0 ? null : at % 21,
      at % 21 === 4 || at % 5 === 0 ? null : at,
    ]);
    const keys = [...Array(20).keys(), 3, 99, null].map((key, at) => [key, at]);
    spark.createDataFrame(rows, 'k INT, v INT').createOrReplaceTempView('many');
    spark.createDataFrame(keys, 'id INT, g INT').createOrReplaceTempView('few');
    return spark;
  });
  const calls = 'count(*), count(v), sum(v), min(v), max(v)';
  const early = async (sql) => {
    const [{ plan }] = await optimized.sql(`EXPLAIN ${sql}`).collect();
    return operatorsIn(plan).at(-1) === 'Aggregate';
  };

  for (const join of ['few JOIN many', 'few LEFT JOIN many', 'many RIGHT JOIN few']) {
    for (const grouping of ['GROUP BY g', 'GROUP BY id % 4', '']) {
      const sql = `SELECT ${calls} FROM ${join} ON id = k ${grouping} ORDER BY 1, 2, 3`;
      it(`gives the same for ${join} ${grouping}`, async () => {
        expect(await early(sql)).to.equal(true);
        expect(await textRows(optimized.sql(sql))).to.eql(await textRows(plain.sql(sql)));
      });
    }
  }

  for (const sql of [
    'SELECT count(DISTINCT v) FROM few JOIN many ON id = k',
    'SELECT sum(100 DIV v) FROM few JOIN many ON id = k',
    'SELECT sum(g) FROM few JOIN many ON id = k',
    'SELECT count(*) FROM few JOIN many ON id = k GROUP BY v',
    'SELECT count(*) FROM few JOIN many ON id = k AND g < v',
    'SELECT count(*) FROM few JOIN many ON id <=> k',
    'SELECT count(*) FROM few FULL JOIN many ON id = k',
    'SELECT count(*) FROM few RIGHT JOIN many ON id = k',
    'SELECT count(*) FROM few JOIN many ON id = k WHERE g = 1',
  ]) {
    it(`is not done for ${sql}`, async () => expect(await early(sql)).to.equal(false));
  }
});

describe('a subquery over a join', () => {
  it('drops the rows that it is not asked for before it joins them', async () => {
    const plan = await planOf(`SELECT small FROM small
      WHERE small < (SELECT max(mid_k) FROM big, mid WHERE big_k = mid AND big = small)`);
    expect(operatorsIn(plan).slice(1)).to.eql(['Aggregate', 'Join inner', 'Join semi']);
  });
});

describe('the statistics of Parquet files', () => {
  const [newPath, spark] = [temporaryPaths(), session()];
  before(async () => {
    for (const [name, rows] of Object.entries({ long: 20_000, short: 2000 })) {
      const path = newPath();
      const columns = [`id AS ${name}`, `date_add(DATE '2020-01-01', int(id % 1000)) AS day`];
      await spark
        .range(rows)
        .selectExpr(...columns)
        .write.parquet(path);
      spark.read.parquet(path).createOrReplaceTempView(name);
    }
  });

  for (const [condition, held] of [
    ["l.day >= '2020-02-01' AND l.day < '2020-02-11'", 'long'],
    ["l.day = '2020-02-01'", 'long'],
    ["l.day >= '2020-02-01' AND l.day < '2022-02-11' AND l.day > '2020-03-01'", 'short'],
  ]) {
    it(`have a join hold the ${held} side where ${condition}`, async () => {
      const sql = `EXPLAIN SELECT * FROM long l JOIN short ON long = short WHERE ${condition}`;
      const [{ plan }] = await spark.sql(sql).collect();
      expect([...plan.matchAll(/FileScan parquet \[(\w+)/g)].at(-1)[1]).to.equal(held);
    });
  }
});
