import { itAnswers } from '../../support/answers';

describe('a join', () => {
  describe('by names', () => {
    itAnswers([
      [
        "SELECT * FROM VALUES (1, 'k') t(a, k) JOIN VALUES ('k', 2) u(k, b) USING (k)",
        [['k', '1', '2']],
      ],
      [
        'SELECT k, t.k, u.k FROM VALUES (1) t(k) FULL JOIN VALUES (2) u(k) USING (k) ORDER BY k',
        [
          ['1', '1', null],
          ['2', null, '2'],
        ],
      ],
      ['SELECT u.* FROM VALUES (1) t(k) LEFT JOIN VALUES (2, 3) u(b, k) USING (k)', [[null, null]]],
      ['SELECT k FROM VALUES (1) t(k) RIGHT JOIN VALUES (2) u(k) USING (k) ORDER BY t.k', '2'],
      ['SELECT * FROM VALUES (1, 2) t(a, k) NATURAL JOIN VALUES (2, 3) u(k, b)', [['2', '1', '3']]],
      ['SELECT * FROM VALUES (1, 2) t(a, k) SEMI JOIN VALUES (2) u(k) USING (k)', [['2', '1']]],
      [
        'SELECT * FROM VALUES (1) t(a) JOIN VALUES (1) u(b) USING (a)',
        { error: 'UNRESOLVED_USING_COLUMN_FOR_JOIN' },
      ],
    ]);
  });

  describe('on a condition', () => {
    itAnswers([
      [
        'SELECT * FROM VALUES (1) t(a) JOIN VALUES (1) u(a) ON a = 1',
        { error: 'AMBIGUOUS_REFERENCE' },
      ],
      [
        'SELECT * FROM VALUES (1) t(a) JOIN VALUES (1) u(b) ON a',
        { error: 'JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE' },
      ],
      [
        'SELECT * FROM VALUES (1) t(a) JOIN VALUES (1) u(b) ON rand() > 0',
        { error: 'INVALID_NON_DETERMINISTIC_EXPRESSIONS' },
      ],
      [
        'SELECT b FROM VALUES (1) t(a) ANTI JOIN VALUES (1) u(b) ON a = b',
        { error: 'UNRESOLVED_COLUMN.WITH_SUGGESTION' },
      ],
    ]);
  });
});
