import { itAnswers } from '../../support/answers';

describe('a window', () => {
  describe('frame', () => {
    itAnswers([
      [
        'SELECT sum(a) OVER (ORDER BY a) FROM VALUES (1), (1), (2) t(a) ORDER BY 1',
        [['2'], ['2'], ['4']],
      ],
      ['SELECT sum(a) OVER () FROM VALUES (1), (2) t(a)', [['3'], ['3']]],
      [
        'SELECT sum(a) OVER (ORDER BY a RANGE 1.5 PRECEDING) FROM VALUES (1), (2), (4) t(a) ORDER BY a',
        [['1'], ['3'], ['4']],
      ],
      [
        "SELECT count(*) OVER (ORDER BY d RANGE 1 PRECEDING) FROM VALUES (DATE '2020-01-01'), (DATE '2020-01-02') t(d) ORDER BY d",
        [['1'], ['2']],
      ],
      [
        'SELECT count(*) OVER (ORDER BY a ROWS BETWEEN 2 FOLLOWING AND 1 FOLLOWING) FROM VALUES (1) t(a)',
        { error: 'DATATYPE_MISMATCH.SPECIFIED_WINDOW_FRAME_WRONG_COMPARISON' },
      ],
      [
        'SELECT count(*) OVER (ORDER BY a ROWS a PRECEDING) FROM VALUES (1) t(a)',
        { error: 'INVALID_SQL_SYNTAX.INVALID_WINDOW_FRAME_BOUND' },
      ],
      [
        'SELECT count(*) OVER (ORDER BY a ROWS 1.5 PRECEDING) FROM VALUES (1) t(a)',
        { error: 'DATATYPE_MISMATCH.SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE' },
      ],
      [
        'SELECT count(*) OVER (RANGE 1 PRECEDING) FROM VALUES (1) t(a)',
        { error: 'DATATYPE_MISMATCH.RANGE_FRAME_WITHOUT_ORDER' },
      ],
      [
        'SELECT count(*) OVER (ORDER BY a, a RANGE 1 PRECEDING) FROM VALUES (1) t(a)',
        { error: 'DATATYPE_MISMATCH.RANGE_FRAME_MULTI_ORDER' },
      ],
      [
        "SELECT count(*) OVER (ORDER BY a RANGE 1 PRECEDING) FROM VALUES ('x') t(a)",
        { error: 'DATATYPE_MISMATCH.SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE' },
      ],
      [
        'SELECT rank() OVER (ORDER BY a ROWS 1 PRECEDING) FROM VALUES (1) t(a)',
        { error: '_LEGACY_ERROR_TEMP_1036' },
      ],
      ['SELECT rank() OVER ()', { error: 'WINDOW_FUNCTION_FRAME_NOT_ORDERED' }],
    ]);
  });

  describe('in a query', () => {
    itAnswers([
      [
        'SELECT sum(a) OVER w, max(a) OVER v FROM VALUES (1), (2) t(a) WINDOW w AS (ORDER BY a), v AS w ORDER BY a',
        [
          ['1', '1'],
          ['3', '2'],
        ],
      ],
      ['SELECT sum(a) OVER w FROM VALUES (1) t(a)', { error: 'MISSING_WINDOW_SPECIFICATION' }],
      [
        'SELECT k, sum(sum(a)) OVER () FROM VALUES (1, 1), (2, 5), (3, 7) t(k, a) GROUP BY k HAVING k > 1 ORDER BY k',
        [
          ['2', '12'],
          ['3', '12'],
        ],
      ],
      ['SELECT a FROM VALUES (1), (2) t(a) QUALIFY rank() OVER (ORDER BY a DESC) = 1', '2'],
      [
        'SELECT a, rank() OVER (ORDER BY a) AS r FROM VALUES (5), (6) t(a) QUALIFY r = 2',
        [['6', '2']],
      ],
      ['SELECT abs(1) OVER ()', { error: 'UNSUPPORTED_EXPR_FOR_WINDOW' }],
      ['SELECT count(DISTINCT 1) OVER ()', { error: 'DISTINCT_WINDOW_FUNCTION_UNSUPPORTED' }],
    ]);
  });
});
