import { itAnswers } from '../../support/answers';

describe('turning a table', () => {
  describe('with PIVOT', () => {
    itAnswers([
      [
        "SELECT * FROM VALUES (1, 'x', 5), (1, 'x', 6) t(k, p, v) PIVOT (sum(v), count(v) FOR p IN ('x', 'y'))",
        [['1', '11', '2', null, null]],
      ],
      [
        "SELECT * FROM VALUES (1, 'x', 5), (1, NULL, 6) t(k, p, v) PIVOT (collect_list(v) FOR p IN ('x', 'y', NULL))",
        [['1', '[5]', '[]', '[6]']],
      ],
      [
        "SELECT * FROM VALUES (1, 'x', 5) t(q, p, v) PIVOT (max(v) FOR (p, q) IN (('x', 1) AS one))",
        '5',
      ],
      [
        "SELECT * FROM VALUES ('x', 5) t(p, v) PIVOT (v FOR p IN ('x'))",
        { error: '_LEGACY_ERROR_TEMP_1006' },
      ],
      [
        "SELECT * FROM VALUES ('x', 5) t(p, v) PIVOT (max(v) FOR p IN (p))",
        { error: 'NON_LITERAL_PIVOT_VALUES' },
      ],
    ]);
  });

  describe('with UNPIVOT', () => {
    itAnswers([
      [
        'SELECT * FROM VALUES (1, 2, 3.5, NULL) t(k, a, b, c) UNPIVOT (v FOR n IN (a, b AS second, c)) ORDER BY v',
        [
          ['1', 'a', '2.0'],
          ['1', 'second', '3.5'],
        ],
      ],
      [
        'SELECT * FROM VALUES (1, NULL) t(a, b) UNPIVOT INCLUDE NULLS (v FOR n IN (a, b)) ORDER BY n',
        [
          ['a', '1'],
          ['b', null],
        ],
      ],
      [
        'SELECT * FROM VALUES (1, 2, 3, 4) t(a, b, c, d) UNPIVOT ((v, w) FOR n IN ((a, b), (c, d))) ORDER BY n',
        [
          ['a_b', '1', '2'],
          ['c_d', '3', '4'],
        ],
      ],
      [
        "SELECT * FROM VALUES (1, 'x') t(a, b) UNPIVOT (v FOR n IN (a, b))",
        { error: 'UNPIVOT_VALUE_DATA_TYPE_MISMATCH' },
      ],
    ]);
  });
});
