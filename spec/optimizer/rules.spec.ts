import { expect } from 'chai';
import { itAnswers } from '../support/answers';
import { itPlans, planOf } from './plans';

describe('simplifying expressions', () => {
  itPlans(
    'folds constants and settled branches',
    'SELECT CASE WHEN 1 > 2 THEN b WHEN true THEN a + (2 * 3) END c FROM t',
    ['Project [(a + 6) AS c]', 'Table [a]'],
  );
  itPlans('moves NOT inwards', 'SELECT * FROM t WHERE NOT (a < 1 OR b IS NULL) AND true', [
    'Filter ((a >= 1) AND isnotnull(b))',
    'Table [a, b]',
  ]);
  itPlans(
    'compares in the type of the column where the literal fits it',
    'SELECT * FROM t WHERE a = 2.0 AND b < 3000000000',
    ['Filter ((a = 2) AND (cast(b AS bigint) < 3000000000))', 'Table [a, b]'],
  );
  itPlans('reads nothing under a condition that is never true', 'SELECT * FROM t WHERE a = NULL', [
    'Values [a, b]',
  ]);
  itAnswers([
    ['SELECT if(id = 0, 7, 1 DIV 0) FROM range(1)', '7'],
    ['SELECT if(id = 1, 7, 1 DIV 0) FROM range(1)', { error: 'DIVIDE_BY_ZERO' }],
  ]);
});

describe('pushing filters', () => {
  itPlans(
    'finds keys in WHERE, and carries constants across them',
    'SELECT * FROM t, u WHERE a = x AND a < 5',
    ['Join inner [a = x]', 'Filter (a < 5)', 'Table [a, b]', 'Filter (x < 5)', 'Table [x, y]'],
  );
  itPlans(
    'takes a key and what is implied out of an OR',
    'SELECT * FROM t, u WHERE a = x AND b = 1 AND y = 2 OR a = x AND b = 3',
    [
      'Join inner [a = x] where (((b = 1) AND (y = 2)) OR (b = 3))',
      'Filter ((b = 1) OR (b = 3))',
      'Table [a, b]',
      'Table [x, y]',
    ],
  );
  itPlans(
    'narrows an outer join whose padding would be dropped',
    'SELECT * FROM t FULL JOIN u ON a <=> x WHERE b > 0 AND y IS NULL',
    ['Filter isnull(y)', 'Join left [a <=> x]', 'Filter (b > 0)', 'Table [a, b]', 'Table [x, y]'],
  );
  itPlans(
    'passes an aggregate with conditions on its keys',
    'SELECT a, max(b) m FROM t GROUP BY a HAVING a > 1 AND max(b) > 2',
    [
      'Project [a, max AS m]',
      'Filter (max > 2)',
      'Aggregate [a] [max(b) AS max]',
      'Filter (a > 1)',
      'Table [a, b]',
    ],
  );
  itPlans(
    'enters a union',
    'SELECT * FROM (SELECT a FROM t UNION ALL SELECT x FROM u UNION ALL SELECT 0) WHERE a > 1',
    [
      'Union [a]',
      'Filter (a > 1)',
      'Table [a]',
      'Filter (x > 1)',
      'Table [x]',
      'Project [0]',
      'Values []',
    ],
  );
  itAnswers([
    [
      "SELECT id FROM (SELECT id, reverse(string(id)) s FROM range(3)) WHERE s != '0' AND 2 DIV id = 1",
      '2',
    ],
    [
      'SELECT n FROM (SELECT id, row_number() OVER (ORDER BY id) n FROM range(5)) WHERE id = 3',
      '4',
    ],
  ]);
});

describe('trimming work', () => {
  itPlans(
    'merges projections and drops unused columns',
    'SELECT c * 2 d FROM (SELECT a + 1 c, b + 1 FROM t)',
    ['Project [((a + 1) * 2) AS d]', 'Table [a]'],
  );
  itPlans(
    'computes a column that is read twice once',
    'SELECT c * c d FROM (SELECT a + 1 c FROM t)',
    ['Project [(c * c) AS d]', 'Project [(a + 1) AS c]', 'Table [a]'],
  );
  itPlans('shares a costly call', 'SELECT array(a) c, array(a) d FROM t', [
    'Project [shared AS c, shared AS d]',
    'Project [array(a) AS shared]',
    'Table [a]',
  ]);
  itPlans('has a sort keep only the top rows', 'SELECT a FROM t ORDER BY a LIMIT 3 OFFSET 2', [
    'Limit 3 offset 2',
    'Sort [a] limit 5',
    'Table [a]',
  ]);
  itPlans('does not sort to count', 'SELECT count(*) n FROM (SELECT * FROM t ORDER BY a)', [
    'Project [count AS n]',
    'Aggregate [] [count(1) AS count]',
    'Table []',
  ]);
});

