import { itAnswers } from '../../support/answers';

describe('ORDER BY', () => {
  describe('in SQL', () => {
    itAnswers([
      ['SELECT -a AS a FROM VALUES (1), (2) t(a) ORDER BY a', [['-2'], ['-1']]],
      [
        'SELECT -a AS a, a FROM VALUES (2), (1) t(a) ORDER BY a',
        [
          ['-1', '1'],
          ['-2', '2'],
        ],
      ],
      [
        'SELECT a FROM VALUES (1) t(a) ORDER BY rank() OVER (ORDER BY a)',
        { error: 'UNSUPPORTED_EXPR_FOR_OPERATOR' },
      ],
      ['SELECT a FROM VALUES (1, 9), (2, 8) t(a, b) ORDER BY b', [['2'], ['1']]],
      [
        'SELECT a, b FROM VALUES (1, 9), (2, 8) t(a, b) ORDER BY 2',
        [
          ['2', '8'],
          ['1', '9'],
        ],
      ],
      [
        'SELECT a, b FROM VALUES (1, 8), (1, 9) t(a, b) ORDER BY ALL DESC',
        [
          ['1', '9'],
          ['1', '8'],
        ],
      ],
      [
        'SELECT a, count(*) FROM VALUES (1, 9), (2, 8) t(a, b) GROUP BY a HAVING count(*) > 0 ORDER BY max(b)',
        [
          ['2', '1'],
          ['1', '1'],
        ],
      ],
      [
        'SELECT count(*) FROM VALUES (2), (2), (1) t(a) GROUP BY a + 1 ORDER BY a + 1',
        [['1'], ['2']],
      ],
      [
        'SELECT DISTINCT a FROM VALUES (1, 9) t(a, b) ORDER BY b',
        { error: 'UNRESOLVED_COLUMN.WITH_SUGGESTION' },
      ],
      [
        'SELECT a FROM VALUES (1, 9) t(a, b) GROUP BY a ORDER BY b',
        { error: 'UNRESOLVED_COLUMN.WITH_SUGGESTION' },
      ],
      ['SELECT 1 ORDER BY 2', { error: 'ORDER_BY_POS_OUT_OF_RANGE' }],
      ['SELECT map(1, 2) AS m ORDER BY m', { error: 'DATATYPE_MISMATCH.INVALID_ORDERING_TYPE' }],
    ]);
  });
});
