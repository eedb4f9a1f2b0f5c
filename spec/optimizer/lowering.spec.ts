import { expect } from 'chai';
import { udf } from '../../lib';
import { failureOf, itAnswers, session } from '../support/answers';
import { itPlans } from './plans';

const T = 'VALUES (1), (2), (NULL) t(a)';
const U = 'VALUES (1, 5), (1, 6), (3, NULL) u(x, y)';
const column = (...values) => values.map((value) => [value]);

describe('lowering subqueries', () => {
  itPlans(
    'makes NOT EXISTS an anti join with keys',
    'SELECT * FROM t WHERE NOT EXISTS (SELECT 1 FROM u WHERE x = a AND y < b)',
    ['Join anti [a = x] where (y < b)', 'Table [a, b]', 'Table [x, y]'],
  );
  itPlans('makes IN a semi join', 'SELECT * FROM t WHERE (a, b) IN (SELECT x, y FROM u)', [
    'Join semi [a = x, b = y]',
    'Table [a, b]',
    'Table [x, y]',
  ]);

  it('does not run a nondeterministic function twice to find the outer values', async () => {
    const spark = session();
    const next = udf(() => Math.random(), 'double').asNondeterministic();
    spark.range(3).select(next().alias('a')).createOrReplaceTempView('drawn');
    const frame = spark.sql('SELECT (SELECT count(*) FROM range(3) WHERE id > a) FROM drawn');
    expect((await failureOf(() => frame.collect())).errorClass).to.equal('NOT_IMPLEMENTED');
  });

  for (const enabled of ['true', 'false']) {
    describe(`with the optimizer enabled: ${enabled}`, () => {
      itAnswers(
        [
          [`SELECT (SELECT count(*) + 1 FROM ${U} WHERE x = a) FROM ${T}`, column('3', '1', '1')],
          [
            `SELECT (SELECT count(*) FROM ${U} WHERE x > a HAVING count(*) = 0) FROM ${T}`,
            column(null, null, '0'),
          ],
          [
            `SELECT (SELECT y FROM ${U} WHERE x = a ORDER BY y DESC LIMIT 1) FROM ${T}`,
            column('6', null, null),
          ],
          [
            `SELECT (SELECT bitmap_count(bitmap_construct_agg(y)) FROM ${U} WHERE x = a) FROM ${T}`,
            column('2', '0', '0'),
          ],
          [
            `SELECT (SELECT y FROM ${U} WHERE x = a) FROM ${T}`,
            { error: 'SCALAR_SUBQUERY_TOO_MANY_ROWS' },
          ],
          [`SELECT a FROM ${T} WHERE a NOT IN (SELECT x FROM ${U})`, '2'],
          [`SELECT a FROM ${T} WHERE a NOT IN (SELECT y FROM ${U})`, []],
          [`SELECT a FROM ${T} WHERE a NOT IN (SELECT y FROM ${U} WHERE x > a)`, column(null)],
          [
            `SELECT a IN (SELECT x FROM ${U}), a NOT IN (SELECT x FROM ${U}) FROM ${T}`,
            [
              ['true', 'false'],
              ['false', 'true'],
              ['false', 'false'],
            ],
          ],
          [
            `SELECT n FROM ${T}, LATERAL (SELECT count(*) n FROM (SELECT x FROM ${U} WHERE x = a UNION ALL SELECT a))`,
            column('3', '1', '1'),
          ],
        ],
        { 'flintframe.optimizer.enabled': enabled },
      );
    });
  }
});

describe('lowering aggregates and set operations', () => {
  itPlans(
    'computes an aggregate that two rewrites need once',
    'SELECT avg(a) m, count(a) n FROM t',
    [
      'Project [average_of(avg, avg) AS m, avg AS n]',
      'Aggregate [] [sum(cast(a AS double)) AS avg, count(a) AS avg]',
      'Table [a]',
    ],
  );
  itAnswers([
    [
      `SELECT count(DISTINCT x), sum(DISTINCT x) FILTER (WHERE y > 0), count(DISTINCT y), count(*) FROM ${U}`,
      [['2', '1', '2', '3']],
    ],
    [
      `SELECT count(DISTINCT x), count(DISTINCT 1), count(*), max(y) FROM ${U} WHERE x > 9`,
      [['0', '0', '0', null]],
    ],
    [`SELECT x FROM ${U} EXCEPT ALL SELECT a FROM ${T} ORDER BY 1`, column('1', '3')],
    [`SELECT y FROM ${U} INTERSECT SELECT a FROM ${T}`, column(null)],
  ]);
});
