import { itAnswers } from '../../support/answers';

describe('FROM', () => {
  describe('a common table', () => {
    itAnswers([
      [
        'WITH t(x) AS (SELECT 1), u AS (SELECT x + 1 AS x FROM t) SELECT * FROM t, u, t AS v',
        [['1', '2', '1']],
      ],
      [
        'WITH t AS (SELECT 1 AS x) SELECT * FROM (WITH t AS (SELECT x + 1 FROM t) SELECT * FROM t)',
        '2',
      ],
      ['WITH t AS (SELECT rand() AS r) SELECT a.r = b.r FROM t a, t b', 'true'],
      ['WITH t AS (SELECT nothing) SELECT 1', { error: 'UNRESOLVED_COLUMN.WITHOUT_SUGGESTION' }],
      ['WITH t AS (SELECT * FROM t) SELECT * FROM t', { error: 'TABLE_OR_VIEW_NOT_FOUND' }],
      ['WITH t(x, y) AS (SELECT 1) SELECT * FROM t', { error: 'ASSIGNMENT_ARITY_MISMATCH' }],
    ]);
  });

  describe('a recursive common table', () => {
    itAnswers([
      [
        'WITH RECURSIVE t(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM t WHERE n < 3) SELECT * FROM t ORDER BY n',
        [['1'], ['2'], ['3']],
      ],
      [
        'WITH RECURSIVE t(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM t) SELECT * FROM t LIMIT 2',
        [['1'], ['2']],
      ],
      [
        'WITH RECURSIVE t(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM t) SELECT max(n) FROM t',
        { error: 'RECURSION_LEVEL_LIMIT_EXCEEDED' },
      ],
      [
        'WITH RECURSIVE t(n) AS (SELECT 1 UNION ALL SELECT NULL FROM t WHERE n = 1) SELECT n + 1 FROM t ORDER BY n',
        [[null], ['2']],
      ],
      [
        'WITH RECURSIVE t(n) AS (SELECT 1 UNION ALL SELECT n + 1L FROM t WHERE n < 2) SELECT * FROM t',
        { error: 'CANNOT_MERGE_INCOMPATIBLE_DATA_TYPE' },
      ],
      [
        'WITH RECURSIVE t(n) AS (SELECT 1L UNION ALL SELECT 2 FROM t WHERE n < 2) SELECT * FROM t ORDER BY n',
        [['1'], ['2']],
      ],
      [
        'WITH RECURSIVE t(n) AS (SELECT 1 UNION SELECT n FROM t) SELECT * FROM t',
        { error: 'UNION_NOT_SUPPORTED_IN_RECURSIVE_CTE' },
      ],
      [
        'WITH RECURSIVE t(n) AS (SELECT 1 UNION ALL SELECT max(n) FROM t) SELECT * FROM t',
        { error: 'INVALID_RECURSIVE_REFERENCE.PLACE' },
      ],
      [
        'WITH RECURSIVE t(n) AS (SELECT 1 UNION ALL SELECT a.n FROM t a, t b WHERE false) SELECT * FROM t',
        '1',
      ],
      [
        'WITH RECURSIVE t(n) AS (SELECT 1 UNION ALL SELECT n FROM range(1) LEFT JOIN t ON false) SELECT * FROM t',
        { error: 'INVALID_RECURSIVE_REFERENCE.PLACE' },
      ],
      [
        'WITH RECURSIVE t(n) AS (SELECT * FROM t) SELECT * FROM t',
        { error: 'INVALID_RECURSIVE_CTE' },
      ],
      ['WITH RECURSIVE t(n) AS (SELECT 1 UNION ALL SELECT 1) SELECT * FROM t', [['1'], ['1']]],
    ]);
  });

  describe('VALUES', () => {
    itAnswers([
      [
        "SELECT * FROM VALUES (1, NULL), (2.5, 'x')",
        [
          ['1.0', null],
          ['2.5', 'x'],
        ],
      ],
      [
        "SELECT * FROM VALUES (1), ('x')",
        { error: 'INVALID_INLINE_TABLE.INCOMPATIBLE_TYPES_IN_INLINE_TABLE' },
      ],
      ['SELECT * FROM VALUES (1), (1, 2)', { error: 'INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH' }],
      [
        'SELECT * FROM VALUES (rand())',
        { error: 'INVALID_INLINE_TABLE.CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE' },
      ],
      [
        'SELECT * FROM VALUES (1 / 0)',
        { error: 'INVALID_INLINE_TABLE.FAILED_SQL_EXPRESSION_EVALUATION' },
      ],
    ]);
  });

  describe('a function', () => {
    itAnswers([
      ['SELECT * FROM range(5, 0, -2)', [['5'], ['3'], ['1']]],
      ["SELECT * FROM posexplode(array('x')) t(p, v)", [['0', 'x']]],
      [
        'SELECT * FROM VALUES (array(1)), (array()) t(l) LEFT JOIN LATERAL explode(l)',
        [['[1]', '1']],
      ],
      [
        'SELECT * FROM VALUES (array(1)), (array()) t(l) LEFT JOIN LATERAL explode(l) ON true ORDER BY col',
        [
          ['[]', null],
          ['[1]', '1'],
        ],
      ],
      [
        'SELECT a, x FROM VALUES (1, array()) t(a, l) LATERAL VIEW OUTER explode(l) e AS x',
        [['1', null]],
      ],
      [
        'SELECT explode(array(1, 2)) AS x, x * 2, explode_outer(array()) ORDER BY 1',
        [
          ['1', '2', null],
          ['2', '4', null],
        ],
      ],
      [
        'SELECT explode(array(min(a), max(a))) FROM VALUES (1), (2), (3) t(a) ORDER BY 1',
        [['1'], ['3']],
      ],
      ['SELECT * FROM explode(array(1)) t(a, b)', { error: 'NUM_TABLE_VALUE_ALIASES_MISMATCH' }],
      ['SELECT * FROM abs(1)', { error: 'NOT_A_TABLE_FUNCTION' }],
      ['SELECT * FROM range(NULL)', { error: 'UNEXPECTED_INPUT_TYPE' }],
    ]);
  });

  describe('with LIMIT', () => {
    itAnswers([
      ['SELECT * FROM range(9) LIMIT 1 + 1 OFFSET 3', [['3'], ['4']]],
      ['SELECT 1 LIMIT -1', { error: 'INVALID_LIMIT_LIKE_EXPRESSION.IS_NEGATIVE' }],
      ['SELECT 1 LIMIT 1L', { error: 'INVALID_LIMIT_LIKE_EXPRESSION.DATA_TYPE' }],
    ]);
  });
});
