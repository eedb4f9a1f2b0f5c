import { itAnswers } from '../../support/answers';

describe('an aggregation', () => {
  describe('with keys', () => {
    itAnswers([
      ['SELECT a + 1 AS k, count(*) FROM VALUES (1), (1) t(a) GROUP BY k', [['2', '2']]],
      [
        'SELECT a % 2 AS a, count(*) FROM VALUES (1), (3) t(a) GROUP BY a',
        [
          ['1', '1'],
          ['1', '1'],
        ],
      ],
      ['SELECT a % 2, count(*) FROM VALUES (1), (3) t(a) GROUP BY 1', [['1', '2']]],
      [
        'SELECT a, b + 1, count(*) FROM VALUES (1, 2), (1, 2) t(a, b) GROUP BY ALL',
        [['1', '3', '2']],
      ],
      [
        'SELECT count(*) FROM VALUES (1), (1), (0) t(z) GROUP BY GROUPING SETS (z + 1) ORDER BY `(z + 1)`',
        [['1'], ['2']],
      ],
      ['SELECT (b + a) * 2 FROM VALUES (1, 2) t(a, b) GROUP BY a + b', '6'],
      [
        'SELECT a IN (SELECT 1) FROM VALUES (1), (1) t(a) GROUP BY a IN (SELECT 1) ORDER BY a IN (SELECT 1)',
        'true',
      ],
      [
        'SELECT transform(l, x -> x + 1) FROM VALUES (array(1)) t(l) GROUP BY transform(l, y -> y + 1)',
        '[2]',
      ],
      ['SELECT count(*) FROM VALUES (map(1, 2, 3, 4)), (map(3, 4, 1, 2)) t(m) GROUP BY m', '2'],
      [
        'SELECT count(*) FROM VALUES (array(map(1, 2, 3, 4))), (array(map(3, 4, 1, 2))) t(m) GROUP BY m',
        '2',
      ],
      ['SELECT a, count(*) FROM VALUES (1) t(a)', { error: 'MISSING_GROUP_BY' }],
      ['SELECT b FROM VALUES (1, 2) t(a, b) GROUP BY a', { error: 'MISSING_AGGREGATION' }],
      ['SELECT count(*) FROM VALUES (1) t(a) GROUP BY 1', { error: 'GROUP_BY_POS_AGGREGATE' }],
      ['SELECT a FROM VALUES (1) t(a) GROUP BY 2', { error: 'GROUP_BY_POS_OUT_OF_RANGE' }],
      ['SELECT * FROM VALUES (1) t(a) GROUP BY 1', { error: 'STAR_GROUP_BY_POS' }],
      [
        'SELECT a + count(*) FROM VALUES (1) t(a) GROUP BY ALL',
        { error: 'UNRESOLVED_ALL_IN_GROUP_BY' },
      ],
    ]);
  });

  describe('with HAVING', () => {
    itAnswers([
      [
        'SELECT sum(b) AS b FROM VALUES (1, 2), (1, 3), (2, 4) t(a, b) GROUP BY a HAVING b > 4',
        '5',
      ],
      ['SELECT a * 10 AS a FROM VALUES (1), (2) t(a) GROUP BY a HAVING a = 2', '20'],
      ['SELECT a + 1 AS a FROM VALUES (1), (2) t(a) GROUP BY t.a + 1 HAVING a = 2', '2'],
      ['SELECT 6 / sum(b) FROM VALUES (1, 0), (2, 3) t(a, b) GROUP BY a HAVING sum(b) != 0', '2.0'],
      [
        'SELECT -a AS b FROM VALUES (1, 2), (2, 0) t(a, b) GROUP BY a HAVING count(*) FILTER (WHERE b > 0) > 0',
        '-1',
      ],
      ['SELECT 1 FROM VALUES (1), (2) t(a) HAVING true', '1'],
      ['SELECT sum(a) FROM VALUES (1) t(a) HAVING sum(a)', '1'],
      [
        'SELECT a FROM VALUES (1, 2) t(a, b) GROUP BY a HAVING b > 1',
        { error: 'UNRESOLVED_COLUMN.WITH_SUGGESTION' },
      ],
    ]);
  });

  describe('with grouping sets', () => {
    itAnswers([
      [
        'SELECT a, b, grouping_id(), grouping(b), sum(a) FROM VALUES (1, 2) t(a, b) GROUP BY CUBE (a, b) ORDER BY 3',
        [
          ['1', '2', '0', '0', '1'],
          ['1', null, '1', '1', '1'],
          [null, '2', '2', '0', '1'],
          [null, null, '3', '1', '1'],
        ],
      ],
      [
        'SELECT a + 1 AS x, x + 1, a IS NULL FROM VALUES (1) t(a) GROUP BY ROLLUP (a) ORDER BY grouping(a)',
        [
          ['2', '3', 'false'],
          [null, null, 'true'],
        ],
      ],
      [
        'SELECT coalesce(a, 0) + 1 FROM VALUES (1) t(a) GROUP BY ROLLUP (coalesce(a, 0)) ORDER BY 1',
        [[null], ['2']],
      ],
      [
        'SELECT a, count(*) FROM VALUES (1) t(a) GROUP BY GROUPING SETS (a, a)',
        [
          ['1', '1'],
          ['1', '1'],
        ],
      ],
      [
        'SELECT sum(grouping(a)) FROM VALUES (1), (1) t(a) GROUP BY CUBE (a) ORDER BY 1',
        [['0'], ['2']],
      ],
      [
        'SELECT a, b FROM VALUES (1, 2) t(a, b) GROUP BY a, ROLLUP (b) HAVING grouping(b) = 1',
        [['1', null]],
      ],
      ['SELECT count(*) FROM VALUES (1) t(a) WHERE false GROUP BY GROUPING SETS (())', '0'],
      [
        'SELECT grouping(a) FROM VALUES (1) t(a) GROUP BY a',
        { error: 'UNSUPPORTED_GROUPING_EXPRESSION' },
      ],
      [
        'SELECT grouping(b) FROM VALUES (1, 2) t(a, b) GROUP BY CUBE (a)',
        { error: 'GROUPING_COLUMN_MISMATCH' },
      ],
      [
        'SELECT grouping_id(b, a) FROM VALUES (1, 2) t(a, b) GROUP BY CUBE (a, b)',
        { error: 'GROUPING_ID_COLUMN_MISMATCH' },
      ],
    ]);
  });
});