describe('ordering joins', () => {
  itPlans(
    'joins the selective side first, and holds the smaller one',
    'SELECT big FROM small, big, mid WHERE big_k = mid AND mid_k = small AND small_k = 3',
    [
      'Project [big]',
      'Join inner [big_k = mid]',
      'Table [big, big_k]',
      'Project [mid]',
      'Join inner [mid_k = small]',
      'Table [mid, mid_k]',
      'Project [small]',
      'Filter (small_k = 3)',
      'Table [small, small_k]',
    ],
  );
  itPlans(
    'holds the left side of an outer join when it is the smaller',
    'SELECT small, big FROM small LEFT JOIN big ON small = big',
    ['Join left [small = big] build left', 'Table [small]', 'Table [big]'],
  );
  itPlans(
    'aggregates only the groups that a subquery is asked for',
    'SELECT small FROM small WHERE (SELECT max(big) FROM big WHERE big_k = small) IS NULL',
    [
      'Project [small]',
      'Filter isnull(max)',
      'Join left [small = small] build left',
      'Table [small]',
      'Aggregate [small] [max(big) AS max]',
      'Join semi [small = small]',
      'Project [big, big_k AS small]',
      'Table [big, big_k]',
      'Table [small]',
    ],
  );
});

describe('saving repeated work', () => {
  const ranked = 'SELECT * FROM (SELECT a, rank() OVER (ORDER BY a) r FROM t)';
  const limitIn = async (sql) => /limit (\d+)/.exec(await planOf(sql))?.[1];

  it('tells a window how many ranks a filter wants', async () => {
    const conditions = ['r <= 3', '3 > r', 'r = 1', 'r >= 3', 'r <= 3 OR a = 1'];
    const limits = await Promise.all(conditions.map((each) => limitIn(`${ranked} WHERE ${each}`)));
    expect(limits).to.eql(['3', '2', '1', undefined, undefined]);
  });

  it('keeps all rows for a window that also looks ahead', async () => {
    const sql = 'SELECT rank() OVER w r, lead(b) OVER w FROM t WINDOW w AS (ORDER BY a)';
    expect(await limitIn(`SELECT * FROM (${sql}) WHERE r = 1`)).to.equal(undefined);
  });

  it('runs an aggregate once only if it is the same both times', async () => {
    const total = (key, value) => `SELECT ${key}, sum(${value}) FROM t GROUP BY 1`;
    const sharing = async (...others) =>
      (await planOf(`${total('a', 'b + 1')} UNION ALL ${total(...others)}`)).split(' Shared')
        .length - 1;
    expect([
      await sharing('a', 'b + 1'),
      await sharing('a', 'b + 2'),
      await sharing('b', 'a + 1'),
    ]).to.eql([2, 0, 0]);
  });

  it('runs a selective filter once, for the columns that any copy needs', async () => {
    const from = 'FROM big WHERE big_k < 9';
    const plan = await planOf(`SELECT sum(big) ${from} UNION ALL SELECT count(*) ${from}`);
    expect(plan.match(/Shared\n.*Project \[big#\d+\]\n.*Filter/g)).to.have.length(2);
  });

  it('does not keep the rows of a filter that most pass', async () => {
    const side = 'SELECT big FROM big WHERE big_k > 9';
    expect(await planOf(`${side} UNION ALL ${side}`)).not.to.contain('Shared');
  });

  itAnswers([
    [
      `WITH v AS (SELECT id, -id n, id * 2 d FROM range(5000) JOIN VALUES (3), (4) t(x) ON id = x)
       SELECT sum(n) FROM v UNION ALL SELECT sum(d) FROM v UNION ALL SELECT count(*) FROM v`,
      [['-7'], ['14'], ['2']],
    ],
    [
      'WITH v AS (SELECT id % 3 k, sum(id) s FROM range(10) GROUP BY 1) SELECT k FROM v WHERE s = (SELECT max(s) FROM v)',
      '0',
    ],
  ]);
});
