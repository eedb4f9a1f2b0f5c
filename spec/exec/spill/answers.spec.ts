// A query gives the same rows under a tiny memory limit as under none.
import { expect } from 'chai';
import fc from 'fast-check';
import { inspect } from 'node:util';
import { session } from '../../support/answers';
import { arraysOf, check, rowsOf, sessionWith, setting } from '../../support/layouts';
import { KEYS, keyType, numbered } from '../keys';
import { useOwnTemporaryFolder } from './folders';

const tableOf = ({ a, b }) =>
  rowsOf({ a: KEYS[a], b: KEYS[b], x: fc.integer({ min: -9, max: 9 }) }).map((rows) => ({
    types: { a, b, x: 'int', id: 'int' },
    rows: numbered(rows),
  }));
const tables = fc
  .record({ a: keyType, b: keyType })
  .chain((types) => fc.record({ t: tableOf(types), u: tableOf(types) }));

const inOrder = (rows) => rows.map((row) => inspect(row, { depth: null, maxArrayLength: null }));
const inAnyOrder = (rows) => inOrder(rows).sort();

describe('under a tiny memory limit', () => {
  const folder = useOwnTemporaryFolder();

  /** The rows of a query, and whether it had a folder while it ran. */
  async function run(spark, sql) {
    let spilled = false;
    const onProgress = () => (spilled ||= folder.list().length > 0);
    const rows = await spark.sql(sql).collect({ onProgress });
    expect(folder.list()).to.eql([]);
    return { rows: rows.map((row) => Object.values(row)), spilled };
  }

  function itAgrees(name, queries, arrange) {
    it(name, async () => {
      const unspilled = new Set(queries);
      for (const sql of queries) {
        const property = async (how, given, limit) => {
          const spark = sessionWith(how, given);
          const expected = await arraysOf(spark, sql);
          spark.conf.set('flintframe.memoryLimit', limit);
          const { rows, spilled } = await run(spark, sql);
          expect(arrange(rows), sql).to.eql(arrange(expected));
          if (spilled) unspilled.delete(sql);
        };
        await check([setting, tables, fc.constantFrom('1', '2k')], property, 4);
      }
      expect([...unspilled]).to.eql([]);
    });
  }

  itAgrees(
    'aggregates are the same',
    [
      'SELECT a, b, count(*), sum(x), first(id), max(string(id)) FROM t GROUP BY a, b',
      'SELECT a, collect_list(id), collect_set(b), median(x) FROM t GROUP BY a',
      'SELECT count(DISTINCT a), collect_list(struct(b, id)), max_by(a, id) FROM t',
    ],
    inAnyOrder,
  );

  itAgrees(
    'sorts and windows are the same, and keep tied rows in order',
    [
      'SELECT * FROM t ORDER BY a DESC NULLS FIRST, b',
      "SELECT id, array(a, NULL), map(id, struct(b)), 'c' FROM t ORDER BY x > 0",
      'SELECT * FROM t ORDER BY b DESC LIMIT 40 OFFSET 1',
      'SELECT id, rank() OVER w, sum(x) OVER w FROM t WINDOW w AS (PARTITION BY a ORDER BY b)',
      'SELECT id, lag(b) OVER (ORDER BY a) FROM t',
    ],
    inOrder,
  );

  itAgrees(
    'joins are the same',
    [
      'SELECT * FROM t JOIN u ON t.a = u.a AND t.x = u.x',
      'SELECT t.id, u.id FROM t LEFT JOIN u ON t.a <=> u.a AND t.x < u.x',
      'SELECT t.id, u.id FROM t FULL JOIN u ON t.a = u.a AND array(t.b) = array(u.b)',
      'SELECT id FROM t LEFT SEMI JOIN u ON t.a = u.a AND t.x = u.x',
      'SELECT id FROM t LEFT ANTI JOIN u ON t.b = u.b AND t.x > u.x',
      'SELECT id, (a, x) IN (SELECT a, x FROM u) FROM t',
      'SELECT id, (SELECT b FROM u WHERE u.id = t.id + t.x) FROM t',
      'SELECT t.id, u.id FROM t RIGHT JOIN u ON t.id > u.id + 50',
    ],
    inAnyOrder,
  );

  describe('and with many rows', () => {
    const limited = () => session({ 'flintframe.memoryLimit': '2m', 'flintframe.threads': '2' });

    it('many groups are merged with few', async () => {
      const groups =
        'SELECT count(*) n, collect_list(id) ids FROM range(200000) GROUP BY if(id < 1e5, id, id % 10)';
      const spark = limited();
      spark.conf.set('flintframe.batchSize', '20000');
      const { rows, spilled } = await run(
        spark,
        `SELECT count(*), sum(n), max(size(ids)), count_if(ids = sort_array(ids)) FROM (${groups})`,
      );
      expect(rows).to.eql([[100000n, 200000n, 10001, 100000n]]);
      expect(spilled).to.equal(true);
    });

    it('groups that outgrow the merge are divided again', async () => {
      const groups = "SELECT lpad(id % 3000, 1000, '0') k, sum(id) s FROM range(9000) GROUP BY k";
      const spark = limited();
      spark.conf.set('flintframe.batchSize', '500');
      const { rows } = await run(
        spark,
        `SELECT count(*), count_if(s = 3 * bigint(k) + 9000) FROM (${groups})`,
      );
      expect(rows).to.eql([[3000n, 3000n]]);
    });

    it('a sort takes any number of rows with one key', async () => {
      let [last, count] = [-1n, 0];
      const sorted = limited().sql('SELECT id FROM range(400000) ORDER BY id >= 399990');
      for await (const batch of sorted.toArrowBatches()) {
        for (const id of batch.getChildAt(0).toArray()) if (id === ++last) count++;
      }
      expect(count).to.equal(400000);
    });

    it('a join takes any number of NULL keys, and NOT IN a large subquery', async () => {
      const sparse = '(SELECT if(id % 100 = 0, id, NULL) k FROM range(300000))';
      const { rows } = await run(
        limited(),
        `SELECT count(*), count(a.k + b.k) FROM ${sparse} a FULL JOIN ${sparse} b ON a.k = b.k`,
      );
      expect(rows).to.eql([[597000n, 3000n]]);
      const missing =
        'SELECT count(*) FROM range(300000) WHERE nullif(id, -1) NOT IN (SELECT nullif(2 * id, -1) FROM range(300000))';
      expect((await run(limited(), missing)).rows).to.eql([[150000n]]);
    });
  });
});
