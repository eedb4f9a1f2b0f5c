import { itAnswers } from '../../support/answers';

describe('names', () => {
  describe('of columns', () => {
    itAnswers([
      ['SELECT A, T.b FROM VALUES (1, 2) t(a, b)', [['1', '2']]],
      ["SELECT t.s.x, s.X FROM VALUES (named_struct('x', 7)) t(s)", [['7', '7']]],
      ["SELECT t.t FROM VALUES (named_struct('t', 7)) t(t)", '{7}'],
      [
        "SELECT l.x, m.k FROM VALUES (array(named_struct('x', 7)), map('k', 8)) t(l, m)",
        [['[7]', '8']],
      ],
      [
        "SELECT l[1], m['z'], s['x'] FROM VALUES (array(4, 5), map('k', 8), named_struct('x', 7)) t(l, m, s)",
        [['5', null, '7']],
      ],
      ['SELECT a FROM (SELECT a, a FROM VALUES (1) t(a))', '1'],
      ['SELECT a FROM (SELECT 1 AS a, 2 AS a)', { error: 'AMBIGUOUS_REFERENCE' }],
      [
        'SELECT t.a FROM (SELECT a FROM VALUES (1) t(a))',
        { error: 'UNRESOLVED_COLUMN.WITH_SUGGESTION' },
      ],
      ["SELECT s.y FROM VALUES (named_struct('x', 7)) t(s)", { error: 'FIELD_NOT_FOUND' }],
      [
        "SELECT s.x FROM VALUES (named_struct('x', 7, 'X', 8)) t(s)",
        { error: 'AMBIGUOUS_REFERENCE_TO_FIELDS' },
      ],
      ['SELECT a.b FROM VALUES (1) t(a)', { error: 'INVALID_EXTRACT_BASE_FIELD_TYPE' }],
      ['SELECT current_date FROM VALUES (1) t(current_date)', '1'],
    ]);
  });

  describe('of earlier columns', () => {
    itAnswers([
      ['SELECT a + 1 AS b, b * 2 AS c, c + b FROM VALUES (1) t(a)', [['2', '4', '6']]],
      ['SELECT a + 1 AS a, a * 2 FROM VALUES (5) t(a)', [['6', '10']]],
      ['SELECT sum(a) AS s, s + 1 FROM VALUES (1), (2) t(a)', [['3', '4']]],
      ['SELECT rank() OVER (ORDER BY a) AS r, r * 10 FROM VALUES (7) t(a)', [['1', '10']]],
      ['SELECT 1 AS x, 2 AS x, x', { error: 'AMBIGUOUS_LATERAL_COLUMN_ALIAS' }],
      [
        'SELECT 1 AS x, sum(x) FROM VALUES (1) t(a)',
        { error: 'UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_AGGREGATE_FUNC' },
      ],
      [
        'SELECT a AS x, rank() OVER (ORDER BY x) FROM VALUES (1) t(a)',
        { error: 'UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_WINDOW' },
      ],
    ]);
  });

  describe("of a lambda's parameters", () => {
    itAnswers([
      ['SELECT transform(array(1, 2), a -> a + b) FROM VALUES (10, 20) t(a, b)', '[21, 22]'],
      ['SELECT transform(array(array(1)), x -> transform(x, x -> x + 1))', '[[2]]'],
      ["SELECT transform(array(named_struct('f', 3)), x -> x.f)", '[3]'],
      [
        'SELECT zip_with(array(1), array(2), (x, X) -> 1)',
        { error: 'INVALID_LAMBDA_FUNCTION_CALL.DUPLICATE_ARG_NAMES' },
      ],
      ['SELECT abs(x -> x)', { error: 'INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION' }],
    ]);
  });
});
