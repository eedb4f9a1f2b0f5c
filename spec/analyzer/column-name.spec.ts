import { expect } from 'chai';
import { session } from '../support/answers';

const TABLE = "VALUES (1, named_struct('x', 1), array(1)) t(a, s, l)";
const NAMES = [
  ['A', 'A'],
  ['t.a + 1.5', '(a + 1.5)'],
  ['~0', '~0'],
  ['3 & 5', '(3 & 5)'],
  ["'text'", 'text'],
  ['NULL', 'NULL'],
  ['1e10', '1.0E10'],
  ['0.00000001', '1E-8'],
  ["X'0A'", "X'0A'"],
  ["DATE '2020-1-2'", "DATE '2020-01-02'"],
  ["TIMESTAMP '2020-01-02 03:04:05.6'", "TIMESTAMP '2020-01-02 03:04:05.6'"],
  ['INTERVAL 90 MINUTES', "INTERVAL '90' MINUTE"],
  ['CAST(a AS STRING)', 'a'],
  ['CAST(a + 1 AS STRING)', 'CAST((a + 1) AS STRING)'],
  ['CAST(s.x AS STRING)', 'CAST(s.x AS STRING)'],
  ['s.x', 'x'],
  ["s['x']", 's.x'],
  ['s.x + 1', '(s.x + 1)'],
  ['l[0]', 'l[0]'],
  ['struct(a AS b).b', 'struct(a AS b).b'],
  [
    'transform(l, x -> x + a)',
    'transform(l, lambdafunction((namedlambdavariable() + a), namedlambdavariable()))',
  ],
  ['count(*)', 'count(1)'],
  ['count(DISTINCT a) FILTER (WHERE a > 0)', 'count(DISTINCT a) FILTER (WHERE (a > 0))'],
  ['sum(a) OVER ()', 'sum(a) OVER (ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING)'],
  [
    'sum(a) OVER (PARTITION BY a ORDER BY s.x DESC)',
    'sum(a) OVER (PARTITION BY a ORDER BY s.x DESC NULLS LAST RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW)',
  ],
  [
    'sum(a) OVER (ORDER BY a ROWS 2 PRECEDING)',
    'sum(a) OVER (ORDER BY a ASC NULLS FIRST ROWS BETWEEN 2 PRECEDING AND CURRENT ROW)',
  ],
  [
    'sum(a) OVER (ORDER BY a + 1L RANGE 2 PRECEDING)',
    'sum(a) OVER (ORDER BY (a + 1) ASC NULLS FIRST RANGE BETWEEN (- 2) FOLLOWING AND CURRENT ROW)',
  ],
  [
    'lag(a) OVER (ORDER BY a)',
    'lag(a, 1, NULL) OVER (ORDER BY a ASC NULLS FIRST ROWS BETWEEN -1 FOLLOWING AND -1 FOLLOWING)',
  ],
  ['(SELECT 1)', 'scalarsubquery()'],
  ['(SELECT max(id) FROM range(1) WHERE id = a)', 'scalarsubquery(a)'],
  ['EXISTS (SELECT 1)', 'exists()'],
  ['(a, a) IN (SELECT 1, 2)', "(named_struct('a', a, 'a', a) IN (listquery()))"],
  ["'a' LIKE ANY ('a', 'b')", 'likeany(a)'],
  ["'A' NOT ILIKE ALL ('a', 'B')", 'notlikeall(lower(A))'],
  ["'a' LIKE ALL ('a', NULL)", '(a LIKE a AND a LIKE NULL)'],
  ['a < 1.5', '(a < 2)'],
  ['1.5 <= a', '(2 <= a)'],
  ['a >= -1.5', '(a >= -1)'],
  ['a = 1.5', '(a = 1.5)'],
  ['current_date', 'current_date()'],
];

describe('the generated name', () => {
  for (const [sql, name] of NAMES) {
    it(`of ${sql} is Spark's`, async () => {
      expect(await session().sql(`SELECT ${sql} FROM ${TABLE}`).columns()).to.eql([name]);
    });
  }
});
