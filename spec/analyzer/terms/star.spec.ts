import { itAnswers } from '../../support/answers';

describe('a star', () => {
  describe('among the columns', () => {
    itAnswers([
      ['SELECT u.*, t.* FROM VALUES (1) t(a), VALUES (2) u(b)', [['2', '1']]],
      ["SELECT s.* FROM VALUES (named_struct('x', 7, 'y', 8)) t(s)", [['7', '8']]],
      ['SELECT * EXCEPT (b) FROM VALUES (1, 2, 3) t(a, b, c)', [['1', '3']]],
      ["SELECT * EXCEPT (s.x) FROM VALUES (named_struct('x', 7, 'y', 8)) t(s)", '{8}'],
      [
        "SELECT * EXCEPT (s, s.x) FROM VALUES (named_struct('x', 7, 'y', 8)) t(s)",
        { error: 'EXCEPT_OVERLAPPING_COLUMNS' },
      ],
      ['SELECT * EXCEPT (z) FROM VALUES (1) t(a)', { error: 'UNRESOLVED_COLUMN.WITH_SUGGESTION' }],
      ['SELECT u.* FROM VALUES (1) t(a)', { error: 'CANNOT_RESOLVE_STAR_EXPAND' }],
    ]);
  });

  describe('among arguments', () => {
    itAnswers([
      ['SELECT array(*), struct(t.*) FROM VALUES (1, 2) t(a, b)', [['[1, 2]', '{1, 2}']]],
      [
        'SELECT count(*), count(DISTINCT *) FROM VALUES (1, NULL), (1, 2), (1, 2) t(a, b)',
        [['3', '1']],
      ],
      [
        'SELECT count(t.*) FROM VALUES (1) t(a)',
        { error: 'INVALID_USAGE_OF_STAR_WITH_TABLE_IDENTIFIER_IN_COUNT' },
      ],
    ]);
  });
});
