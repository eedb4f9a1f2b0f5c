import { itAnswers } from '../../support/answers';

describe('a subquery', () => {
  describe('with outer columns', () => {
    itAnswers([
      [
        'SELECT a, (SELECT max(b) FROM VALUES (1), (2) u(b) WHERE b <= a) FROM VALUES (0), (1) t(a) ORDER BY a',
        [
          ['0', null],
          ['1', '1'],
        ],
      ],
      ['SELECT (SELECT a FROM VALUES (9) u(a)) FROM VALUES (1) t(a)', '9'],
      [
        'SELECT k FROM VALUES (1, 5), (2, 6) t(k, a) GROUP BY k HAVING EXISTS (SELECT 1 FROM VALUES (6) u(b) WHERE b = max(a))',
        '2',
      ],
      [
        'SELECT k FROM VALUES (1), (2) t(k) GROUP BY k HAVING EXISTS (SELECT 1 FROM VALUES (2) u(b) WHERE b = k)',
        '2',
      ],
      [
        'SELECT (SELECT max(a)) FROM VALUES (1) t(a)',
        { error: 'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE' },
      ],
      [
        'SELECT a FROM VALUES (1) t(a) WHERE EXISTS (SELECT sum(a) OVER () FROM range(1))',
        { error: 'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE' },
      ],
      [
        'SELECT a FROM VALUES (1) t(a) WHERE EXISTS (SELECT 1 WHERE EXISTS (SELECT 1 WHERE a = 1))',
        { error: 'UNRESOLVED_COLUMN.WITHOUT_SUGGESTION' },
      ],
      ['SELECT * FROM VALUES (1) t(a), LATERAL (SELECT a + 1)', [['1', '2']]],
      [
        'SELECT * FROM VALUES (1) t(a), (SELECT a + 1)',
        { error: 'UNRESOLVED_COLUMN.WITHOUT_SUGGESTION' },
      ],
    ]);
  });

  describe('of some shape', () => {
    itAnswers([
      [
        'SELECT (SELECT 1, 2)',
        { error: 'INVALID_SUBQUERY_EXPRESSION.SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN' },
      ],
      ["SELECT 1 IN (SELECT 1.0D), (1, 'x') IN (SELECT 1L, 'y')", [['true', 'false']]],
      ['SELECT 1 IN (SELECT 1, 2)', { error: 'DATATYPE_MISMATCH.IN_SUBQUERY_LENGTH_MISMATCH' }],
      [
        'SELECT 1 IN (SELECT array(1))',
        { error: 'DATATYPE_MISMATCH.IN_SUBQUERY_DATA_TYPE_MISMATCH' },
      ],
      [
        'SELECT transform(array(1), x -> (SELECT 1))',
        { error: 'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.HIGHER_ORDER_FUNCTION' },
      ],
    ]);
  });
});
